/**
 * What a layer asks of a streamed map. The code behind it, in streamed/, loads only for such a map. The layer's data
 * is then an excerpt: an ordinary small map of the view and its surroundings, which is replaced as the view moves.
 */
import type { AmalgamapError } from '../base/errors.js';
import type { TaskOptions } from '../base/progress.js';
import type { Dataset } from '../dataset/dataset.js';
import type { Hierarchy } from '../dataset/hierarchy.js';
import type { FrameBuilder } from '../frame/frame-builder.js';
import type { Suggestion } from '../suggest/types.js';
import type { WorkerClient } from '../worker/client.js';
import type { LayerOptions } from './api.js';
import type { Classes } from './classes.js';
import type { DataChange, LayerData } from './data.js';
import type { ResolvedOptions } from './options.js';
import type { Picker } from './picker.js';
import type { Symbology } from './symbology.js';
import type { Transform } from './transform.js';

/** A layer's state, as far as a streamed map looks at it. */
export interface Showing {
  options: LayerOptions;
  resolved: ResolvedOptions;
  layerData: LayerData;
  frames: FrameBuilder;
  symbology: Symbology;
}

export interface Streaming {
  readonly isBuiltAuto: boolean;
  /** The data for the user's options, perhaps with no areas yet. Null if they need the whole map. */
  dataFor(last: LayerData | null, change: DataChange, control: TaskOptions): Promise<Excerpted | null>;
  /** The same data with all that a view needs. The excerpt of `last` is kept if it will do. */
  cover(layerData: LayerData, last: LayerData | null, look: Look, control: TaskOptions): Promise<LayerData>;
  whole(options: LayerOptions, worker: WorkerClient): Promise<Dataset | Hierarchy>;
  /** As `makeClasses`. */
  makeClasses(
    state: Pick<Showing, 'options' | 'resolved' | 'layerData'>,
    picker: Picker,
    worker: WorkerClient | null,
  ): Classes | Promise<Classes>;
  areStale(state: Showing, picker: Picker, isMoving: boolean): boolean;
  featuresOf(id: number, signal: AbortSignal): Promise<number[]>;
  follow(hooks: PagerHooks): ViewPager;
}

export interface Excerpted extends Pick<Showing, 'layerData' | 'options'> {
  suggestion: Suggestion | null;
}

export interface Look {
  transform: Transform;
  minScreenFraction: number;
  options: LayerOptions;
}

export interface PagerHooks {
  state(): Showing;
  /** The layer is to show another excerpt, with the same classes. */
  onExcerpt(layerData: LayerData, frames: FrameBuilder): void;
  onError(error: AmalgamapError): void;
  /** Something has come, or failed. */
  onIdle(): void;
}

/** Keeps a layer's excerpt up with its view, and has its meshes made. */
export interface ViewPager {
  /** Settles when something that the view waits for has come. Null if it waits for nothing. */
  readonly done: Promise<void> | null;
  /** As of the last `update`: coarser pages show than the view needs. */
  readonly isStandIn: boolean;
  /** Returns whether the view still lacks areas that are on their way. */
  update(transform: Transform, isMoving: boolean): boolean;
  close(): void;
}

/** The streamed map behind each data set that stands for one, so that maps can share it. */
export const streamsOfDatasets = new WeakMap<object, Streaming>();
