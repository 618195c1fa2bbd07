/** What users say, and are told, of insets. */
import type { Point } from '../base/box.js';

export type InsetSide =
  'top-left' | 'top' | 'top-right' | 'left' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

/**
 * A side of the mainland, or the middle of the frame as shares of the mainland's width and height from its top left.
 * `'stay'` leaves the land at its true place, and `'drop'` takes it out of the map.
 */
export type InsetPlace = 'auto' | InsetSide | Point | 'stay' | 'drop';

export interface InsetOptions {
  /** A point on or near the far-off land, in source coordinates. */
  at: Point;
  /** The frame takes the nearest room that is free. Default: `'auto'`. */
  place?: InsetPlace;
  /** Lengths as drawn, over those of the mainland. Default: 1, unless the land would be too large or too small. */
  scale?: number;
  /** Default: the name that a field gives this land and no other, if there is one. */
  title?: string;
}

/** Far-off land that was found. It can be given back as an item of the option `insets`. */
export interface Inset extends Required<InsetOptions> {
  /** How many features have land there. */
  featureCount: number;
}
