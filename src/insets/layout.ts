/** Gives each inset its scale and its frame. */
import type { Box, Point } from '../base/box.js';
import { wrapLongitude } from '../crs/longitude.js';
import { type Composite, type Panel, projectPoints } from '../projection/composite.js';
import { type GlobeProjection, globeProjector } from '../projection/globe.js';
import type { InsetOptions, InsetPlace } from '../projection/inset.js';
import type { Territory } from './coast.js';
import { type FlatLand, type Flattener, padded, sidesOf } from './flatten.js';
import { SIDES } from './options.js';
import { Room, type Wish } from './room.js';
import { scaleFor } from './scale.js';

/** In cells: the margin inside a frame, the strip at its top for the caption, and the least width that holds one. */
const [PADDING, CAPTION, LEAST_WIDTH] = [1, 2, 12];
/** Round an inset's land, as a share of its size. It is far more than a saved map's rounding. */
export const LAND_MARGIN = 0.002;

/** In degrees of longitude. Land any further off has no side that a reader expects, and joins the largest inset. */
const NEARBY = 35;

export interface Framed extends FlatLand, Pick<InsetOptions, 'place' | 'scale'> {
  inset: number;
}

/** `unit` is the length of a metre as the mainland is drawn. */
export function layOut(
  flattener: Flattener,
  mainland: Territory,
  main: Composite['main'],
  unit: number,
  insets: Framed[],
): Panel[] {
  const { coords, ends } = flattener.coastOf(mainland);
  const room = new Room(main.kind === 'globe' ? projectPoints(globeProjector(main), coords) : coords, ends);
  const whole = { box: room.box.map((edge) => edge / unit) as Box, ground: mainland.ground };
  const { centre } = main.kind === 'globe' ? main : flattener.fit(mainland);
  const eastOf = (projection: GlobeProjection): number => wrapLongitude(projection.centre - centre, -180);
  const isAuto = ({ place = 'auto' }: Framed): number => Number(place === 'auto');

  // Those that the user placed choose first, and then the largest.
  const inTurn = [...insets].sort((a, b) => isAuto(a) - isAuto(b));
  return inTurn.map(({ inset, land, projection, box, place = 'auto', scale }) => {
    const factor = unit * (scale ?? scaleFor({ box, ground: land.ground }, whole));
    const [width, height] = sidesOf(padded(box, LAND_MARGIN)).map(
      (side) => Math.ceil((side * factor) / room.cell) + 2 * PADDING,
    );
    const own = eastOf(projection);
    const isEast = (Math.abs(own) < NEARBY ? own : eastOf(insets[0].projection)) > 0;
    const frame = room.take(Math.max(width, LEAST_WIDTH), height + CAPTION, wishOf(place, isEast));
    const offset: Point = [
      (frame[0] + frame[2] - factor * (box[0] + box[2])) / 2,
      (frame[1] + frame[3] - CAPTION * room.cell - factor * (box[1] + box[3])) / 2,
    ];
    const drawn = padded(box, LAND_MARGIN).map((edge, at) => edge * factor + offset[at & 1]) as Box;
    const ground = frame.map((edge, at) => (edge - offset[at & 1]) / factor) as Box;
    const reach = flattener.reachesInto(mainland, projection, padded(ground, LAND_MARGIN)) ? drawn : frame;
    return { inset, projection, factor, offset, frame, land: drawn, reach };
  });
}

/** By custom insets go below, on the side where their land lies. */
function wishOf(place: InsetPlace, isEast: boolean): Wish {
  if (Array.isArray(place)) return { point: place, isExact: true, isFirm: true };
  const side = SIDES[place as keyof typeof SIDES];
  return { point: side ?? [Number(isEast), 1], isExact: false, isFirm: Boolean(side) };
}
