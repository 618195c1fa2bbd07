/**
 * A program written against the release at commit 492ecfa. It must compile for good, so never change a line to
 * make it pass. It is compiled and never run. `Required` is avoided, since the interface may gain members.
 */
import type * as A from 'amalgamap';
import { AmalgamapError, createMap, load, palettes } from 'amalgamap';
import * as C from 'amalgamap/classify';
import * as Core from 'amalgamap/core';
import * as El from 'amalgamap/element';
import * as X from 'amalgamap/explain';

/** A result must have at least the members that are written here, of these types. */
declare function gives<Type>(result: Type): void;
/** Stands for every value of a type that a program may pass. */
declare function any<Type>(): Type;

type Pair = [number, number];
type Category = number | string | boolean;
type Value = Category | null;
type Input = Value | Date | undefined;
type Numbers = ArrayLike<number>;
type Scale = 'linear' | 'log';
type Measure = 'mean' | 'median' | 'entropy';
type Aggregate = 'mean' | 'sum' | 'mode' | 'min' | 'max';
type Method =
  | `${'equal' | 'defined'}-interval`
  | `${'maximum' | 'natural'}-breaks`
  | ('quantile' | 'percentile' | 'box-plot' | 'standard-deviation' | 'manual' | 'pretty' | 'head-tail')
  | ('geometric' | 'exponential' | 'unique' | 'unclassed' | 'fisher-jenks' | 'ckmeans' | 'equal-area')
  | ('balanced' | 'resiliency');
type Bytes = string | Blob | ArrayBuffer | ArrayBufferView;
type Area = { id: number; features: number[]; share: number; groundArea: number; value: Value } & Record<
  'min' | 'max',
  number | null
>;
type MapArea = Area & { pixels: number; class: number; color: string; opacity: number };
type AreaEvent = { area: MapArea | null; x: number; y: number };
type View = { center: Pair; zoom: number };
type Geometry =
  { type: 'Polygon'; coordinates: Pair[][] } | { type: 'MultiPolygon'; coordinates: Pair[][][] };
type Collection<Properties> = {
  type: 'FeatureCollection';
  features: { type: 'Feature'; id: number; properties: Properties; geometry: Geometry }[];
};
const [text, number, flag] = [any<string>(), any<number>(), any<boolean>()];

// Loading and merging
const named: A.NamedData = { name: text, data: any<Bytes>() };
const source: A.Source = any<Bytes | URL | FileList | File[] | A.NamedData[] | object>();
const table: A.TableSource = any<Bytes | URL | typeof named | readonly object[]>();
const join: A.JoinOptions = {
  source: table,
  on: { map: text, table: text },
  sheet: text,
  encoding: text,
  delimiter: text,
  decimal: any<'.' | ','>(),
};
const projection: A.ProjectionFunction = any<(point: Pair) => Numbers | null | undefined>();
projection.invert = projection;
const loading: A.LoadOptions = {
  layer: text,
  encoding: text,
  projection: flag ? projection : (any<'fitted' | 'mercator' | 'none'>() satisfies A.ProjectionName),
  snap: any<number | boolean>(),
  join: flag ? join : null,
  signal: any<AbortSignal>(),
  onProgress: (progress: A.Progress) => gives<{ stage: string; fraction: number }>(progress),
};
gives<A.Stage>(any<'download' | 'read' | 'topology' | 'project' | 'join' | 'merge'>());
const weights: A.Weights = { area: number, distance: number, value: number, boundary: number };
const value: A.ValueOptions = { field: text, aggregate: any<Aggregate>(), weight: text, per: text };
const merging: A.AmalgamateOptions = { value, weights, within: text };
const worker: A.WorkerOptions = { workerUrl: any<string | URL>() };

gives<Promise<Core.Dataset>[]>([load(source), load(source, { ...loading, ...worker }), Core.load(source)]);
const dataset: A.Dataset = await Core.load(source, { ...loading, join: { source: text, on: text } });
gives<{
  featureCount: number;
  partCount: number;
  landMassCount: number;
  fields: { name: string; type: 'number' | 'string' | 'date' | 'boolean' }[];
  warnings: { code: string; message: string }[];
  joinReport: A.JoinReport | null;
  saved: A.AmalgamateOptions | null;
  column: (name: string) => (Value | Date)[];
}>(dataset);
gives<
  Record<'unmatchedRows' | 'unmatchedFeatures' | 'duplicateKeys' | 'columns' | 'fields', string[]> & {
    matched: number;
    on: { map: string; table: string };
    candidates: { map: string; table: string; share: number }[];
    sheet: string | undefined;
  }
>({ ...any<A.JoinReport>(), sheet: any<A.JoinReport>().sheet });
Core.amalgamate(dataset);
Core.amalgamate(dataset, { value: any<string | null>(), weights: flag ? { area: 1 } : null, within: null });
const hierarchy: A.Hierarchy = Core.amalgamate(dataset, merging);
gives<{
  dataset: A.Dataset;
  cut: (minShare: number) => Area[];
  toGeoJSON: (minShare: number) => Collection<Area>;
  featureValues: () => Value[];
}>(hierarchy);
gives<[A.AreaCollection, Uint8Array<ArrayBuffer>]>([hierarchy.toGeoJSON(0), await Core.save(hierarchy)]);
for (const Type of [AmalgamapError, Core.AmalgamapError, C.AmalgamapError, X.AmalgamapError]) {
  gives<Error & { code: string; name: 'AmalgamapError' }>(new Type(text, text, { cause: number }));
}

// Classes
const classifying = {
  method: any<Method>(),
  classes: number,
  quality: number,
  measure: any<Measure>(),
  round: flag,
  algorithm: any<'optimal' | 'greedy' | 'greedy-cumulative'>(),
  w: number,
  breaks: any<Numbers>(),
  interval: number,
  deviations: number,
  hinge: number,
  percentiles: any<Numbers>(),
  threshold: number,
  ratio: number,
  scale: any<Scale>(),
  categories: any<readonly Category[]>(),
  maxCategories: number,
  methods: any<readonly (Method | C.ClassifyOptions)[]>(),
  weights: any<Numbers>(),
  emptyClasses: any<'fewer' | 'split'>(),
} satisfies C.ClassifyOptions & A.MapClassification;
const values = any<ArrayLike<Input>>();
const classes: C.Classification = flag
  ? C.classify(values)
  : C.classify(values, { ...classifying, areas: any<Numbers>() });
gives<{
  method: C.Method;
  breaks: number[];
  counts: number[];
  noData: number;
  extent: Pair | null;
  approximate: boolean;
  classOf: (value: Input) => number;
  positionOf: (value: Input) => number;
  consensusOf: (value: Input) => { class: number; frequency: number; share: number } | null;
}>(classes);
gives<Category[] | undefined>(classes.categories);
gives<{ scale: Scale; domain: Pair } | undefined>(classes.ramp);
gives<{ method: C.Method; breaks: number[]; weight: number }[] | undefined>(classes.voters);
const measuring: C.QualityOptions = { measure: any<Measure>() };
gives<(Record<'precision' | 'closeness' | 'error' | 'optimalError', number> & { approximate: boolean })[]>([
  C.quality(values, any<Numbers>()),
  C.quality(values, [], measuring),
  C.qualityMeter(values)(any<Numbers>()),
  C.qualityMeter(values, measuring)([]),
]);

const fields: readonly X.ExplainField[] = [
  { name: text, values },
  { name: text, values, categorical: flag },
];
const growing: X.ExplainOptions = {
  minRows: number,
  maxDepth: number,
  maxCategories: number,
  prune: flag,
  confidence: number,
};
const tree: X.DecisionTree = flag
  ? X.explain([], fields)
  : X.explain(any<ArrayLike<number | null>>(), fields, growing);
gives<{
  leafCount: number;
  accuracy: number;
  ignored: string[];
  predict: (row: Readonly<Record<string, Input>>) => number;
}>(tree);
gives<
  Record<'id' | 'size' | 'class' | 'errors', number> & {
    condition:
      | ({ field: string } & ({ operator: '<=' | '>'; value: number } | { operator: '='; value: Category }))
      | null;
    field: string | null;
    children: X.TreeNode[];
    rows: Uint32Array;
    weights: Float64Array;
    counts: number[];
  }
>(tree.root);

// The map
const palette: A.PaletteOptions = {
  colors: any<string | readonly string[]>(),
  reverse: flag,
  referenceClass: number,
  referenceValue: number,
};
gives<Record<'sequential' | 'diverging' | 'categorical', readonly A.PaletteName[]>>(palettes);
gives<string[]>(palettes.colors(any<string | readonly string[] | A.PaletteOptions>(), number));
gives<A.PaletteName[]>(
  any<
    (
      | ('YlOrBr' | 'YlOrRd' | 'YlGn' | 'YlGnBu' | 'OrRd' | 'PuRd' | 'RdPu' | 'BuPu' | 'GnBu' | 'PuBu')
      | ('PuBuGn' | 'BuGn' | 'Blues' | 'Greens' | 'Greys' | 'Oranges' | 'Purples' | 'Reds' | 'RdBu')
      | ('RdYlBu' | 'BrBG' | 'PiYG' | 'PRGn' | 'PuOr' | 'RdGy' | 'RdYlGn' | 'Spectral' | 'Paired' | 'Dark2')
      | (
          | `Set${1 | 2 | 3}`
          | 'Accent'
          | `Pastel${1 | 2}`
          | 'viridis'
          | 'magma'
          | 'inferno'
          | 'plasma'
          | 'cividis'
        )
    )[]
  >(),
);
const legend: A.LegendOptions = {
  title: text,
  unit: text,
  locale: text,
  format: any<Intl.NumberFormatOptions | ((value: number) => string)>(),
  ends: any<'open' | 'closed'>(),
  noDataLabel: text,
  otherLabel: text,
};
const scope = any<'units' | 'level' | 'view'>() satisfies A.Scope;
const shared = {
  value: flag ? text : value,
  within: text,
  minScreenFraction: number,
  palette: flag ? palette : text,
  noDataColor: text,
  background: text,
  borders: flag || { color: text, opacity: number },
  legend: flag || legend,
  tooltip: any<boolean | ((area: MapArea) => string | null)>(),
  label: text,
  interactive: flag,
  wheel: any<'zoom' | 'modifier'>(),
  layer: text,
  encoding: text,
  projection: loading.projection,
  workerUrl: any<string | URL>(),
} satisfies Partial<A.MapOptions> & El.MapProperties;
const options: A.MapOptions = {
  ...loading,
  ...merging,
  ...shared,
  source: any<A.Source | A.Dataset | A.Hierarchy>(),
  classification: { ...classifying, scope },
  alpha: any<'agreement' | 'resiliency' | null>(),
  highlight: flag ? { features: any<Numbers>(), classes: any<Numbers>() } : null,
  fadeDuration: number,
  view: any<Partial<View>>(),
};
gives<Pick<A.MapOptions, keyof A.LoadOptions | keyof A.AmalgamateOptions>>(options);
const map: A.AmalgaMap = await createMap(any<HTMLElement>(), flag ? options : { source });
gives<{
  canvas: HTMLCanvasElement;
  dataset: A.Dataset;
  hierarchy: A.Hierarchy;
  view: View;
  legend: A.Legend;
  set: (options: Partial<A.MapOptions>) => Promise<void>;
  rebuild: () => Promise<void>;
  jumpTo: (view: Partial<View>) => void;
  flyTo: (view: Partial<View>, options?: A.FlyOptions) => Promise<void>;
  fit: () => void;
  viewOf: (features: Numbers) => View;
  idle: () => Promise<void>;
  areas: () => MapArea[];
  pick: (x: number, y: number) => MapArea | null;
  outline: (area: { id: number }) => Pair[][];
  labelOf: (feature: number) => string;
  sample: () => { values: Value[]; areas: number[] };
  project: (point: Pair) => Pair;
  unproject: (pixel: Pair) => Pair;
  toGeoJSON: () => Collection<MapArea>;
  toBlob: (type?: string) => Promise<Blob>;
  save: () => Promise<Uint8Array<ArrayBuffer>>;
  destroy: () => void;
}>(map);
map.flyTo({ center: [0, 0], zoom: 1 } satisfies A.View, { duration: number });
gives<A.AreaCollection<A.MapArea>>(map.toGeoJSON());
gives<
  Record<'breakLabels' | 'colors' | 'labels', string[]> & {
    kind: 'classed' | 'categorical' | 'unclassed';
    method: C.Method;
    title: string;
    unit: string;
    breaks: number[];
    counts: number[];
    extent: Pair | null;
    noData: { color: string; count: number; label: string };
  }
>(map.legend);
gives<[Category[] | undefined, A.LegendRamp | undefined]>([map.legend.categories, map.legend.ramp]);
gives<{
  scale: Scale;
  domain: Pair;
  stops: { offset: number; color: string }[];
  ticks: { offset: number; value: number; label: string }[];
}>(any<A.LegendRamp>());
gives<(() => void)[]>([
  map.on('hover', gives<AreaEvent>),
  map.on('click', gives<AreaEvent>),
  map.on('view', gives<View>),
  map.on('legend', gives<A.Legend>),
  map.on(
    'frame',
    gives<{ view: View; settled: boolean; areas: number; triangles: number; segments: number }>,
  ),
  map.on('error', gives<AmalgamapError>),
]);
gives<{
  hover: A.AreaEvent;
  click: A.AreaEvent;
  view: A.View;
  legend: A.Legend;
  frame: A.Frame;
  error: AmalgamapError;
}>(any<A.MapEvents>());

// The element
const element: El.AmalgaMapElement = flag ? document.createElement('amalga-map') : new El.AmalgaMapElement();
const properties: El.MapProperties = {
  ...shared,
  src: text,
  source: options.source,
  per: text,
  weight: text,
  aggregate: any<Aggregate>(),
  join: any<string | A.JoinOptions | null>(),
  joinOn: text,
  joinTableOn: text,
  method: any<Method>(),
  classes: number,
  breaks: any<Numbers>(),
  scope,
  reverse: flag,
  legendTitle: text,
  unit: text,
  center: any<Pair>(),
  zoom: number,
  alt: text,
  options,
};
gives<Pick<El.AmalgaMapElement, keyof El.MapProperties>>(properties);
element.src = text;
gives<
  HTMLElement & {
    map: A.AmalgaMap | null;
    state: 'empty' | 'loading' | 'ready' | 'error';
    error: AmalgamapError | null;
    idle: () => Promise<void>;
  }
>(element);
gives<[El.MapElementState, string[]]>([element.state, El.AmalgaMapElement.observedAttributes]);
element.addEventListener('load', ({ detail }) => gives<A.AmalgaMap>(detail), { once: true });
element.addEventListener('error', ({ detail }) => gives<AmalgamapError>(detail), true);
element.addEventListener('hover', ({ detail }) => gives<AreaEvent>(detail));
element.addEventListener('click', ({ detail }) => gives<AreaEvent>(detail));
element.addEventListener('viewchange', ({ detail }) => gives<View>(detail));
element.addEventListener('legendchange', ({ detail }) => gives<A.Legend>(detail));
element.removeEventListener('load', gives<El.MapElementEvents['load']>);
