import { type Box, boxIsWithin } from '../shapes/box.js';
import { Chains } from './chains.js';
import { clipRing, UNTAGGED } from './clip.js';
import { type Detail, type Geometry, originOf } from './detail.js';
import { areaOfRing, Path } from './lists.js';

/** Puts a node's rings together from chains. Each call overwrites the last one's result. */
export class RingBuilder {
  /** A segment's tag is an arc of its chain if this node draws that border, else `UNTAGGED`. */
  readonly path = new Path();
  /** Where each ring ends in the path. The shell is the first. */
  readonly ends: number[] = [];
  ringCount = 0;
  readonly chains: Chains;
  private readonly spare = new Path();
  private readonly window: Box;

  constructor(
    private readonly geometry: Geometry,
    private readonly detail: Detail,
  ) {
    this.chains = new Chains(geometry, detail);
    const origin = originOf(detail);
    this.window = detail.window.map((side, i) => (side - origin[i % 2]) / detail.tolerance) as Box;
  }

  build(node: number): void {
    const { tree } = this.geometry;
    this.path.count = 0;
    this.ringCount = 0;
    if (tree.lastingEdge[node] < 0) return;
    const isClipped = !boxIsWithin(tree.box, node, this.detail.window);
    const walked = this.addRing(node, this.chains.startNear(tree.lastingEdge[node], node), isClipped, null);
    if (walked < tree.edgeCount[node]) this.addAllRings(node, isClipped);
  }

  /** Most areas have one ring. Only for the others is the whole outline searched. */
  private addAllRings(node: number, isClipped: boolean): void {
    const { outlines } = this.geometry;
    const starts: number[] = [];
    const unseen = new Set(outlines.edgesOf(node));
    for (const first of unseen) {
      starts.push(this.chains.startNear(first, node));
      for (let edge = first; unseen.delete(edge); ) edge = outlines.after(edge, node + 1);
    }
    const areas: number[] = [];
    this.path.count = this.ringCount = 0;
    for (const start of starts) this.addRing(node, start, false, areas);
    const shell = areas.reduce((largest, area, ring) => (area > areas[largest] ? ring : largest), 0);
    if (shell === 0 && !isClipped) return;
    this.path.count = this.ringCount = 0;
    for (const start of [...starts.splice(shell, 1), ...starts]) this.addRing(node, start, isClipped, null);
  }

  /** Returns the number of edges walked. */
  private addRing(node: number, first: number, isClipped: boolean, areas: number[] | null): number {
    const { chains, path } = this;
    const start = path.count;
    let walked = 0;
    let edge = first;
    do {
      const side = chains.side(edge);
      const last = chains.lastEdge(side);
      // Both sides must judge by the same arc.
      const judged = side & 1 ? last : edge;
      chains.append(side, this.drawsBorder(judged) ? judged >> 1 : UNTAGGED, path);
      walked += chains.edgeCount(side);
      edge = this.geometry.outlines.after(last, node + 1);
    } while (edge !== first);

    if (isClipped) clipRing(path, start, this.window, this.spare);
    areas?.push(Math.abs(areaOfRing(path.xy, start, path.count)));
    if (path.count - start < (this.ringCount === 0 ? 2 : 3)) path.count = start;
    else this.ends[this.ringCount++] = path.count;
    return walked;
  }

  /** A border is tinted like the area that draws it. That is the smaller, which can least spare the pixels. */
  private drawsBorder(edge: number): boolean {
    const { topology, tree } = this.geometry;
    const own = topology.edgePart[edge];
    const other = topology.edgePart[edge ^ 1];
    return (
      other < 0 || tree.area[own] < tree.area[other] || (tree.area[own] === tree.area[other] && own < other)
    );
  }
}
