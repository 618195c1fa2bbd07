import { orient2d } from 'robust-predicates';

/** A ring among others: the numbers of `coords` from `start` up to `end`. */
export interface RingSpan {
  start: number;
  end: number;
  /** Positive if it runs counter-clockwise with y up. */
  area: number;
  /** Split from a ring that crossed itself, so that its winding means nothing. */
  isLoop: boolean;
}

/** The shoelace formula, about the first point so that large coordinates lose no digits. */
export function signedArea(coords: Float64Array, start = 0, end = coords.length): number {
  const originX = coords[start];
  const originY = coords[start + 1];
  let sum = 0;
  for (let i = start + 2, x0 = 0, y0 = 0; i < end; i += 2) {
    const x1 = coords[i] - originX;
    const y1 = coords[i + 1] - originY;
    sum += x0 * y1 - x1 * y0;
    x0 = x1;
    y0 = y1;
  }
  return sum / 2;
}

/** The bits of what `castRay` finds. */
export const ODD_CROSSINGS = 1;
export const ON_EDGE = 2;

/**
 * Casts a ray to the right from a point, exactly, at a ring's edges that start from `from` up to `to`.
 * An edge through the point is not crossed, so of two rings that share it just one holds the point.
 */
export function castRay(
  ring: Float32Array | Float64Array,
  x: number,
  y: number,
  from = 0,
  to = ring.length,
): number {
  let found = 0;
  for (let i = from; i < to; i += 2) {
    const j = i + 2 < ring.length ? i + 2 : 0;
    const y0 = ring[i + 1];
    const y1 = ring[j + 1];
    if ((y0 - y) * (y1 - y) > 0) continue;
    const side = orient2d(ring[i], y0, ring[j], y1, x, y);
    if (side === 0 && (ring[i] - x) * (ring[j] - x) <= 0) found |= ON_EDGE;
    else if (y0 > y !== y1 > y && side < 0 === y1 > y) found ^= ODD_CROSSINGS;
  }
  return found;
}

export function encloses(ring: Float32Array | Float64Array, x: number, y: number): boolean {
  return (castRay(ring, x, y) & ODD_CROSSINGS) !== 0;
}

/** Keeps the first point first, so that a ring reads the same whichever way it was stored. */
export function reverseRing(coords: Float64Array, start: number, end: number): void {
  for (let i = start + 2, j = end - 2; i < j; i += 2, j -= 2) {
    const x = coords[i];
    const y = coords[i + 1];
    coords[i] = coords[j];
    coords[i + 1] = coords[j + 1];
    coords[j] = x;
    coords[j + 1] = y;
  }
}
