/**
 * Finds the vertices that must not be rounded. A ring can only collapse, or two borders cross, by a vertex
 * passing through a segment. So wherever a vertex V is close to a segment AB, all three stay as they are.
 *
 *        \   /
 *          V
 *   A-------------B
 */
import RBush, { type BBox } from 'rbush';
import { boxOfVertices } from '../../base/box.js';
import type { Topology } from '../../topology/topology.js';

/** A few segments of one arc, in a box with a margin. */
interface BoxedVertices extends BBox {
  first: number;
  last: number;
}

const RUN_LENGTH = 24;

/** 1 for each vertex of a pair that is within `reach`. The ends of arcs that meet get the same answer. */
export function findFragile(topology: Topology, reach: number): Uint8Array {
  const { coords, arcStart, edgeJunction, junctionCount } = topology;
  const runs: BoxedVertices[] = [];
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    for (let first = arcStart[arc]; first < arcStart[arc + 1] - 1; first += RUN_LENGTH) {
      const last = Math.min(first + RUN_LENGTH, arcStart[arc + 1] - 1);
      const [west, south, east, north] = boxOfVertices(coords, first, last + 1);
      runs.push({
        minX: west - reach,
        minY: south - reach,
        maxX: east + reach,
        maxY: north + reach,
        first,
        last,
      });
    }
  }
  const fragile = new Uint8Array(coords.length / 2);
  const index = new RBush<BoxedVertices>().load(runs);
  for (const run of runs)
    for (const other of index.search(run)) markClose(coords, other, run, reach, fragile);

  const vertexOf = (edge: number): number => arcStart[(edge + 1) >> 1] - (edge & 1);
  const atJunction = new Uint8Array(junctionCount);
  for (let edge = 0; edge < edgeJunction.length; edge++)
    atJunction[edgeJunction[edge]] |= fragile[vertexOf(edge)];
  for (let edge = 0; edge < edgeJunction.length; edge++)
    fragile[vertexOf(edge)] = atJunction[edgeJunction[edge]];
  return fragile;
}

function markClose(
  coords: Float64Array,
  vertices: BoxedVertices,
  segments: BoxedVertices,
  reach: number,
  fragile: Uint8Array,
): void {
  for (let vertex = vertices.first; vertex <= vertices.last; vertex++) {
    const x = coords[2 * vertex];
    const y = coords[2 * vertex + 1];
    if (x < segments.minX || x > segments.maxX || y < segments.minY || y > segments.maxY) continue;
    for (let from = segments.first; from < segments.last; from++) {
      const ax = coords[2 * from] - x;
      const bx = coords[2 * from + 2] - x;
      if ((ax > reach && bx > reach) || (ax < -reach && bx < -reach)) continue;
      const ay = coords[2 * from + 1] - y;
      const by = coords[2 * from + 3] - y;
      if ((ax === 0 && ay === 0) || (bx === 0 && by === 0)) continue;
      const dx = bx - ax;
      const dy = by - ay;
      const along = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
      if ((ax + along * dx) ** 2 + (ay + along * dy) ** 2 > reach * reach) continue;
      fragile[vertex] = fragile[from] = fragile[from + 1] = 1;
    }
  }
}
