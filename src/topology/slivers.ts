/** Finds the thin gaps and overlaps that unmatched segments still enclose. */

import { ringLength } from './rings.js';
import type { Segments } from './segments.js';

/** The closed loops, as lists of segments, that are no wider than `reach`. No segment is in two. */
export function findSlivers(coords: Float64Array, segments: Segments, reach: number): number[][] {
  return findLoops(segments).filter((loop) => {
    const points = loop.map((segment) => segments.from[segment]);
    // For a triangle, this is the diameter of the largest circle that fits inside.
    return (4 * sweptArea(coords, points)) / ringLength(coords, points) <= reach;
  });
}

function findLoops({ count, from, to }: Segments): number[][] {
  const firstLeaving = new Map<number, number>();
  const nextLeaving = new Int32Array(count);
  for (let segment = 0; segment < count; segment++) {
    nextLeaving[segment] = firstLeaving.get(from[segment]) ?? -1;
    firstLeaving.set(from[segment], segment);
  }

  const loops: number[][] = [];
  const path: number[] = [];
  const depthOf = new Map<number, number>();
  for (let point of from.subarray(0, count)) {
    for (;;) {
      const segment = firstLeaving.get(point) ?? -1;
      if (segment < 0) {
        // A dead end, where a border goes on as open coast.
        if (path.length === 0) break;
        point = from[path.pop() as number];
        depthOf.delete(point);
        continue;
      }
      firstLeaving.set(point, nextLeaving[segment]);
      depthOf.set(point, path.length);
      path.push(segment);
      point = to[segment];
      const depth = depthOf.get(point);
      if (depth === undefined) continue;
      const loop = path.splice(depth);
      for (const member of loop) depthOf.delete(from[member]);
      loops.push(loop);
    }
  }
  return loops;
}

/** Never less than the area enclosed, even by a loop that crosses itself. */
function sweptArea(coords: Float64Array, points: number[]): number {
  const x = (i: number): number => coords[2 * points[i]] - coords[2 * points[0]];
  const y = (i: number): number => coords[2 * points[i] + 1] - coords[2 * points[0] + 1];
  let sum = 0;
  for (let i = 2; i < points.length; i++) sum += Math.abs(x(i - 1) * y(i) - x(i) * y(i - 1));
  return sum / 2;
}
