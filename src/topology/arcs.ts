/** Stores each stretch, or each pair of twins, once as an arc. */
import type { Rings } from './rings.js';
import type { MatchedStretches } from './stretches.js';
import type { Topology } from './topology.js';

export type Arcs = Omit<Topology, 'partFeature' | 'landMassCount'>;

/** `scratch` has a number for each point. */
export function storeArcs(stretches: MatchedStretches, scratch: Int32Array): Arcs {
  const { rings, ringStart } = stretches;
  const { ringEdges, arcCount, vertexCount } = numberEdges(stretches);
  const arcs: Arcs = {
    coords: new Float64Array(2 * vertexCount),
    arcStart: new Uint32Array(arcCount + 1),
    edgePart: new Int32Array(2 * arcCount).fill(-1),
    edgeJunction: new Uint32Array(2 * arcCount),
    junctionCount: 0,
    ringEdges,
    ringStart,
    partStart: rings.partStart,
  };
  const junctionOf = scratch.fill(-1, 0, rings.coords.length / 2);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) storeRing(stretches, ring, arcs, junctionOf);
  return arcs;
}

function numberEdges({ twin, segmentCount }: MatchedStretches): {
  ringEdges: Uint32Array;
  arcCount: number;
  vertexCount: number;
} {
  const numbering = { ringEdges: new Uint32Array(twin.length), arcCount: 0, vertexCount: 0 };
  for (let stretch = 0; stretch < twin.length; stretch++) {
    if (twin[stretch] >= 0 && twin[stretch] < stretch) {
      numbering.ringEdges[stretch] = numbering.ringEdges[twin[stretch]] + 1;
    } else {
      numbering.ringEdges[stretch] = 2 * numbering.arcCount++;
      numbering.vertexCount += segmentCount[stretch] + 1;
    }
  }
  return numbering;
}

function storeRing(stretches: MatchedStretches, ring: number, arcs: Arcs, junctionOf: Int32Array): void {
  const { rings, ringStart, part, slot, segmentCount, first, last } = stretches;
  const { coords, arcStart, edgePart, edgeJunction, ringEdges } = arcs;
  for (let stretch = ringStart[ring]; stretch < ringStart[ring + 1]; stretch++) {
    const edge = ringEdges[stretch];
    edgePart[edge] = part[stretch];
    if (edge & 1) continue;
    if (junctionOf[first[stretch]] < 0) junctionOf[first[stretch]] = arcs.junctionCount++;
    if (junctionOf[last[stretch]] < 0) junctionOf[last[stretch]] = arcs.junctionCount++;
    edgeJunction[edge] = junctionOf[first[stretch]];
    edgeJunction[edge + 1] = junctionOf[last[stretch]];
    const arc = edge >> 1;
    arcStart[arc + 1] = arcStart[arc] + segmentCount[stretch] + 1;
    copyVertices(rings, ring, slot[stretch], coords, arcStart[arc], arcStart[arc + 1]);
  }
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
