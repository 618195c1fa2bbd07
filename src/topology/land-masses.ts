import { DisjointSets } from '../base/disjoint-sets.js';

/** The number of sets of parts that are connected by shared arcs. */
export function countLandMasses(edgePart: Int32Array, partCount: number): number {
  const sets = new DisjointSets(partCount);
  let count = partCount;
  for (let edge = 0; edge < edgePart.length; edge += 2)
    if (edgePart[edge + 1] >= 0 && sets.join(edgePart[edge], edgePart[edge + 1])) count--;
  return count;
}
