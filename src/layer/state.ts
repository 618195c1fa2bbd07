/** Everything that a layer shows. The next state is made whole beside the last, so a failure changes nothing. */

import { throwIfAborted } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { progressAt, steadily } from '../base/progress.js';
import { FrameBuilder } from '../frame/frame-builder.js';
import type { Suggestion } from '../suggest/types.js';
import { WorkerClient } from '../worker/client.js';
import type { LayerOptions } from './api.js';
import { affectsSuggestion, changedBySuggestion, suggestionFor } from './auto.js';
import type { Change } from './change-queue.js';
import { makeClasses } from './classes.js';
import { type LayerData, nextData, nextDataset } from './data.js';
import { type ResolvedOptions, resolveOptions } from './options.js';
import { Picker } from './picker.js';
import { type DrawnRegions, nextRegions } from './regions.js';
import { changedOptions, snapshotOf, stageOf } from './stages.js';
import { createSymbology, type Symbology } from './symbology.js';
import type { Transform } from './transform.js';

export interface LayerState<Options extends LayerOptions = LayerOptions> {
  /** The user's own options. */
  given: Options;
  /** Null without `auto`. */
  suggestion: Suggestion | null;
  /** What was given, with what was suggested. */
  options: Options;
  resolved: ResolvedOptions;
  layerData: LayerData;
  frames: FrameBuilder;
  symbology: Symbology;
  regions: DrawnRegions | null;
}

/** What the making of a state asks of the layer's host. */
export interface StateHooks<Options extends LayerOptions> {
  /** Throws if one of the host's own options is bad. */
  checkOptions(options: Options): void;
  /** How the host will look at this data once the change is made. */
  transformFor(layerData: LayerData, patch: Partial<Options>): Transform;
  /** Called whenever the worker tells of its progress. */
  onWork?(): void;
}

/** Also gives the transform that the state was prepared for. */
export async function nextState<Options extends LayerOptions>(
  last: LayerState<Options> | null,
  { patch, rebuild }: Change<Options>,
  hooks: StateHooks<Options>,
  signal: AbortSignal,
): Promise<{ state: LayerState<Options>; transform: Transform }> {
  const snapshot = snapshotOf(patch);
  const given = { ...last?.given, ...snapshot, signal: undefined } as Options;
  // A bad option is told before any file is read.
  resolveOptions(given);
  hooks.checkOptions(given);
  const asked = changedOptions(last?.given ?? {}, snapshot);
  const onProgress = steadily((progress) => {
    hooks.onWork?.();
    given.onProgress?.(progress);
  });
  const worker = new WorkerClient(given.workerUrl, { signal, onProgress });
  try {
    const before = last?.layerData ?? null;
    const dataset = await nextDataset(before, { options: given, changed: asked, rebuild }, worker);
    const standing =
      dataset === before?.hierarchy.dataset && !affectsSuggestion(asked) ? last?.suggestion : null;
    const suggestion = given.auto ? (standing ?? (await suggestionFor(dataset, given))) : null;
    const options = { ...given, ...suggestion?.options };
    const resolved = resolveOptions(options);
    const changed = [...asked, ...changedBySuggestion(last?.options ?? {}, options)];
    const stages = new Set(changed.map(stageOf));
    const onMerge = (): void => onProgress(progressAt('merge', 0));
    const layerData = await nextData(before, dataset, { options, changed, rebuild }, worker, onMerge);
    const { data, tree, outlines } = layerData;
    const regions = await nextRegions(
      options.regions,
      layerData,
      last && data === before?.data ? last.regions : null,
    );
    const transform = hooks.transformFor(layerData, patch);

    const isSameTree = data.shapes === before?.data.shapes && tree === before.tree;
    const { topology, shapes } = data;
    const frames = last && isSameTree ? last.frames : new FrameBuilder({ topology, shapes, tree, outlines });
    const picker = new Picker(frames, transform, resolved.minScreenFraction);
    // Each step for a new tree can take as long as a frame, so each has a task of its own.
    const pause = (): Promise<void> => nextTask().then(() => throwIfAborted(signal));
    // Areas can begin to split only once they have a mesh.
    if (!last || !isSameTree || resolved.minScreenFraction < last.resolved.minScreenFraction) {
      await frames.mesher.prepare(transform, picker.level);
      await pause();
    }

    const kept = last && layerData.hierarchy === before?.hierarchy ? last.symbology : null;
    const classes =
      kept && !stages.has('classes')
        ? kept.classes
        : await makeClasses(layerData, options.classification, picker, worker);
    if (!isSameTree) await pause();
    const isSameSymbology = classes === kept?.classes && !stages.has('colors');
    const symbology = isSameSymbology ? kept : createSymbology(layerData, options, classes);
    if (data !== before?.data || tree !== before.tree) onProgress(progressAt('merge', 1));
    if (!isSameTree) await pause();
    throwIfAborted(signal);

    const state = { given, suggestion, options, resolved, layerData, frames, symbology, regions };
    // No error, since a reader who tries one method after another should not be stopped by it.
    if (lacksConsensus(state) && !(last && lacksConsensus(last)))
      console.warn("amalgamap: alpha 'resiliency' needs the method 'resiliency'. Try alpha 'agreement'.");
    return { state, transform };
  } finally {
    worker.close();
  }
}

function lacksConsensus({ options: { alpha }, symbology }: LayerState): boolean {
  return alpha === 'resiliency' && symbology.coloring.legend.method !== alpha;
}
