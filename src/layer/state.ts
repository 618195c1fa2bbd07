/** Everything that a layer shows. The next state is made whole beside the last, so a failure changes nothing. */

import { throwIfAborted } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { progressAt, steadily } from '../base/progress.js';
import { FrameBuilder } from '../frame/frame-builder.js';
import { loadWords } from '../style/words.js';
import { WorkerClient } from '../worker/client.js';
import type { LayerOptions } from './api.js';
import { changedBySuggestion } from './auto.js';
import type { Change } from './change-queue.js';
import { type Classes, makeClasses } from './classes.js';
import { type ColorResolver, plainColors } from './colors.js';
import type { LayerData } from './data.js';
import type { LabelPlan } from './label-plan.js';
import { nextLabelling } from './labels.js';
import { type ResolvedOptions, resolveOptions } from './options.js';
import { Picker } from './picker.js';
import { type DrawnRegions, nextRegions } from './regions.js';
import { nextSource, type Sourced } from './source.js';
import { warnOfStrays } from './spelling.js';
import { changedOptions, snapshotOf, stageOf } from './stages.js';
import { createSymbology, type Symbology } from './symbology.js';
import type { Transform } from './transform.js';

export interface LayerState<Options extends LayerOptions = LayerOptions> extends Sourced {
  /** The user's own options, as they were written. */
  written: Options;
  /** The same, with their colours resolved. */
  given: Options;
  options: Options;
  resolved: ResolvedOptions;
  frames: FrameBuilder;
  symbology: Symbology;
  regions: DrawnRegions | null;
  labelling: LabelPlan | null;
}

/** What the making of a state asks of the layer's host. */
export interface StateHooks<Options extends LayerOptions> {
  /** Throws if one of the host's own options is bad. */
  checkOptions(options: Options): void;
  /** How the host will look at this data once the change is made. */
  transformFor(layerData: LayerData, patch: Partial<Options>): Transform;
  /** Loads whatever the host needs to show these options. */
  prepare?(options: Options, layerData: LayerData): Promise<void>;
  /** Called whenever the worker tells of its progress. */
  onWork?(): void;
  resolveColors?: ColorResolver;
  /** The names of the host's own options. Any that neither it nor the layer knows gets a warning. */
  ownOptions?: readonly string[];
}

/** Also gives the transform that the state was prepared for. */
export async function nextState<Options extends LayerOptions>(
  last: LayerState<Options> | null,
  { patch, rebuild, columns }: Change<Options>,
  hooks: StateHooks<Options>,
  signal: AbortSignal,
): Promise<{ state: LayerState<Options>; transform: Transform }> {
  const snapshot = snapshotOf(patch);
  const written = { ...last?.written, ...snapshot, signal: undefined } as Options;
  await warnOfStrays(last?.written ?? {}, written, hooks.ownOptions ?? []);
  const colors = await plainColors(written, hooks.resolveColors);
  const given = { ...written, ...colors };
  // A bad option is told before any file is read.
  resolveOptions(given);
  hooks.checkOptions(given);
  await loadWords(given);
  const asked = changedOptions(last?.given ?? {}, { ...snapshot, ...colors });
  const onProgress = steadily((progress) => {
    hooks.onWork?.();
    given.onProgress?.(progress);
  });
  const worker = new WorkerClient(given.workerUrl, { signal, onProgress });
  try {
    const before = last?.layerData ?? null;
    const onMerge = (): void => onProgress(progressAt('merge', 0));
    const sourced = await nextSource(
      last,
      { options: given, changed: asked, rebuild, columns },
      worker,
      onMerge,
    );
    const { streaming } = sourced;
    const options = sourced.options as Options;
    const resolved = resolveOptions(options);
    const stages = new Set([...asked, ...changedBySuggestion(last?.options ?? {}, options)].map(stageOf));
    const transform = hooks.transformFor(sourced.layerData, patch);

    const need = { transform, minScreenFraction: resolved.minScreenFraction, options };
    const layerData = await dataInView(sourced, last, patch, need, worker);
    const { data, tree, outlines } = layerData;
    const regions = await nextRegions(
      options,
      layerData,
      last && data.topology === before?.data.topology ? last.regions : null,
    );
    const [labelling] = await Promise.all([
      nextLabelling(options, layerData, regions, last?.labelling ?? null, signal),
      hooks.prepare?.(options, layerData),
    ]);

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
        : await classesFor({ streaming, options, resolved, layerData }, picker, worker);
    if (!isSameTree) await pause();
    const isSameSymbology =
      classes === kept?.classes && layerData.values === before?.values && !stages.has('colors');
    const symbology = isSameSymbology ? kept : createSymbology(layerData, options, classes);
    if (!isSameTree || stages.has('join')) onProgress(progressAt('merge', 1));
    if (!isSameTree) await pause();
    throwIfAborted(signal);

    const state = {
      ...sourced,
      written,
      given,
      options,
      resolved,
      layerData,
      frames,
      symbology,
      regions,
      labelling,
    };
    // No error, since a reader who tries one method after another should not be stopped by it.
    if (lacksConsensus(state) && !(last && lacksConsensus(last)))
      console.warn("amalgamap: alpha 'resiliency' needs the method 'resiliency'. Try alpha 'agreement'.");
    return { state, transform };
  } finally {
    worker.close();
  }
}

/** Of a streamed map, an excerpt that holds what the view needs. Any other map's data is whole already. */
async function dataInView(
  { streaming, layerData }: Sourced,
  last: LayerState | null,
  patch: Partial<LayerOptions>,
  need: { transform: Transform; minScreenFraction: number; options: LayerOptions },
  worker: WorkerClient,
): Promise<LayerData> {
  const isCovered =
    layerData === last?.layerData &&
    need.minScreenFraction === last.resolved.minScreenFraction &&
    !['view', 'regions', 'labels'].some((name) => name in patch);
  if (!streaming || isCovered) return layerData;
  return streaming.cover(
    layerData,
    last?.streaming === streaming ? last.layerData : null,
    need,
    worker.control,
  );
}

export function classesFor(
  state: Pick<LayerState, 'streaming' | 'options' | 'resolved' | 'layerData'>,
  picker: Picker,
  worker: WorkerClient | null,
): Classes | Promise<Classes> {
  const { streaming, layerData, options } = state;
  return (
    streaming?.makeClasses(state, picker, worker) ??
    makeClasses(layerData, options.classification, picker, worker)
  );
}

function lacksConsensus({ options: { alpha }, symbology }: LayerState): boolean {
  return alpha === 'resiliency' && symbology.coloring.legend.method !== alpha;
}
