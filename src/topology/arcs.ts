/** Stores each stretch, or each pair of twins, once as an arc. */
import type { Rings } from './rings.js';
import type { MatchedStretches } from './stretches.js';
import type { Topology } from './topology.js';

export type Arcs = Omit<Topology, 'partFeature' | 'landMassCount'>;

/** `scratch` has a number for each point. */
export function storeArcs(stretches: MatchedStretches, scratch: Int32Array): Arcs {
  const { rings, ringStart, twin, part, slot, segmentCount, first, last } = stretches;
  const ringEdges = new Uint32Array(twin.length);
  let arcCount = 0;
  let vertexCount = 0;
  for (let stretch = 0; stretch < twin.length; stretch++) {
    if (twin[stretch] >= 0 && twin[stretch] < stretch) {
      ringEdges[stretch] = ringEdges[twin[stretch]] + 1;
    } else {
      ringEdges[stretch] = 2 * arcCount++;
      vertexCount += segmentCount[stretch] + 1;
    }
  }

  const coords = new Float64Array(2 * vertexCount);
  const arcStart = new Uint32Array(arcCount + 1);
  const edgePart = new Int32Array(2 * arcCount).fill(-1);
  const edgeJunction = new Uint32Array(2 * arcCount);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    for (let stretch = ringStart[ring]; stretch < ringStart[ring + 1]; stretch++) {
      const edge = ringEdges[stretch];
      edgePart[edge] = part[stretch];
      if (edge & 1) continue;
      const arc = edge >> 1;
      edgeJunction[edge] = first[stretch];
      edgeJunction[edge + 1] = last[stretch];
      arcStart[arc + 1] = arcStart[arc] + segmentCount[stretch] + 1;
      copyVertices(rings, ring, slot[stretch], coords, arcStart[arc], arcStart[arc + 1]);
    }
  }

  const junctionCount = renumber(edgeJunction, scratch);
  const { partStart } = rings;
  return { coords, arcStart, edgePart, edgeJunction, junctionCount, ringEdges, ringStart, partStart };
}

function copyVertices(
  { coords, points, ringStart }: Rings,
  ring: number,
  firstSlot: number,
  target: Float64Array,
  start: number,
  end: number,
): void {
  const ringEnd = ringStart[ring + 1];
  for (let vertex = start, slot = firstSlot; vertex < end; vertex++) {
    target[2 * vertex] = coords[2 * points[slot]];
    target[2 * vertex + 1] = coords[2 * points[slot] + 1];
    if (++slot === ringEnd) slot = ringStart[ring];
  }
}

/** Numbers the distinct values from 0 in order of appearance, and returns how many there are. */
function renumber(values: Uint32Array, numbers: Int32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) numbers[values[i]] = -1;
  for (let i = 0; i < values.length; i++) {
    if (numbers[values[i]] < 0) numbers[values[i]] = count++;
    values[i] = numbers[values[i]];
  }
  return count;
}
