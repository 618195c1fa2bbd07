/**
 * Finds the vertices that must not be rounded. A ring can only collapse, or two borders cross, by a vertex
 * passing through a segment. So wherever a vertex V is close to a segment AB, all three stay as they are.
 *
 *        \   /
 *          V
 *   A-------------B
 */
import Flatbush from 'flatbush';
import { type Box, boxOfVertices } from '../../base/box.js';
import type { Topology } from '../../topology/topology.js';

/** A run is a few segments of one arc. A large map has millions, so they are indexed without an object for each. */
const RUN_LENGTH = 24;
const NODE_SIZE = 8;

/** 1 for each vertex of a pair that is within `reach`. The ends of arcs that meet get the same answer. */
export function findFragile(topology: Topology, reach: number): Uint8Array {
  const { coords, arcStart, edgeJunction, junctionCount } = topology;
  const { firsts, lasts } = runsOf(arcStart);
  const boxOf = (run: number): Box => {
    const [west, south, east, north] = boxOfVertices(coords, firsts[run], lasts[run] + 1);
    return [west - reach, south - reach, east + reach, north + reach];
  };
  const fragile = new Uint8Array(coords.length / 2);
  if (firsts.length === 0) return fragile;
  const index = new Flatbush(firsts.length, NODE_SIZE);
  for (let run = 0; run < firsts.length; run++) index.add(...boxOf(run));
  index.finish();
  for (let run = 0; run < firsts.length; run++) {
    const [west, south, east, north] = boxOf(run);
    for (const other of index.search(west, south, east, north)) {
      for (let vertex = firsts[other]; vertex <= lasts[other]; vertex++) {
        const x = coords[2 * vertex];
        const y = coords[2 * vertex + 1];
        if (x >= west && x <= east && y >= south && y <= north)
          markClose(coords, vertex, firsts[run], lasts[run], reach, fragile);
      }
    }
  }

  const vertexOf = (edge: number): number => arcStart[(edge + 1) >> 1] - (edge & 1);
  const atJunction = new Uint8Array(junctionCount);
  for (let edge = 0; edge < edgeJunction.length; edge++)
    atJunction[edgeJunction[edge]] |= fragile[vertexOf(edge)];
  for (let edge = 0; edge < edgeJunction.length; edge++)
    fragile[vertexOf(edge)] = atJunction[edgeJunction[edge]];
  return fragile;
}

/** The first and the last vertex of each. */
function runsOf(arcStart: Uint32Array): { firsts: Uint32Array; lasts: Uint32Array } {
  const most = arcStart.length + Math.ceil(arcStart[arcStart.length - 1] / RUN_LENGTH);
  const [firsts, lasts] = [new Uint32Array(most), new Uint32Array(most)];
  let count = 0;
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    for (let first = arcStart[arc]; first < arcStart[arc + 1] - 1; first += RUN_LENGTH) {
      firsts[count] = first;
      lasts[count++] = Math.min(first + RUN_LENGTH, arcStart[arc + 1] - 1);
    }
  }
  return { firsts: firsts.subarray(0, count), lasts: lasts.subarray(0, count) };
}

/** Tries one vertex against the segments from `first` to `last`. */
function markClose(
  coords: Float64Array,
  vertex: number,
  first: number,
  last: number,
  reach: number,
  fragile: Uint8Array,
): void {
  const x = coords[2 * vertex];
  const y = coords[2 * vertex + 1];
  for (let from = first; from < last; from++) {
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
