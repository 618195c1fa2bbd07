/**
 * The rules of Simple Features for polygons, and the winding of RFC 7946. JSTS judges this in the tests. It
 * would add 42 KB gzipped, and takes 1,860 ms over the 35,489 polygons of France, where this takes 600 (Node 20).
 */

import type { Point } from '../base/box.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Ring } from './geometry.js';
import { pointKey, RingIndex, withoutRepeats } from './touches.js';

export function isValid(polygons: Ring[][]): boolean {
  const given = polygons.flat().map(withoutRepeats);
  const shellOf: number[] = [];
  for (const polygon of polygons) {
    const shell = shellOf.length;
    for (const _ of polygon) shellOf.push(shell);
  }
  if (given.length === 0 || given.some((ring) => ring.length < 4)) return false;
  const index = new RingIndex(given);
  if (shellOf.some((shell, ring) => Math.sign(index.areaOf(ring)) !== (shell === ring ? 1 : -1)))
    return false;
  const found = index.findTouches();
  if (!found) return false;
  const { rings, touches } = found;
  if (touches.size > 0 && touchesCloseALoop(rings, shellOf, touches)) return false;
  if (rings.length === 1) return true;

  // A hole lies in its shell and in no other hole of it. Any other shell round a ring has a hole round it too.
  const isInPlace = (point: Point, ring: number): boolean => {
    const around = index.ringsAround(point);
    around.delete(ring);
    if (shellOf[ring] !== ring && !around.delete(shellOf[ring])) return false;
    let depth = 0;
    for (const other of around) {
      if (shellOf[other] === shellOf[ring]) return false;
      depth += shellOf[other] === other ? 1 : -1;
    }
    return depth === 0;
  };
  return rings.every((points, ring) => samplesOf(points, touches).every((point) => isInPlace(point, ring)));
}

/** So they do where a ring touches itself, or where holes cut their polygon in two. */
function touchesCloseALoop(rings: Point[][], shellOf: number[], touches: Set<string>): boolean {
  const touching = new DisjointSets(rings.length);
  const firstAt = new Map<string, number>();
  return rings.some((points, ring) =>
    points.slice(1).some((point) => {
      if (!touches.has(pointKey(point))) return false;
      const place = `${shellOf[ring]} ${pointKey(point)}`;
      const first = firstAt.get(place);
      if (first === undefined) firstAt.set(place, ring);
      return first !== undefined && !touching.join(first, ring);
    }),
  );
}

/** A point of each stretch between touches, since a ring may change sides at any of them. */
function samplesOf(ring: Point[], touches: Set<string>): Point[] {
  const samples: Point[] = [];
  const isTouch = touches.size > 0 ? ring.map((point) => touches.has(pointKey(point))) : [];
  for (let i = 1; i < ring.length; i++) {
    if (!isTouch[i - 1]) continue;
    const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
    samples.push(isTouch[i] ? [(x0 + x1) / 2, (y0 + y1) / 2] : ring[i]);
  }
  return samples.length > 0 ? samples : [ring[0]];
}
