/** From the user's options to a layer's data. It tells a streamed map from any other, and loads that whole if need be. */
import { AmalgamapError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Dataset } from '../dataset/dataset.js';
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
}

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
  if ('follow' in opened) {
    isBuiltAuto = opened.isBuiltAuto;
    const excerpted = await opened.dataFor(kept?.layerData ?? null, change, worker.control);
    if (excerpted) return { ...excerpted, streaming: opened, isBuiltAuto };
    source = await opened.whole(given, worker);
    before = null;
    dataset = await nextDataset(null, { ...change, options: { ...given, source } }, worker);
  }

  const isStanding = dataset === before?.layerData.hierarchy.dataset && !affectsSuggestion(change.changed);
  const standing = isStanding ? before?.suggestion : null;
  const suggestion = (given.auto ?? isBuiltAuto) ? (standing ?? (await suggestionFor(dataset, given))) : null;
  const options = { ...given, ...suggestion?.options };
  const changed = [...change.changed, ...changedBySuggestion(last?.options ?? {}, options)];
  const whole = { ...change, options: { ...options, source }, changed };
  const layerData = await nextData(before?.layerData ?? null, dataset, whole, worker, onMerge);
  return { layerData, streaming: null, suggestion, options, isBuiltAuto };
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
