/**
 * Finds the points where rings meet or part.
 *
 *   A---B---C      The rings AGHEB and BEHIC both pass E between B and H, so E is no junction. They reach B
 *   |   E   |      and H from different points, so those are.
 *   G---H---I
 */
import type { Rings } from './rings.js';

/** For each point, 1 if it is a junction. `scratch` has two numbers for each point. */
export function findJunctions({ coords, points, ringStart }: Rings, scratch: Int32Array): Uint8Array {
  const isJunction = new Uint8Array(coords.length / 2);
  scratch.fill(-1);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    markJunctions(points, ringStart[ring], ringStart[ring + 1], scratch, isJunction);
  }
  return isJunction;
}

/** `around` holds, for each point, the points before and after its first visit. */
function markJunctions(
  points: Uint32Array,
  start: number,
  end: number,
  around: Int32Array,
  isJunction: Uint8Array,
): void {
  let before = points[end - 1] | 0;
  for (let slot = start; slot < end; slot++) {
    const point = points[slot] | 0;
    const after = points[slot + 1 < end ? slot + 1 : start] | 0;
    const one = around[2 * point];
    if (one < 0) {
      around[2 * point] = before;
      around[2 * point + 1] = after;
    } else {
      const other = around[2 * point + 1];
      if ((one !== after || other !== before) && (one !== before || other !== after)) isJunction[point] = 1;
    }
    if (before === after) isJunction[point] = 1;
    before = point;
  }
}
