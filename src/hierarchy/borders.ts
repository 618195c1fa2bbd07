/** When each arc and junction stops being part of an outline, as nodes merge. */
import type { Topology } from '../topology/topology.js';
import type { Merges } from './merge.js';

export type EdgeLinks = Pick<Topology, 'edgePart' | 'edgeJunction' | 'junctionCount'>;

/** Higher than any node: a coast, or a border that `within` keeps. Any higher, and engines would box it. */
export const NEVER = 0x3fffffff;

export interface BorderEnds {
  /** The node whose merge dissolves each arc. An arc borders a node on one side of it if this is higher. */
  arcEnd: Int32Array;
  /** The node whose merge leaves fewer than three arcs at each junction, or -1 if there never were three. */
  junctionEnd: Int32Array;
  /** The edge of each node's outline that lasts longest, or -1 if it has no outline. */
  lastingEdge: Int32Array;
  /** The number of edges in each node's outline. */
  edgeCount: Int32Array;
}

export function indexBorders(merges: Merges, size: Int32Array, basis: EdgeLinks): BorderEnds {
  const { small, large } = merges;
  const { edgePart } = basis;
  const partCount = size.length - small.length;
  const arcEnd = findArcEnds(merges, size, edgePart);
  const lastingEdge = new Int32Array(size.length).fill(-1);
  const edgeCount = new Int32Array(size.length);

  for (let edge = 0; edge < edgePart.length; edge++) {
    const part = edgePart[edge];
    if (part < 0) continue;
    edgeCount[part]++;
    if (arcEnd[edge >> 1] !== NEVER) edgeCount[arcEnd[edge >> 1]]--;
    lastingEdge[part] = longerLasting(arcEnd, lastingEdge[part], edge);
  }
  for (let merge = 0; merge < small.length; merge++) {
    const node = partCount + merge;
    edgeCount[node] += edgeCount[small[merge]] + edgeCount[large[merge]];
    if (edgeCount[node] > 0)
      lastingEdge[node] = longerLasting(arcEnd, lastingEdge[small[merge]], lastingEdge[large[merge]]);
  }
  return { arcEnd, junctionEnd: findJunctionEnds(arcEnd, basis), lastingEdge, edgeCount };
}

/** Of two edges, either of which may be -1. */
function longerLasting(arcEnd: Int32Array, one: number, other: number): number {
  return one < 0 || (other >= 0 && arcEnd[other >> 1] > arcEnd[one >> 1]) ? other : one;
}

/** The tree can be as deep as it is large, so common ancestors are sought in a union by size, which is shallow. */
export function findArcEnds({ small, large }: Merges, size: Int32Array, edgePart: Int32Array): Int32Array {
  const partCount = size.length - small.length;
  const leader = new Int32Array(size.length);
  const link = new Int32Array(partCount);
  const linkedBy = new Int32Array(partCount).fill(NEVER);
  for (let part = 0; part < partCount; part++) leader[part] = part;
  for (let merge = 0; merge < small.length; merge++) {
    const smallLeads = size[small[merge]] > size[large[merge]];
    const follower = leader[smallLeads ? large[merge] : small[merge]];
    leader[partCount + merge] = link[follower] = leader[smallLeads ? small[merge] : large[merge]];
    linkedBy[follower] = partCount + merge;
  }

  const arcEnd = new Int32Array(edgePart.length / 2).fill(NEVER);
  for (let arc = 0; arc < arcEnd.length; arc++) {
    let one = edgePart[2 * arc];
    let other = edgePart[2 * arc + 1];
    while (other >= 0 && one !== other) {
      arcEnd[arc] = Math.min(linkedBy[one], linkedBy[other]);
      if (arcEnd[arc] === NEVER) break;
      if (linkedBy[one] < linkedBy[other]) one = link[one];
      else other = link[other];
    }
  }
  return arcEnd;
}

function findJunctionEnds(arcEnd: Int32Array, { edgeJunction, junctionCount }: EdgeLinks): Int32Array {
  const last = new Int32Array(junctionCount).fill(-1);
  const second = new Int32Array(junctionCount).fill(-1);
  const third = new Int32Array(junctionCount).fill(-1);
  for (let edge = 0; edge < edgeJunction.length; edge++) {
    const junction = edgeJunction[edge];
    const end = arcEnd[edge >> 1];
    third[junction] = Math.max(third[junction], Math.min(second[junction], end));
    second[junction] = Math.max(second[junction], Math.min(last[junction], end));
    last[junction] = Math.max(last[junction], end);
  }
  return third;
}
