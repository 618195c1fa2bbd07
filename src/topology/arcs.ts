/** Cuts rings at their junctions, and stores each stretch that two rings share once. */
import type { Matching } from './match.js';
import { type Rings, ringParts } from './rings.js';
import type { Topology } from './topology.js';

export type Arcs = Omit<Topology, 'partFeature' | 'landMassCount'>;

/** Uses up the matching. */
export function cutArcs(rings: Rings, { twin, isJunction }: Matching): Arcs {
  const { points, coords: pointCoords } = rings;
  const ringPart = ringParts(rings);
  const { ringStart, arcCount, vertexCount } = countArcs(rings, { twin, isJunction });
  const coords = new Float64Array(2 * vertexCount);
  const arcStart = new Uint32Array(arcCount + 1);
  const edgePart = new Int32Array(2 * arcCount).fill(-1);
  const edgeJunction = new Uint32Array(2 * arcCount);
  const ringEdges = new Uint32Array(ringStart[ringPart.length]);

  let arc = 0;
  let vertex = 0;
  for (let ring = 0; ring < ringPart.length; ring++) {
    const start = rings.ringStart[ring];
    const end = rings.ringStart[ring + 1];
    let written = ringStart[ring];
    for (let first = start; first < end; first++) {
      if (!isJunction[points[first]]) continue;
      // The ring that stored an arc left -2 - edge as the twin of the slot where its neighbour joins it.
      const edge = twin[first] < -1 ? -2 - twin[first] : 2 * arc;
      ringEdges[written++] = edge;
      edgePart[edge] = ringPart[ring];
      if (edge & 1) continue;

      let slot = first;
      let last = first;
      for (let length = 0; ; length++) {
        const point = points[slot];
        coords[2 * vertex] = pointCoords[2 * point];
        coords[2 * vertex + 1] = pointCoords[2 * point + 1];
        vertex++;
        if (length > 0 && isJunction[point]) break;
        last = slot;
        slot = slot + 1 === end ? start : slot + 1;
      }
      edgeJunction[edge] = points[first];
      edgeJunction[edge + 1] = points[slot];
      if (twin[last] >= 0) twin[twin[last]] = -2 - (edge + 1);
      arcStart[++arc] = vertex;
    }
  }

  const junctionCount = renumber(edgeJunction, isJunction.length);
  const { partStart } = rings;
  return { coords, arcStart, edgePart, edgeJunction, junctionCount, ringEdges, ringStart, partStart };
}

/** Also gives a junction to each ring that has none. */
function countArcs(
  rings: Rings,
  { twin, isJunction }: Matching,
): { ringStart: Uint32Array; arcCount: number; vertexCount: number } {
  const { points } = rings;
  const ringStart = new Uint32Array(rings.ringStart.length);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const end = rings.ringStart[ring + 1];
    let slot = rings.ringStart[ring];
    while (slot < end && !isJunction[points[slot]]) slot++;
    if (slot === end) isJunction[points[rings.ringStart[ring]]] = 1;
  }

  let edgeCount = 0;
  let arcCount = 0;
  let segmentCount = 0;
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const end = rings.ringStart[ring + 1];
    for (let slot = rings.ringStart[ring]; slot < end; slot++) {
      const startsEdge = isJunction[points[slot]];
      edgeCount += startsEdge;
      if (twin[slot] < 0 || twin[slot] > slot) {
        arcCount += startsEdge;
        segmentCount++;
      }
    }
    ringStart[ring + 1] = edgeCount;
  }
  return { ringStart, arcCount, vertexCount: segmentCount + arcCount };
}

/** Numbers the distinct values from 0 in order of appearance, and returns how many there are. */
function renumber(values: Uint32Array, limit: number): number {
  const numbers = new Uint32Array(limit);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (numbers[values[i]] === 0) numbers[values[i]] = ++count;
    values[i] = numbers[values[i]] - 1;
  }
  return count;
}
