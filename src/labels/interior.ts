/** The point of a shape that is farthest from its edge, where a label stands. */
import polylabel from 'polylabel';
import type { Box, Point } from '../base/box.js';
import type { MapData } from '../dataset/map-data.js';
import { clipRing } from '../mesh/clip.js';
import { Path } from '../mesh/lists.js';
import { rankWithin } from '../shapes/ranks.js';

export type Land = Pick<MapData, 'topology' | 'shapes'>;

export interface Pole {
  at: Point;
  /** How far it is from the edge. */
  radius: number;
}

/** Outlines are simplified, and poles are sought, to this share of a shape's size. */
export const PRECISION = 1 / 40;

/** A cycle of edges as x and y, within a tolerance. */
export function ringAlong(
  { topology, shapes }: Land,
  edges: Iterable<number>,
  tolerance: number,
): Float64Array {
  const { coords, ranks, extent } = shapes;
  const rank = tolerance > 0 ? rankWithin(tolerance, extent) : -1;
  const xy: number[] = [];
  for (const edge of edges) {
    const [first, last] = [topology.arcStart[edge >> 1], topology.arcStart[(edge >> 1) + 1] - 1];
    const [from, to, step] = edge & 1 ? [last, first, -1] : [first, last, 1];
    for (let vertex = from; vertex !== to; vertex += step)
      if (vertex === from || ranks[vertex] > rank) xy.push(coords[2 * vertex], coords[2 * vertex + 1]);
  }
  return Float64Array.from(xy);
}

export function simplifiedRingsOf(land: Land, part: number, tolerance: number): Float64Array[] {
  const { partStart, ringStart, ringEdges } = land.topology;
  return Array.from({ length: partStart[part + 1] - partStart[part] }, (_, i) => {
    const ring = partStart[part] + i;
    return ringAlong(land, ringEdges.subarray(ringStart[ring], ringStart[ring + 1]), tolerance);
  });
}

/** The shell comes first. Null if it has no inside at this precision. */
export function poleOf(rings: Float64Array[], precision: number): Pole | null {
  if (!(rings[0]?.length >= 6 && precision > 0)) return null;
  const polygon = rings
    .filter((xy) => xy.length >= 6)
    .map((xy) => Array.from({ length: xy.length / 2 }, (_, i): Point => [xy[2 * i], xy[2 * i + 1]]));
  const pole = polylabel(polygon, precision);
  return pole.distance > 0 ? { at: [pole[0], pole[1]], radius: pole.distance } : null;
}

export function poleOfPart(land: Land, part: number): Pole | null {
  const tolerance = PRECISION * Math.sqrt(land.shapes.partArea[part]);
  const rough = poleOf(simplifiedRingsOf(land, part, tolerance), 3 * tolerance);
  // A thin shape may have been simplified away from under its pole.
  return rough && rough.radius > 2 * tolerance
    ? rough
    : poleOf(simplifiedRingsOf(land, part, 0), tolerance / 8);
}

/** The pole of what a window shows of a part. */
export function poleWithin(land: Land, part: number, window: Box): Pole | null {
  const precision = (PRECISION * Math.min(window[2] - window[0], window[3] - window[1])) / 4;
  const [path, spare] = [new Path(), new Path()];
  const rings = simplifiedRingsOf(land, part, precision).map((xy) => {
    path.count = 0;
    for (let i = 0; i < xy.length; i += 2) path.push(xy[i], xy[i + 1], 0);
    clipRing(path, 0, window, spare);
    return path.xy.slice(0, 2 * path.count);
  });
  return poleOf(rings, precision);
}
