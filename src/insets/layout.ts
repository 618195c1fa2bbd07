/** Gives each inset its scale and its frame. */
import type { Box, Point } from '../base/box.js';
import { wrapLongitude } from '../crs/longitude.js';
import { type Composite, type Panel, projectPoints } from '../projection/composite.js';
import { globeProjector } from '../projection/globe.js';
import type { InsetOptions } from '../projection/inset.js';
import type { Territory } from './coast.js';
import { type FlatLand, type Flattener, padded, sidesOf } from './flatten.js';
import { SIDES } from './options.js';
import { GUTTER, Room, type Wish } from './room.js';
import { scaleFor } from './scale.js';

/** In cells: the margin inside a frame, the strip at its top for the caption, and the least width that holds one. */
const [PADDING, CAPTION, LEAST_WIDTH] = [1, 2, 16];
/** Round an inset's land, as a share of its size. It is far more than a saved map's rounding. */
export const LAND_MARGIN = 0.002;
/** The width over the height of a wide mainland, and the share of that width which one row of frames may take. */
const [WIDE, LONGEST_ROW] = [1.25, 0.6];

export interface Framed extends FlatLand, Pick<InsetOptions, 'place' | 'scale'> {
  inset: number;
}

interface Sized extends Framed {
  factor: number;
  /** The frame's width and height. */
  cells: Point;
  isEast: boolean;
}

interface FrameGroup {
  members: Sized[];
  /** Their frames, in cells. */
  boxes: Box[];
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
  const sized = insets.map((inset): Sized => {
    const { land, projection, box, scale } = inset;
    const factor = unit * (scale ?? scaleFor({ box, ground: land.ground }, whole));
    const [width, height] = sidesOf(padded(box, LAND_MARGIN)).map(
      (side) => Math.ceil((side * factor) / room.cell) + 2 * PADDING,
    );
    const isEast = wrapLongitude(projection.centre - centre, -180) > 0;
    return { ...inset, factor, cells: [Math.max(width, LEAST_WIDTH), height + CAPTION], isEast };
  });

  return groupsOf(sized, room.size).flatMap(({ members, boxes }) => {
    const frames = room.take(boxes, wishOf(members[0]));
    return members.map(({ inset, projection, box, factor }, index): Panel => {
      const frame = frames[index];
      const offset: Point = [
        (frame[0] + frame[2] - factor * (box[0] + box[2])) / 2,
        (frame[1] + frame[3] - CAPTION * room.cell - factor * (box[1] + box[3])) / 2,
      ];
      const drawn = padded(box, LAND_MARGIN).map((edge, at) => edge * factor + offset[at & 1]) as Box;
      const ground = frame.map((edge, at) => (edge - offset[at & 1]) / factor) as Box;
      const reach = flattener.reachesInto(mainland, projection, padded(ground, LAND_MARGIN)) ? drawn : frame;
      return { inset, projection, factor, offset, frame, land: drawn, reach };
    });
  });
}

/**
 * Those that the user placed choose first, each alone. The others of one side stay together, from the largest on: in
 * a row below a wide mainland, and in a column beside any other. One that does not fit there goes alone.
 */
function groupsOf(insets: Sized[], [columns, rows]: Point): FrameGroup[] {
  const axis = columns > WIDE * rows ? 0 : 1;
  const longest = axis === 0 ? LONGEST_ROW * columns : rows;
  const endOf = ({ boxes }: FrameGroup): number => boxes[boxes.length - 1][2 + axis] + GUTTER;
  const placed: FrameGroup[] = [];
  const others: FrameGroup[] = [];
  for (const inset of insets) {
    const { place = 'auto', cells, isEast } = inset;
    const group = others.find(({ members }) => members[0].isEast === isEast);
    if (place !== 'auto' || !group || endOf(group) + cells[axis] > longest) {
      (place === 'auto' ? others : placed).push({ members: [inset], boxes: [[0, 0, ...cells]] });
      continue;
    }
    const [x, y] = axis === 0 ? [endOf(group), 0] : [0, endOf(group)];
    group.members.push(inset);
    group.boxes.push([x, y, x + cells[0], y + cells[1]]);
  }
  return [...placed, ...others];
}

/** By custom insets go low down, on the side where their land lies. */
function wishOf({ place, isEast }: Sized): Wish {
  if (Array.isArray(place)) return { point: place, isExact: true, isFirm: true };
  const side = SIDES[place as keyof typeof SIDES];
  return { point: side ?? [Number(isEast), 1], isExact: false, isFirm: Boolean(side) };
}
