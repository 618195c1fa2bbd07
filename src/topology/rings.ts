import { signedArea } from '../rings/ring.js';

/**
 * Rings as sequences of points. A point is the index of the first source vertex with its coordinates, so
 * equal coordinates are equal numbers, and a repair only has to rewrite numbers.
 *
 * An index into `points` is a slot. It also names the segment from that slot to the next in its ring.
 */
export interface Rings {
  /** x and y of every point. */
  coords: Float64Array;
  points: Uint32Array;
  /** Ring r holds the slots from `ringStart[r]` up to `ringStart[r + 1]`. */
  ringStart: Uint32Array;
  /** Part p holds the rings from `partStart[p]` up to `partStart[p + 1]`. The first is its shell. */
  partStart: Uint32Array;
}

/** The rings of one part, shell first. */
export type PartRings = ArrayLike<number>[];

/** The `signedArea` of a ring of points. */
export function ringArea(coords: Float64Array, ring: ArrayLike<number>): number {
  const xy = new Float64Array(2 * ring.length);
  for (let i = 0; i < xy.length; i++) xy[i] = coords[2 * ring[i >> 1] + (i & 1)];
  return signedArea(xy);
}

export function ringLength(coords: Float64Array, ring: ArrayLike<number>): number {
  let length = 0;
  for (let i = 0; i < ring.length; i++) length += distance(coords, ring[i], ring[(i + 1) % ring.length]);
  return length;
}

export function distance(coords: Float64Array, one: number, other: number): number {
  const dx = coords[2 * one] - coords[2 * other];
  const dy = coords[2 * one + 1] - coords[2 * other + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

export function ringsOfPart({ points, ringStart, partStart }: Rings, part: number): Uint32Array[] {
  const rings: Uint32Array[] = [];
  for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
    rings.push(points.subarray(ringStart[ring], ringStart[ring + 1]));
  }
  return rings;
}

/** A copy in which some parts have other rings. The replacements are in order of part. */
export function replaceParts(rings: Rings, replacements: Map<number, PartRings>): Rings {
  if (replacements.size === 0) return rings;
  let slotCount = rings.points.length;
  let ringCount = rings.ringStart.length - 1;
  for (const [part, replacement] of replacements) {
    const firstRing = rings.partStart[part];
    const endRing = rings.partStart[part + 1];
    slotCount -= rings.ringStart[endRing] - rings.ringStart[firstRing];
    ringCount += replacement.length - (endRing - firstRing);
    for (const ring of replacement) slotCount += ring.length;
  }

  const points = new Uint32Array(slotCount);
  const ringStart = new Uint32Array(ringCount + 1);
  const partStart = new Uint32Array(rings.partStart.length);
  let written = 0;
  let part = 0;
  const keepUpTo = (endPart: number): void => {
    const firstRing = rings.partStart[part];
    const endRing = rings.partStart[endPart];
    const shift = ringStart[written] - rings.ringStart[firstRing];
    points.set(
      rings.points.subarray(rings.ringStart[firstRing], rings.ringStart[endRing]),
      ringStart[written],
    );
    for (; part < endPart; part++) partStart[part + 1] = rings.partStart[part + 1] + written - firstRing;
    for (let ring = firstRing; ring < endRing; ring++)
      ringStart[++written] = rings.ringStart[ring + 1] + shift;
  };
  for (const [replaced, replacement] of replacements) {
    keepUpTo(replaced);
    for (const ring of replacement) {
      points.set(ring, ringStart[written]);
      ringStart[written + 1] = ringStart[written] + ring.length;
      written++;
    }
    partStart[++part] = written;
  }
  keepUpTo(partStart.length - 1);
  return { coords: rings.coords, points, ringStart, partStart };
}
