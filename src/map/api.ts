import type { Point } from '../base/box.js';
import type { AmalgamapError } from '../base/errors.js';
import type { ClassifyOptions } from '../classify/index.js';
import type { Dataset } from '../dataset/dataset.js';
import type { AreaCollection } from '../dataset/geojson.js';
import type { Area, Hierarchy } from '../dataset/hierarchy.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import type { Source } from '../io/source.js';
import type { LoadOptions } from '../prepare/options.js';
import type { Legend, LegendOptions } from '../style/legend.js';
import type { Palette } from '../style/palette.js';
import type { WorkerOptions } from '../worker/load.js';

export interface View {
  /** In source coordinates. */
  center: Point;
  /** 1 fits the whole map; 2 is twice as close. */
  zoom: number;
}

/** Which values are classified: the source features, the whole map's areas at this zoom, or those on screen. */
export type Scope = 'units' | 'level' | 'view';

export type MapClassification = Partial<Omit<ClassifyOptions, 'areas'>> & { scope?: Scope };

export interface MapOptions extends LoadOptions, AmalgamateOptions, WorkerOptions {
  /** Anything that `load` takes; or a data set, or a hierarchy with its tree, which maps can share. */
  source: Source | Dataset | Hierarchy;
  /** The least share of the canvas that a drawn area covers. Default 0.0002; 0 turns merging off. */
  minScreenFraction?: number;
  /** Default: `{ method: 'balanced', w: 0.5, classes: 5, scope: 'level' }`. `round` is on for that method alone. */
  classification?: MapClassification;
  /** Default: `'YlOrBr'`, or a categorical palette for categories. */
  palette?: Palette;
  /** Default: a light grey. */
  noDataColor?: string;
  /** Default: `'transparent'`. */
  background?: string;
  /**
   * Fades an area whose class is doubtful: by the share of its members that fall in its class
   * (`'agreement'`), or by how many of resiliency's methods agree on it (`'resiliency'`, with that method only). Default: none.
   */
  alpha?: 'agreement' | 'resiliency' | null;
  /** Dims every area but those that hold one of `features`, or are in one of `classes`. Default: none. */
  highlight?: { features?: ArrayLike<number>; classes?: ArrayLike<number> } | null;
  /** Default: true. */
  borders?: boolean | { color?: string; opacity?: number };
  /** Whether the legend is shown, and how numbers are written. Default: true. */
  legend?: boolean | LegendOptions;
  /** A function gives the tooltip's text, or null for none. Default: true. */
  tooltip?: boolean | ((area: MapArea) => string | null);
  /** The field that names a feature. Default: the likeliest text field. */
  label?: string;
  /** Whether mouse, touch and keyboard move the map. Default: true. */
  interactive?: boolean;
  /** `'modifier'` leaves the wheel to the page unless Ctrl or ⌘ is held. Default: `'zoom'`. */
  wheel?: 'zoom' | 'modifier';
  /** How long splits, merges and new colours fade, in ms. Default 200, or 0 under reduced motion. */
  fadeDuration?: number;
  /** Default: the whole map. */
  view?: Partial<View>;
}

export interface MapArea extends Area {
  /** Its whole area in CSS pixels, whether or not all of it is on screen. */
  pixels: number;
  /** -1 for no data. */
  class: number;
  /** `#rrggbb`, before `alpha` and `highlight`. */
  color: string;
  /** From 0 to 1: what `alpha` and `highlight` leave of the colour. */
  opacity: number;
}

/** A pointer over the map. `x` and `y` are CSS pixels from the canvas's corner. */
export interface AreaEvent {
  area: MapArea | null;
  x: number;
  y: number;
}

export interface Frame {
  view: View;
  /** False while anything moves or fades. */
  settled: boolean;
  areas: number;
  triangles: number;
  segments: number;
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

/** The values that the legend's classes were made from. Entry i of each array is one area or feature. */
export interface Sample {
  values: (number | string | boolean | null)[];
  /** In CSS pixels. */
  areas: number[];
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
