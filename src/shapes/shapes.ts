import { type Box, boxAround } from '../base/box.js';
import type { Topology } from '../topology/topology.js';
import { type Measures, measureParts } from './measures.js';
import { rankVertices, skipsOf } from './ranks.js';

/** The arcs of a topology as they are drawn, with y up, and what merging and drawing need to know of them. */
export interface Shapes extends Measures {
  /** Vertex for vertex with the topology's, and the same array where nothing is projected. */
  coords: Float64Array;
  ranks: Uint8Array;
  skips: Uint8Array;
  /** The edge that follows each edge in its ring. */
  nextEdge: Uint32Array;
  box: Box;
  /** The longer side of the box, which is the unit of ranks. */
  extent: number;
  totalArea: number;
  /** Whether the projection has y down, so that `coords` hold its -y. */
  flipped: boolean;
  /** How far the arcs stray from the source's, if they were simplified already. */
  error?: number;
}

/** The map's box also holds the `frames` of its insets. */
export function buildShapes(
  topology: Topology,
  projected: Float64Array,
  savedRanks?: Uint8Array,
  frames: Box[] = [],
): Shapes {
  let coords = projected;
  let measures = measureParts(topology, coords);
  const flipped = sum(measures.partArea) < 0 && projected !== topology.coords;
  if (flipped) {
    coords = projected.map((value, at) => (at % 2 ? -value : value));
    measures = measureParts(topology, coords);
  }
  const partArea = measures.partArea.map(Math.abs);
  const box = boxAround(Float64Array.from([boxAround(measures.partBox), ...frames].flat()));
  const extent = Math.max(box[2] - box[0], box[3] - box[1]) || 1;
  const ranks = savedRanks ?? rankVertices(coords, topology.arcStart, extent);
  return {
    ...measures,
    partArea,
    coords,
    ranks,
    skips: skipsOf(ranks),
    nextEdge: linkEdges(topology),
    box,
    extent,
    totalArea: sum(partArea),
    flipped,
  };
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function linkEdges({
  edgePart,
  ringEdges,
  ringStart,
}: Pick<Topology, 'edgePart' | 'ringEdges' | 'ringStart'>): Uint32Array {
  const nextEdge = new Uint32Array(edgePart.length);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    let previous = ringEdges[ringStart[ring + 1] - 1];
    for (let at = ringStart[ring]; at < ringStart[ring + 1]; at++) {
      nextEdge[previous] = ringEdges[at];
      previous = ringEdges[at];
    }
  }
  return nextEdge;
}
