/** From the user's options to a layer's data. It tells a streamed map from any other, and loads that whole if need be. */
import { AmalgamapError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Column } from '../columns/column.js';
import type { Dataset } from '../dataset/dataset.js';
import type { Variable } from '../hierarchy/variable.js';
import { portable } from '../io/source.js';
import type { Suggestion } from '../suggest/types.js';
import type { WorkerClient } from '../worker/client.js';
import type { LayerOptions } from './api.js';
import { affectsSuggestion, changedBySuggestion, suggestionFor } from './auto.js';
import { type DataChange, type LayerData, needsReading, nextData, nextDataset } from './data.js';
import { type Streaming, streamsOfDatasets } from './streaming.js';

export interface Sourced {
  layerData: LayerData;
  /** Null unless the data is an excerpt of a streamed map. */
  streaming: Streaming | null;
  /** Null without `auto`. */
  suggestion: Suggestion | null;
  /** What was given, with what was suggested. */
  options: LayerOptions;
  /** Whether the source was built with `auto`, which then applies unless it is turned off. */
  isBuiltAuto: boolean;
  /** The columns that were set since the map was read. They outlast a new table. */
  live?: Column[];
  /** The values that the suggestion was made for. */
  judged?: Variable;
}

/** Kept, since each `import()` would end the task, and make an update wait behind one more frame. */
let liveCode: typeof import('./live.js') | undefined;

/** `change` holds the user's own options. */
export async function nextSource(
  last: Sourced | null,
  change: DataChange,
  worker: WorkerClient,
  onMerge: () => void,
): Promise<Sourced> {
  const given = change.options;
  const kept = needsReading(change) ? null : last;
  const opened = await open(kept, change, worker);
  let [dataset, before, isBuiltAuto] = [opened as Dataset, kept, kept?.isBuiltAuto ?? false];
  let { source } = given;
  const updates = (change.columns ?? []).filter(({ isBeforeReading }) => kept || !isBeforeReading);
  if (updates.length > 0) liveCode ??= await onDemand(import('./live.js'), 'sets columns');
  const fresh = liveCode ? updates.map(liveCode.givenColumn) : [];
  if ('follow' in opened) {
    isBuiltAuto = opened.isBuiltAuto;
    const excerpted =
      fresh.length === 0 && (await opened.dataFor(kept?.layerData ?? null, change, worker.control));
    if (excerpted) return { ...excerpted, streaming: opened, isBuiltAuto };
    source = await opened.whole(given, worker);
    before = null;
    dataset = await nextDataset(null, { ...change, options: { ...given, source } }, worker);
  }

  const isSameTable = dataset === before?.layerData.hierarchy.dataset;
  let live = kept?.live ?? [];
  let standing = isSameTable && !affectsSuggestion(change.changed) ? before?.suggestion : null;
  if (liveCode && fresh.length + (isSameTable ? 0 : live.length) > 0) {
    live = liveCode.withReplaced(live, fresh);
    dataset = liveCode.withColumns(dataset, isSameTable ? fresh : live);
    // Live values keep the suggestion, and so a still legend, for as long as it serves them.
    if (standing && before?.judged && liveCode.hasDrifted(before.judged, dataset)) standing = null;
  }
  const suggestion = (given.auto ?? isBuiltAuto) ? (standing ?? (await suggestionFor(dataset, given))) : null;
  const options = { ...given, ...suggestion?.options };
  const changed = [...change.changed, ...changedBySuggestion(last?.options ?? {}, options)];
  const whole = { ...change, options: { ...options, source }, changed };
  const layerData = await nextData(before?.layerData ?? null, dataset, whole, worker, onMerge);
  const judged = standing ? before?.judged : layerData.variable;
  return { layerData, streaming: null, suggestion, options, isBuiltAuto, live, judged };
}

async function open(
  kept: Sourced | null,
  change: DataChange,
  worker: WorkerClient,
): Promise<Dataset | Streaming> {
  const { options } = change;
  const { source } = options;
  const address = typeof source === 'string' || source instanceof URL ? (portable(source) as string) : '';
  const stream = async (isProbe: boolean): Promise<Streaming | null> => {
    const { openStreamed } = await onDemand(import('./streamed/open.js'), 'reads streamed maps');
    return openStreamed(address, options, worker.control, isProbe);
  };
  const known = kept ? kept.streaming : streamsOfDatasets.get(source as object);
  // Under any other name it is known by the first bytes of a download, of which more come in vain.
  const streaming = known ?? (!kept && /^https?:[^?#]*\.amap([?#]|$)/i.test(address) && (await stream(true)));
  if (streaming) return streaming;
  try {
    return await nextDataset(kept?.layerData ?? null, change, worker, /^https?:/i.test(address));
  } catch (error) {
    const found = error instanceof AmalgamapError && error.code === 'streamed-map' && (await stream(false));
    if (found) return found;
    throw error;
  }
}
