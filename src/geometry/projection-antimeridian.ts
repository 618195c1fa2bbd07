/**
 * Some files cut their rings at 180°, and need nothing. Others let a ring step from 179° to -179°, which
 * on a plane is an edge round the world. Such a ring is carried on past 180° instead, and one that
 * circles a pole is closed through that pole. This comes before topology, which works on the plane.
 */
import type { Warn } from '../errors.js';
import type { Crs } from './crs.js';
import type { Polygons } from './polygons.js';
import { frameOf } from './projection-fit.js';
import { type Bounds, boundsOf } from './projection-math.js';
import { PolygonBuilder } from './ring-builder.js';

/** A narrower edge is taken at its word, as RFC 7946 says that all should be. */
const JUMP = 270;

interface Unwrapped {
  points: Float64Array;
  /** The whole turns to add to each longitude. They are added once, so that equal points stay equal. */
  turns: Int32Array;
  box: Bounds;
  hasJump: boolean;
}

/** Returns the same object if no ring jumps. Features keep their numbers. */
export function unwrapAntimeridian(polygons: Polygons, crs: Crs, warn: Warn): Polygons {
  if (crs.kind !== 'geographic' || crs.degreesPerUnit !== 1 || !hasJump(polygons)) return polygons;
  const { coords, ringStart, partStart, partFeature } = polygons;
  const [west, , east] = boundsOf(coords);
  const middle = 180 * Math.round((west + east) / 360);
  const rings = Array.from({ length: ringStart.length - 1 }, (_, ring) =>
    unwrap(coords.subarray(2 * ringStart[ring], 2 * ringStart[ring + 1]), middle),
  );
  // A region moves as one, so that neighbours on either side of 180° still share their borders.
  const { seam } = frameOf(Float64Array.from(rings.flatMap(({ box }) => box)));
  const centre = seam === null ? middle : seam + 180;

  const builder = new PolygonBuilder(coords.length / 2);
  for (let part = 0, end = 0; part < partFeature.length; part = end) {
    while (partFeature[end] === partFeature[part]) end++;
    const own = rings.slice(partStart[part], partStart[end]);
    const jumping = own.filter((ring) => ring.hasJump);
    for (let next = part; next < end; next++) {
      for (const ring of rings.slice(partStart[next], partStart[next + 1])) {
        const host = jumping.find((other) => other !== ring && holds(other.box, ring.box));
        const shift = host
          ? turnsTo(middleOf(host.box), ring.box) + turnsTo(centre, host.box)
          : turnsTo(centre, ring.box);
        add(builder, ring, shift);
      }
      // Holes were told from shells while the rings still jumped, so they are told again.
      if (jumping.length === 0) builder.nestRings();
    }
    // A feature that was only a line across 180° stays as it was, since the table has a row for it.
    if (!builder.endFeature()) {
      for (const ring of own) add(builder, { ...ring, turns: ring.turns.fill(0) }, 0);
      builder.endFeature();
    }
  }
  warn(
    'antimeridian-unwrapped',
    `Rings that jump from one end of the longitudes to the other were read as crossing that meridian: ${rings.filter((ring) => ring.hasJump).length}. Longitudes near it may now differ from the file's by 360°.`,
  );
  return builder.finish(() => {});
}

function hasJump({ coords, ringStart }: Polygons): boolean {
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const start = 2 * ringStart[ring];
    const end = 2 * ringStart[ring + 1];
    for (let from = end - 2, to = start; to < end; from = to, to += 2) {
      if (
        Math.abs(coords[to] - coords[from]) >= JUMP &&
        turnAt(coords.subarray(start, end), (to - start) / 2)
      ) {
        return true;
      }
    }
  }
  return false;
}

/** 1 if the edge that ends at this vertex jumps eastwards across the meridian, -1 if westwards, else 0. */
function turnAt(points: Float64Array, vertex: number): number {
  const at = (offset: number): number => (2 * (vertex + offset) + 2 * points.length) % points.length;
  const [from, to] = [points[at(-1)], points[at(0)]];
  if (Math.abs(to - from) < JUMP) return 0;
  // The top or bottom of a ring that was cut, such as Antarctica's edge along the pole.
  const isAlongPole = Math.abs(points[at(-1) + 1] + points[at(0) + 1]) >= 180;
  const isFullWidth = Math.abs(to - from) > 359.99 && points[at(-2)] === from && points[at(1)] === to;
  const rise = (a: number, b: number): number => points[at(b) + 1] - points[at(a) + 1];
  return isAlongPole || (isFullWidth && rise(-2, -1) * rise(0, 1) < 0) ? 0 : Math.sign(from - to);
}

function unwrap(points: Float64Array, middle: number): Unwrapped {
  const box = boundsOf(points);
  const turns = new Int32Array(points.length / 2);
  if (box[2] - box[0] < JUMP) return { points, turns, box, hasJump: false };
  const steps = turns.map((_, vertex) => turnAt(points, vertex));
  if (steps.reduce((sum, step) => sum + step) !== 0) return closeThroughPole(points, steps, middle);
  for (let vertex = 1; vertex < turns.length; vertex++) turns[vertex] = turns[vertex - 1] + steps[vertex];
  const placed = points.map((value, i) => (i & 1 ? value : value + 360 * turns[i >> 1]));
  return { points, turns, box: boundsOf(placed), hasJump: steps.some(Boolean) };
}

/** The ring is opened where it crosses the meridian nearest to the pole, so the new edges cross nothing. */
function closeThroughPole(points: Float64Array, steps: Int32Array, middle: number): Unwrapped {
  const count = steps.length;
  const [, south, , north] = boundsOf(points);
  const pole = south + north > 0 ? 90 : -90;
  let first = steps.findIndex(Boolean);
  steps.forEach((step, vertex) => {
    if (step && points[2 * vertex + 1] * pole > points[2 * first + 1] * pole) first = vertex;
  });
  const outline: number[] = [];
  for (let k = 0, turns = 0; k < count; k++) {
    const vertex = (first + k) % count;
    if (k > 0) turns += steps[vertex];
    outline.push(points[2 * vertex] + 360 * turns, points[2 * vertex + 1]);
  }
  const [start, end] = [middle - 180 * steps[first], middle + 180 * steps[first]];
  const [lastLon, lastLat] = outline.slice(-2);
  const [before, after] = [Math.abs(end - lastLon), Math.abs(outline[0] - start)];
  const lat = lastLat + (outline[1] - lastLat) * (before / (before + after) || 0);
  // A vertex a degree lets the edge follow the curve of the map's outline.
  const length = Math.ceil(Math.abs(pole - lat)) || 1;
  for (let k = 0; k <= length; k++) outline.push(end, lat + ((pole - lat) * k) / length);
  for (let k = length; k >= 0; k--) outline.push(start, lat + ((pole - lat) * k) / length);
  const closed = Float64Array.from(outline);
  return { points: closed, turns: new Int32Array(closed.length / 2), box: boundsOf(closed), hasJump: true };
}

function middleOf(box: Bounds): number {
  return (box[0] + box[2]) / 2;
}

/** The whole turns that bring a box nearest to a meridian. */
function turnsTo(lon: number, box: Bounds): number {
  const turns = (lon - middleOf(box)) / 360;
  return Math.abs(turns) <= 0.5 ? 0 : Math.round(turns);
}

function holds(outer: Bounds, inner: Bounds): boolean {
  const shift = 360 * turnsTo(middleOf(outer), inner);
  return (
    inner[0] + shift >= outer[0] &&
    inner[2] + shift <= outer[2] &&
    inner[1] >= outer[1] &&
    inner[3] <= outer[3]
  );
}

function add(builder: PolygonBuilder, { points, turns }: Unwrapped, shift: number): void {
  const at = builder.reserve(turns.length);
  for (let vertex = 0; vertex < turns.length; vertex++) {
    builder.coords[at + 2 * vertex] = points[2 * vertex] + 360 * (turns[vertex] + shift);
    builder.coords[at + 2 * vertex + 1] = points[2 * vertex + 1];
  }
  builder.addRing(turns.length);
}
