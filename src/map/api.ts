import type { Point } from '../base/box.js';
import type { AreaEvent, Choropleth, ChoroplethEvents } from '../host/api.js';
import type { FrameStats, LayerOptions } from '../layer/api.js';
import type { MapInset } from '../overlay/map-inset.js';

export type { AreaEvent, MapInset };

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
  /** Zoom buttons and a scale bar. An object turns one off, or asks for miles. Default: false. */
  controls?: boolean | { zoom?: boolean; scale?: boolean | 'metric' | 'imperial' };
  /** They bound every move. Without them, a reader can zoom from 0.5 to about four million. */
  minZoom?: number;
  maxZoom?: number;
  /** CSS pixels that stay free round the map at zoom 1. `'auto'` keeps land from under the legend. Default: 0, or `'auto'` with insets. */
  padding?: number | { top?: number; right?: number; bottom?: number; left?: number } | 'auto';
  /** Default: the whole map. */
  view?: Partial<View>;
}

export interface Frame extends FrameStats {
  view: View;
}

export interface MapEvents extends ChoroplethEvents {
  view: View;
  frame: Frame;
}

export interface FlyOptions {
  /** In ms. Default: by the length of the path, or 0 under reduced motion. */
  duration?: number;
}

export interface PictureOptions {
  /** The picture's pixels for each CSS pixel of the map: 3.125 prints it at 300 dpi. Default: the screen's. */
  pixelRatio?: number;
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number;
}

export interface AmalgaMap extends Choropleth<MapOptions, MapEvents> {
  readonly canvas: HTMLCanvasElement;
  readonly view: View;
  jumpTo(view: Partial<View>): void;
  /** Resolves on arrival, or when something else moves the map. */
  flyTo(view: Partial<View>, options?: FlyOptions): Promise<void>;
  fit(): void;
  /** The view that frames these features. */
  viewOf(features: ArrayLike<number>): View;
  /** The insets' frames as they were last drawn. */
  insets(): MapInset[];
  project(point: Point): Point;
  unproject(pixel: Point): Point;
  /** The picture at rest, as a PNG unless `type` says otherwise. */
  toBlob(type?: string, options?: PictureOptions): Promise<Blob>;
}
