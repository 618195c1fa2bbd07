/** The outline of a merged area: its parts' edges, less those that they share. */
import type { Topology } from '../topology/topology.js';
import type { Tree } from './tree.js';

export class Outlines {
  constructor(
    private readonly topology: Topology,
    private readonly nextEdge: Uint32Array,
    private readonly tree: Tree,
  ) {}

  /** The edge that follows in an outline at a level: turns about the junction, over dissolved arcs. */
  after(edge: number, level: number): number {
    let next = this.nextEdge[edge];
    while (this.tree.arcEnd[next >> 1] < level) next = this.nextEdge[next ^ 1];
    return next;
  }

  /** Every edge of a node's outline, in no order. Branches that lie wholly inside it are not searched. */
  edgesOf(node: number): number[] {
    const { partStart, ringStart, ringEdges } = this.topology;
    const { small, large, partCount, lastingEdge, arcEnd } = this.tree;
    const edges: number[] = [];
    const waiting: number[] = [];
    for (let next: number | undefined = node; next !== undefined; next = waiting.pop()) {
      if (lastingEdge[next] < 0 || arcEnd[lastingEdge[next] >> 1] <= node) continue;
      if (next >= partCount) {
        waiting.push(small[next - partCount], large[next - partCount]);
        continue;
      }
      for (let at = ringStart[partStart[next]]; at < ringStart[partStart[next + 1]]; at++) {
        if (arcEnd[ringEdges[at] >> 1] > node) edges.push(ringEdges[at]);
      }
    }
    return edges;
  }

  /** A node's outline as cycles of edges. None passes a junction twice, so a hole that touches is its own. */
  ringsOf(node: number): number[][] {
    const { edgeJunction } = this.topology;
    const rings: number[][] = [];
    const unwalked = new Set(this.edgesOf(node));
    const placeOfJunction = new Map<number, number>();
    for (const first of unwalked) {
      const path: number[] = [];
      for (let edge = first; unwalked.delete(edge); edge = this.after(edge, node + 1)) {
        placeOfJunction.set(edgeJunction[edge], path.push(edge) - 1);
        const loopStart = placeOfJunction.get(edgeJunction[edge ^ 1]);
        if (loopStart === undefined) continue;
        const ring = path.splice(loopStart);
        for (const passed of ring) placeOfJunction.delete(edgeJunction[passed]);
        rings.push(ring);
      }
    }
    return rings;
  }
}
