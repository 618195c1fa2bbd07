import type { Box, Point } from '../base/box.js';
import type { Viewport } from '../mesh/viewport.js';

export type LabelKind = 'area' | 'place' | 'region';

/** A name as it is drawn. `x` and `y` are the top left corner of its box, in CSS pixels. */
export interface MapLabel {
  text: string;
  kind: LabelKind;
  x: number;
  y: number;
  width: number;
  height: number;
  /** Only for a place: the middle of its dot. */
  point?: Point;
}

export interface LabelOptions {
  /** The field that names areas, or false to name none. Default: the map's `label`, unless that holds codes. */
  field?: string | false;
  /** Named points to add: GeoJSON in longitude and latitude, or its address. */
  places?: string | URL | object;
  /** The field that says which areas are named first. Default: the population, if a field holds it. */
  weight?: string;
}

export interface LabelView extends Viewport {
  toPixel(point: Point): Point;
  toMap(pixel: Point): Point;
}

export type TextSize = [width: number, height: number];

/** What a label's spots depend on in one frame. */
export interface Occasion {
  view: LabelView;
  /** Measuring a text is slow, so ask last. */
  size(): TextSize;
  /** In CSS pixels: how far a name must be from any weightier one. */
  spacing: number;
  isResting: boolean;
}

/** Where a label could stand: with its middle `offset` CSS pixels from a point of the map. */
export interface Spot {
  key: string;
  at: Point;
  offset?: Point;
}

/** A name that may be shown. */
export interface Candidate {
  key: string;
  text: string;
  kind: LabelKind;
  /** The best first, and none if it is not wanted at this scale. */
  spots(occasion: Occasion): Iterable<Spot>;
}

export interface CandidateSource {
  /** Those of a box that could be shown at about this spacing, in units of the map. The weightiest come first. */
  candidatesIn(box: Box, spacing: number, minArea: number): Candidate[];
}
