import type { Point } from '../base/box.js';
import type { AmalgamapError } from '../base/errors.js';
import type { Dataset } from '../dataset/dataset.js';
import type { AreaCollection } from '../dataset/geojson.js';
import type { Area, Hierarchy } from '../dataset/hierarchy.js';
import type { AreaDescription, FrameStats, LayerOptions, MapArea, Sample } from '../layer/api.js';
import type { Legend } from '../style/legend.js';

export interface View {
  /** In source coordinates. */
  center: Point;
  /** 1 fits the whole map; 2 is twice as close. */
  zoom: number;
}

export interface MapOptions extends LayerOptions {
  /** Default: `'transparent'`. */
  background?: string;
  /** Whether mouse, touch and keyboard move the map. Default: true. */
  interactive?: boolean;
  /** `'modifier'` leaves the wheel to the page unless Ctrl or ⌘ is held. Default: `'zoom'`. */
  wheel?: 'zoom' | 'modifier';
  /** Default: the whole map. */
  view?: Partial<View>;
}

/** A pointer over the map. `x` and `y` are CSS pixels from the canvas's corner. */
export interface AreaEvent {
  area: MapArea | null;
  x: number;
  y: number;
}

export interface Frame extends FrameStats {
  view: View;
}

export interface MapEvents {
  /** The pointer entered another area, or left the last one. */
  hover: AreaEvent;
  click: AreaEvent;
  view: View;
  legend: Legend;
  frame: Frame;
  error: AmalgamapError;
}

export interface FlyOptions {
  /** In ms. Default: by the length of the path, or 0 under reduced motion. */
  duration?: number;
}

export interface AmalgaMap {
  readonly canvas: HTMLCanvasElement;
  /** Give it as another map's `source` to share it. */
  readonly dataset: Dataset;
  readonly hierarchy: Hierarchy;
  readonly view: View;
  readonly legend: Legend;
  /**
   * Changes any options, and resolves once the change shows. Each option given replaces the old one whole,
   * and `undefined` restores its default. If it rejects, the map stays as it was. Of rapid changes the last wins.
   */
  set(options: Partial<MapOptions>): Promise<void>;
  /** Merges anew by the present value. A change of `value` alone keeps the areas as they are. */
  rebuild(): Promise<void>;
  jumpTo(view: Partial<View>): void;
  /** Resolves on arrival, or when something else moves the map. */
  flyTo(view: Partial<View>, options?: FlyOptions): Promise<void>;
  fit(): void;
  /** The view that frames these features. */
  viewOf(features: ArrayLike<number>): View;
  /** Resolves once nothing is moving, fading or refining. */
  idle(): Promise<void>;
  areas(): MapArea[];
  pick(x: number, y: number): MapArea | null;
  /** An area's rings as drawn, in CSS pixels. Fill them by the even-odd rule. */
  outline(area: Pick<Area, 'id'>): Point[][];
  /** A feature's name, from the `label` field. */
  labelOf(feature: number): string;
  /** What the tooltip says of an area. */
  describe(area: Pick<Area, 'id'>): AreaDescription;
  sample(): Sample;
  project(point: Point): Point;
  unproject(pixel: Point): Point;
  /** Returns a function that removes the listener. */
  on<Name extends keyof MapEvents>(name: Name, listener: (event: MapEvents[Name]) => void): () => void;
  /** The areas on screen, unsimplified, with their class and colour. */
  toGeoJSON(): AreaCollection<MapArea>;
  /** The picture at rest, as a PNG unless `type` says otherwise. */
  toBlob(type?: string): Promise<Blob>;
  /** The prepared map with its present value and areas, as the bytes of an `.amap` file. */
  save(): Promise<Uint8Array<ArrayBuffer>>;
  /** Frees the worker, the GPU's memory and the data. Afterwards the map has no areas, and moves do nothing. */
  destroy(): void;
}
