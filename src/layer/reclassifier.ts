import { type AmalgamapError, asAmalgamapError } from '../base/errors.js';
import type { RoughClassifier } from '../frame/rough-classes.js';
import { WorkerClient } from '../worker/client.js';
import { type Classes, roughClassesBy } from './classes.js';
import type { Picker } from './picker.js';
import { classesFor, type LayerState } from './state.js';

/** In motion, classes stay for at least this many ms, so that the legend can be read. */
const CLASSES_STAY = 450;
/** They also stay until the number of areas has changed by this factor. */
const STEADY_FACTOR = 1.6;

export interface ReclassifierHooks {
  onClasses(classes: Classes): void;
  onError(error: AmalgamapError): void;
  /** The worker has ended, with classes or without. */
  onIdle(): void;
}

/** Makes classes again as the view changes, under the scopes that follow it: roughly in motion, and exactly at rest. */
export class Reclassifier {
  private classifiedAt = Number.NEGATIVE_INFINITY;
  private running: { done: Promise<void>; cancel: AbortController; isRough: boolean } | null = null;

  constructor(private readonly hooks: ReclassifierHooks) {}

  /** Null unless a worker is classifying a view at rest. */
  get done(): Promise<void> | null {
    return this.running && !this.running.isRough ? this.running.done : null;
  }

  isDue(state: LayerState, picker: Picker, isMoving: boolean): boolean {
    if (this.running || (isMoving && performance.now() - this.classifiedAt < CLASSES_STAY)) return false;
    return (state.streaming?.areStale ?? areStale)(state, picker, isMoving);
  }

  /** In motion the page's thread does the work, unless `inWorker` can. */
  refresh(state: LayerState, picker: Picker, isMoving: boolean, inWorker?: RoughClassifier): void {
    if (!isMoving && this.running?.isRough) this.cancel();
    if (!this.isDue(state, picker, isMoving)) return;
    this.classifiedAt = performance.now();
    const cancel = new AbortController();
    const worker = isMoving ? null : new WorkerClient(state.options.workerUrl, { signal: cancel.signal });
    const adopt = (classes: Classes): void => {
      if (!cancel.signal.aborted) this.hooks.onClasses(classes);
    };
    // A method can fail on one view's values. The last classes then stay, and count as made for this view.
    const fail = (error: unknown): void => {
      if (cancel.signal.aborted) return;
      adopt({
        ...state.symbology.classes,
        transform: picker.transform,
        level: picker.level,
        isRough: isMoving,
      });
      if (!isMoving) this.hooks.onError(asAmalgamapError(error));
    };
    try {
      const classes =
        (inWorker && roughClassesBy(inWorker, state.layerData, state.options.classification, picker)) ??
        classesFor(state, picker, worker);
      if (!(classes instanceof Promise)) adopt(classes);
      else {
        const done = classes
          .then(adopt)
          .catch(fail)
          .finally(() => {
            worker?.close();
            if (this.running?.cancel === cancel) this.running = null;
            this.hooks.onIdle();
          });
        this.running = { done, cancel, isRough: isMoving };
      }
    } catch (error) {
      fail(error);
    }
  }

  /** The view has moved, so exact classes for the last one are of no use. */
  cancelExact(): void {
    if (this.done) this.cancel();
  }

  cancel(): void {
    this.running?.cancel.abort();
    this.running = null;
  }
}

function areStale(
  { resolved, symbology, layerData }: LayerState,
  picker: Picker,
  isMoving: boolean,
): boolean {
  const { classes } = symbology;
  if (resolved.scope === 'units') return false;
  if (resolved.scope === 'view' && classes.transform !== picker.transform) return true;
  if (!isMoving) return classes.isRough || classes.level !== picker.level;
  const [before, after] = [classes.level, picker.level].map((level) => layerData.tree.nodeCount - level + 1);
  return Math.max(before / after, after / before) > STEADY_FACTOR;
}
