/** A streamed map behind a layer. */
import type { AmalgamapError } from '../../base/errors.js';
import { badOption } from '../../base/options.js';
import { progressAt, type TaskOptions } from '../../base/progress.js';
import { type Dataset, internalsOf } from '../../dataset/dataset.js';
import type { Hierarchy } from '../../dataset/hierarchy.js';
import { createHierarchy } from '../../dataset/hierarchy.js';
import { variableBasis, withDefaults } from '../../dataset/merging.js';
import { resolveVariable } from '../../hierarchy/variable.js';
import { requestScope } from '../../io/request-options.js';
import { PageAtlas } from '../../stream/atlas.js';
import { choosePages, needOf, serves } from '../../stream/choice.js';
import { makeExcerpt } from '../../stream/excerpt.js';
import { StreamFile } from '../../stream/file.js';
import { type OnBytes, RangeReader, rangesIgnored } from '../../stream/ranges.js';
import { MemberTables } from '../../stream/tables.js';
import type { WorkerClient } from '../../worker/client.js';
import { loadWith } from '../../worker/load.js';
import type { LayerOptions } from '../api.js';
import type { DataChange, LayerData } from '../data.js';
import {
  type Excerpted,
  type Look,
  type PagerHooks,
  type Streaming,
  streamsOfDatasets,
  type ViewPager,
} from '../streaming.js';
import { StreamedClasses } from './classes.js';
import { ExcerptData, layersOf, pagedNodesOf } from './excerpt-data.js';
import { Pager } from './pager.js';
import { StoredSuggestions } from './suggestions.js';
import { needsWhole } from './whole.js';

/** Null if the file is of another kind. After a probe that failed, that is left to the ordinary reader to find out. */
export async function openStreamed(
  address: string,
  options: LayerOptions,
  control: TaskOptions,
  isProbe: boolean,
): Promise<Streaming | null> {
  const ranges = new RangeReader(address, requestScope(address, options.request), isProbe);
  const file = await StreamFile.open(ranges, signalOf(control)).catch((error) => {
    if (!ranges.isProbe || (error as AmalgamapError).code !== 'fetch-failed') throw error;
  });
  if (!file) return null;
  // The first report starts WebGL. Any sooner, and that would hold up the next request, or the worker's start.
  control.onProgress?.(progressAt('download', 0));
  return new StreamedMap(file, address);
}

class StreamedMap implements Streaming {
  readonly isBuiltAuto: boolean;
  readonly makeClasses: Streaming['makeClasses'];
  readonly areStale: Streaming['areStale'];
  private readonly atlas: PageAtlas;
  private readonly data: ExcerptData;
  private readonly suggestions: StoredSuggestions;
  private readonly members: MemberTables;

  constructor(
    private readonly file: StreamFile,
    private readonly address: string,
  ) {
    const classes = new StreamedClasses(file);
    this.isBuiltAuto = file.head.suggestions.length > 0;
    this.suggestions = new StoredSuggestions(file);
    this.makeClasses = classes.make.bind(classes);
    this.areStale = classes.areStale.bind(classes);
    this.atlas = new PageAtlas(file);
    this.data = new ExcerptData(file);
    this.members = new MemberTables(file);
    streamsOfDatasets.set(this.data.dataset, this);
  }

  async dataFor(last: LayerData | null, change: DataChange, control: TaskOptions): Promise<Excerpted | null> {
    const { head, ranges } = this.file;
    const given = change.options;
    const isAuto = given.auto ?? this.isBuiltAuto;
    const suggestion =
      isAuto && ranges.isRanged ? await this.suggestions.find(given, signalOf(control)) : null;
    const options = { ...given, ...suggestion?.options };
    const { series, variable } = this.data.find(withDefaults(head.options, options).value);
    if (!ranges.isRanged || (isAuto && !suggestion) || series < 0 || change.rebuild) return null;
    if (needsWhole(head, series, variable, options)) return null;
    const isSame = last && pagedNodesOf(last).series === series;
    return {
      layerData: isSame ? last : await this.data.empty(series, signalOf(control)),
      suggestion,
      options,
    };
  }

  async cover(
    layerData: LayerData,
    last: LayerData | null,
    look: Look,
    control: TaskOptions,
  ): Promise<LayerData> {
    const { atlas } = this;
    const need = needOf(atlas, look.transform, look.minScreenFraction);
    const layers = layersOf(layerData, look.options);
    const before = last && pagedNodesOf(last).excerpt;
    const isKept = before && serves(before, need);
    const onBytes = progressOf(control);
    if (isKept) await atlas.fill(before.sheets, layers, signalOf(control), onBytes);
    else await atlas.fetch(need, layers, signalOf(control), onBytes);
    if (isKept && last === layerData) return layerData;
    const { series } = pagedNodesOf(layerData);
    return this.data.with(
      layerData,
      isKept ? before : makeExcerpt(choosePages(atlas, need, layers), this.file.head, series),
    );
  }

  /** With the tree that it was built with, where that still holds, so that the areas stay as they are. */
  async whole(options: LayerOptions, worker: WorkerClient): Promise<Dataset | Hierarchy> {
    const { head, ranges } = this.file;
    const bytes = await this.file.whole(signalOf(worker.control), progressOf(worker.control));
    const dataset = await loadWith(worker, bytes, { ...options, join: null });
    const data = internalsOf(dataset);
    if (!ranges.isRanged) {
      const { code, message } = rangesIgnored(this.address);
      dataset.warnings.push({ code, message });
      console.warn(`amalgamap: ${message}`);
    }
    if (!data.saved?.tree) return dataset;
    // A host keeps its camera as long as the box is the same object.
    data.shapes.box = head.box;
    const { tree, options: saved } = data.saved;
    return createHierarchy(dataset, tree, resolveVariable(variableBasis(data), saved.value), saved);
  }

  featuresOf(id: number, signal: AbortSignal): Promise<number[]> {
    if (!(Number.isInteger(id) && id >= 0 && id < this.file.head.nodes))
      throw badOption('area', 'an area of this map', { id });
    return this.members.featuresOf(id, signal);
  }

  follow(hooks: PagerHooks): ViewPager {
    return new Pager(this.atlas, this.data, hooks);
  }
}

function signalOf({ signal }: TaskOptions): AbortSignal {
  return signal ?? new AbortController().signal;
}

function progressOf({ onProgress }: TaskOptions): OnBytes {
  return (received, total) => onProgress?.(progressAt('download', received / total));
}
