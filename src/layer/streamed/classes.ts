/**
 * The classes of a streamed map. They are to be the whole map's, although most of its areas have not come, so they
 * are made from the first of these that will do: the excerpt, if it holds the whole level; a preset; the census; or
 * the tally of the features' values. Failing all, they are made from the areas on screen.
 */
import { isSame } from '../../base/plain.js';
import { fromScheme } from '../../classify/scheme.js';
import { minPixelsOf } from '../../frame/frame-builder.js';
import { withoutSpecks } from '../../frame/sample.js';
import { nodesAt } from '../../hierarchy/cut.js';
import type { Variable } from '../../hierarchy/variable.js';
import { notStreamed } from '../../io/streamed.js';
import { Census, type LevelList } from '../../stream/census.js';
import type { StreamFile } from '../../stream/file.js';
import type { Head, Span } from '../../stream/head.js';
import { type Preset, readPresets, readTally, type ValueTally } from '../../stream/tables.js';
import type { WorkerClient } from '../../worker/client.js';
import type { MapClassification } from '../api.js';
import { type Classes, classesOf, classifyOptionsOf } from '../classes.js';
import type { LayerData } from '../data.js';
import type { Picker } from '../picker.js';
import { sampleInScope } from '../sample.js';
import type { Showing } from '../streaming.js';
import type { Transform } from '../transform.js';
import { pagedNodesOf } from './excerpt-data.js';

type Classed = Pick<Showing, 'options' | 'resolved' | 'layerData'>;
type ClassSource = 'excerpt' | 'preset' | 'census' | 'tally' | 'screen';

/** In motion, classes stay until the least area has changed by this factor. */
const STEADY_FACTOR = 1.6;

/** Whether the classes are the same at every level, so that only the legend's counts would differ. */
export function hasFixedClasses(
  data: Pick<LayerData, 'variable'>,
  given: MapClassification | undefined,
): boolean {
  const { method } = classifyOptionsOf(data, given);
  return method === 'manual' || method === 'unique' || !data.variable.options;
}

export function needsTally(
  head: Head,
  series: number,
  variable: Variable,
  given: MapClassification | undefined,
): boolean {
  if (!variable.options) return false;
  if (given?.scope === 'units') return !hasPresets(head, series, given);
  return classifyOptionsOf({ variable }, given).method === 'unique';
}

function hasPresets(head: Head, series: number, given: MapClassification | undefined): boolean {
  const { classification, blocks } = head.series[series].presets;
  return blocks.length > 0 && isSame(given ?? {}, classification);
}

export class StreamedClasses {
  private readonly census: Census;
  private readonly presets = new Map<Span, Preset[]>();
  private readonly tallies = new Map<number, ValueTally>();
  private isPrefetching = false;

  constructor(private readonly file: StreamFile) {
    this.census = new Census(file);
  }

  make(state: Classed, picker: Picker, worker: WorkerClient | null): Classes | Promise<Classes> {
    const fetch = this.missing(state, picker.transform);
    if (!fetch) return this.makeNow(state, picker, worker);
    return fetch(worker?.control.signal ?? new AbortController().signal).then(() =>
      this.makeNow(state, picker, worker),
    );
  }

  /** In motion, classes are made only from what is at hand and quick. */
  areStale(state: Showing, { transform }: Picker, isMoving: boolean): boolean {
    const { classes } = state.symbology;
    if (state.resolved.scope === 'units') return false;
    const source = this.sourceOf(state, transform);
    const growth = minAreaOf(state, transform) / minAreaOf(state, classes.transform);
    const isElsewhere = source === 'screen' && classes.transform !== transform;
    if (!isMoving) return classes.isRough || isElsewhere || growth !== 1;
    if (source === 'census' || hasFixedClasses(state.layerData, state.options.classification)) return false;
    const fetch = this.missing(state, transform);
    if (fetch) return this.prefetch(fetch);
    if (source === 'screen') return state.resolved.scope === 'view' && isElsewhere;
    const breaks = source === 'preset' && this.presetAt(state, transform).scheme.breaks;
    return Math.max(growth, 1 / growth) > STEADY_FACTOR && !isSame(breaks, classes.classification.breaks);
  }

  private prefetch(fetch: (signal: AbortSignal) => Promise<void>): false {
    if (this.isPrefetching) return false;
    this.isPrefetching = true;
    // If it fails it is tried no more. The view at rest will ask for itself, and tell.
    fetch(new AbortController().signal).then(
      () => {
        this.isPrefetching = false;
      },
      () => {},
    );
    return false;
  }

  private sourceOf(state: Classed, transform: Transform): ClassSource {
    const { layerData, options, resolved } = state;
    const minArea = minAreaOf(state, transform);
    if (resolved.scope === 'view' || !layerData.variable.options) return 'screen';
    if (resolved.scope === 'level' && this.holdsLevel(layerData, minArea)) return 'excerpt';
    if (this.presetBlock(state, transform)) return 'preset';
    if (resolved.scope === 'units') return 'tally';
    return hasFixedClasses(layerData, options.classification) || this.census.reach(minArea) === 0
      ? 'screen'
      : 'census';
  }

  /** Null if nothing is missing, or else what fetches it. */
  private missing(state: Classed, transform: Transform): ((signal: AbortSignal) => Promise<void>) | null {
    const { file, census, presets, tallies } = this;
    const { series } = pagedNodesOf(state.layerData);
    const source = this.sourceOf(state, transform);
    const minArea = minAreaOf(state, transform);
    if (source === 'census')
      return census.has(series, minArea) ? null : (signal) => census.fetch(series, minArea, signal);
    if (source === 'preset') {
      const span = this.presetBlock(state, transform) as Span;
      if (presets.has(span)) return null;
      return async (signal) => void presets.set(span, readPresets((await file.blocks([span], signal))[0]));
    }
    const { head } = file;
    const { tally } = head.series[series];
    if (
      !tally ||
      tallies.has(series) ||
      !needsTally(head, series, state.layerData.variable, state.options.classification)
    )
      return null;
    return async (signal) =>
      void tallies.set(series, readTally((await file.blocks([tally], signal))[0], head.features));
  }

  private makeNow(state: Classed, picker: Picker, worker: WorkerClient | null): Classes | Promise<Classes> {
    const { layerData, options } = state;
    const { transform, level } = picker;
    const { series } = pagedNodesOf(layerData);
    const source = this.sourceOf(state, transform);
    if (source === 'preset') {
      const classification = fromScheme(this.presetAt(state, transform).scheme);
      return { classification, sample: NO_SAMPLE, transform, level, isRough: false };
    }
    const tally = this.tallies.get(series) as ValueTally;
    const data = { variable: { ...layerData.variable, own: tally?.values ?? layerData.variable.own } };
    const given = options.classification;
    if (source === 'tally')
      return classesOf({ counted: tally, classified: tally }, data, given, picker, worker);
    if (source === 'screen')
      return classesOf(
        sampleInScope(layerData, 'view', picker, !worker),
        data,
        { ...given, scope: 'view' },
        picker,
        worker,
      );
    const { values, areas, isRoot } =
      source === 'census'
        ? this.census.level(series, minAreaOf(state, transform))
        : levelIn(layerData, level);
    const pixelArea = 1 / transform.scale ** 2;
    const sampled = withoutSpecks({ values, areas }, (row) => isRoot[row] === 1 && areas[row] < pixelArea);
    return classesOf(sampled, data, given, picker, worker);
  }

  private holdsLevel(layerData: LayerData, minArea: number): boolean {
    const { bands, parts, nodes } = this.file.head;
    const { tiers, hasStubs } = pagedNodesOf(layerData).excerpt;
    const hasAllRoots = layerData.tree.roots.length === 2 * parts - nodes;
    return tiers.length === 1 && !hasStubs && hasAllRoots && bands[tiers[0].band].minArea <= minArea;
  }

  private presetBlock(state: Classed, transform: Transform): Span | undefined {
    const { head } = this.file;
    const { series } = pagedNodesOf(state.layerData);
    if (!hasPresets(head, series, state.options.classification)) return undefined;
    return head.series[series].presets.blocks.find(reaches(minAreaOf(state, transform)))?.span;
  }

  private presetAt(state: Classed, transform: Transform): Preset {
    const presets = this.presets.get(this.presetBlock(state, transform) as Span) as Preset[];
    return presets.find(reaches(minAreaOf(state, transform))) ?? presets[presets.length - 1];
  }
}

const NO_SAMPLE = {
  get values(): never {
    throw notStreamed('The sample of classes that were made beforehand');
  },
  areas: new Float64Array(0),
};

function reaches(minArea: number): (item: { ceiling: number | null }) => boolean {
  return ({ ceiling }) => minArea <= (ceiling ?? Number.POSITIVE_INFINITY);
}

function minAreaOf({ resolved }: Classed, transform: Transform): number {
  return minPixelsOf(transform, resolved.minScreenFraction) / (transform.scale * transform.scale);
}

function levelIn(layerData: LayerData, level: number): LevelList {
  const { tree, values } = layerData;
  const { ids } = pagedNodesOf(layerData);
  const nodes = nodesAt(tree, level).sort((one, other) => ids[one] - ids[other]);
  return {
    values: Float64Array.from(nodes, (node) => values.value[node]),
    areas: Float64Array.from(nodes, (node) => tree.area[node]),
    isRoot: Uint8Array.from(nodes, (node) => +(tree.parent[node] === tree.nodeCount)),
  };
}
