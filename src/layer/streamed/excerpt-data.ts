/** Dresses an excerpt as a layer's data, so that all that draws, picks and colours takes it for an ordinary map. */
import { Memo } from '../../base/memo.js';
import { isSame } from '../../base/plain.js';
import { type Column, textColumn } from '../../columns/column.js';
import type { Dataset } from '../../dataset/dataset.js';
import type { Hierarchy } from '../../dataset/hierarchy.js';
import type { MapData } from '../../dataset/map-data.js';
import type { AmalgamateOptions } from '../../dataset/options.js';
import type { NodeValues } from '../../hierarchy/values.js';
import { resolveVariable, type Variable } from '../../hierarchy/variable.js';
import { notStreamed } from '../../io/streamed.js';
import type { Detail } from '../../mesh/detail.js';
import { createProjector, insetsOf } from '../../projection/projection.js';
import { channelOf } from '../../stream/assemble.js';
import { NO_PAGES } from '../../stream/choice.js';
import { type Excerpt, makeExcerpt } from '../../stream/excerpt.js';
import type { StreamFile } from '../../stream/file.js';
import { type Head, LABELS, REGIONS, SHAPES, valuesLayer } from '../../stream/head.js';
import { readTexts } from '../../stream/tables.js';
import type { LayerOptions } from '../api.js';
import type { ExcerptNodes, LayerData } from '../data.js';
import { traceLines } from './lines.js';

/** What lies behind the data of a streamed map. */
export class PagedNodes implements ExcerptNodes {
  readonly ids: Int32Array;
  /** Called when a name is asked for that has not come. */
  onNamesWanted = (): void => {};
  /** Whether fetching the names has failed, so that nobody should wait for them. */
  isNameless = false;
  private readonly traced = new Memo<Float32Array>();

  constructor(
    readonly excerpt: Excerpt,
    readonly series: number,
    readonly head: Head,
  ) {
    this.ids = excerpt.ids;
  }

  /** Where a stand-in has the same node as a finer page, it is the finer one's. */
  nodeOf(id: number): number {
    return id >= 0 ? this.ids.lastIndexOf(id) : -1;
  }

  countOf(node: number): number {
    return this.excerpt.count[node] || 0;
  }

  onlyFeatureOf(node: number): number | null {
    return this.countOf(node) === 1 ? this.excerpt.feature[node] : null;
  }

  leadersOf(node: number): number[] | null {
    const { sheets, pageOf, rowOf } = this.excerpt;
    const sheet = sheets[pageOf[node]];
    const leaders = sheet?.names?.leaders.map((channel) => channel[rowOf[node]]);
    if (leaders) return leaders.filter((feature) => feature >= 0);
    if (!sheet || this.isNameless)
      return this.countOf(node) === 1 ? [this.onlyFeatureOf(node) as number] : [];
    this.onNamesWanted();
    return null;
  }

  bordersIn(detail: Detail): Float32Array {
    const lines = this.excerpt.tiers.at(-1)?.sheets.flatMap((sheet) => sheet.lines) ?? [];
    return this.traced.get([detail, lines.length], () => traceLines(lines, detail));
  }

  nameOf(feature: number): string | null {
    for (const { names } of this.excerpt.sheets) {
      const name = names?.names.get(feature);
      if (name !== undefined) return name;
    }
    if (this.isNameless) return null;
    this.onNamesWanted();
    throw notStreamed(`The name of feature ${feature}`);
  }
}

/** What stays the same from one excerpt to the next. */
interface BareData extends Omit<LayerData, 'data' | 'tree' | 'outlines' | 'values'> {
  data: Omit<MapData, 'topology' | 'shapes' | 'partGround'>;
}

/** The layers of its pages that a map shows. */
export function layersOf(layerData: LayerData, { regions, labels }: LayerOptions): string[] {
  const { series, head } = pagedNodesOf(layerData);
  const hasLabels = labels && Object(labels).field !== false && head.layers.includes(LABELS);
  return [SHAPES, valuesLayer(series), ...(regions ? [REGIONS] : []), ...(hasLabels ? [LABELS] : [])];
}

export function pagedNodesOf({ excerpt }: LayerData): PagedNodes {
  return excerpt as PagedNodes;
}

export class ExcerptData {
  readonly dataset: Dataset;
  /** The fields with no rows. They are enough to check a value, and to word it. */
  private readonly columns: Column[];

  constructor(private readonly file: StreamFile) {
    const { head } = file;
    this.columns = head.fields.map((field) =>
      field.type === 'string'
        ? textColumn(field.name, [])
        : { ...field, type: field.type, numbers: new Float64Array(0) },
    );
    this.dataset = {
      featureCount: head.features,
      partCount: head.parts,
      landMassCount: head.landMasses,
      fields: structuredClone(head.fields),
      warnings: structuredClone(head.warnings),
      joinReport: null,
      joinReports: [],
      saved: structuredClone(head.options),
      insets: insetsOf(head.projection),
      column: () => fail('A column'),
    };
  }

  /** Throws if the value is bad. The series is -1 if it is not built in. */
  find(value: AmalgamateOptions['value']): { series: number; variable: Variable } {
    const variable = variableOf(this.columns, value);
    return {
      series: this.file.head.series.findIndex(({ options }) => isSame(options, variable.options)),
      variable,
    };
  }

  /** The data of one series, with no areas. */
  async empty(series: number, signal: AbortSignal): Promise<LayerData> {
    const { file, dataset } = this;
    const { head } = file;
    const { options, texts } = head.series[series];
    const [projector, [bytes]] = await Promise.all([
      createProjector(head.projection),
      file.blocks(texts ? [texts] : [], signal),
    ]);
    const columns = this.columns.map((column) =>
      texts && column.name === options?.field ? textColumn(column.name, readTexts(bytes)) : column,
    );
    const hierarchy: Hierarchy = {
      dataset,
      cut: () => fail('A cut'),
      toGeoJSON: () => fail('GeoJSON'),
      featureValues: () => fail("The features' values"),
    };
    const { features: featureCount, crs, projection, warnings } = head;
    const bare = {
      data: { featureCount, crs, projection, warnings, columns, joined: null },
      variable: variableOf(columns, options),
      treeOptions: head.options,
      defaults: head.options,
      label: columns.find(({ name }) => name === head.label) ?? null,
      ...{ hierarchy, projector },
    };
    return this.dress(bare, makeExcerpt(NO_PAGES, head, series), series);
  }

  /** The same value on another excerpt. */
  with(layerData: LayerData, excerpt: Excerpt): LayerData {
    return this.dress(layerData, excerpt, pagedNodesOf(layerData).series);
  }

  private dress(layerData: BareData, excerpt: Excerpt, series: number): LayerData {
    const { topology, shapes, tree, outlines } = excerpt.geometry;
    const { ground, sheets } = excerpt;
    const none = new Float64Array(tree.nodeCount).fill(Number.NaN);
    const coverage = new Float64Array(tree.nodeCount);
    const values: NodeValues = { value: none, min: none, max: none, ground, coverage, winningShare: null };
    for (const [at, name] of this.file.head.series[series].channels.entries()) {
      // A tooltip needs most of them, and only for one node.
      let channel = at === 0 && excerpt.series === series ? excerpt.value : undefined;
      const get = (): Float64Array =>
        (channel ??= channelOf(excerpt, sheets, (sheet) => sheet.values(series)[at]));
      Object.defineProperty(values, name, at === 0 ? { value: get() } : { get });
    }
    const data = { ...layerData.data, topology, shapes, partGround: ground.subarray(0, tree.partCount) };
    return {
      ...layerData,
      data,
      tree,
      outlines,
      values,
      excerpt: new PagedNodes(excerpt, series, this.file.head),
    };
  }
}

function variableOf(columns: Column[], value: AmalgamateOptions['value']): Variable {
  const basis = {
    columns,
    featureCount: 0,
    partFeature: new Uint32Array(0),
    partGround: new Float64Array(0),
  };
  return resolveVariable(basis, value);
}

function fail(subject: string): never {
  throw notStreamed(subject);
}
