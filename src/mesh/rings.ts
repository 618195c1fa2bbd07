import { type Box, boxIsWithin } from '../base/box.js';
import { signedArea } from '../rings/ring.js';
import { Chains } from './chains.js';
import { clipRing } from './clip.js';
import { type Detail, type Geometry, toDetail } from './detail.js';
import { type MeshMemory, Path } from './lists.js';

/** Puts a node's rings together from chains. Each call overwrites the last one's result. */
export class OutlineBuilder {
  /** A segment is tagged with its chain's side if this node draws that border, else `UNTAGGED`. */
  readonly path = new Path();
  /** Where each ring ends in the path. The shell is the first. */
  readonly ends: number[] = [];
  ringCount = 0;
  readonly chains: Chains;
  private readonly spare = new Path();
  private mapWindow: Box = [0, 0, 0, 0];
  /** The same window in the units of the path. */
  private window: Box = [0, 0, 0, 0];

  constructor(
    private readonly geometry: Geometry,
    memory: MeshMemory,
  ) {
    this.chains = new Chains(geometry, memory);
  }

  reset(detail: Detail): void {
    this.chains.reset(detail);
    this.mapWindow = detail.window;
    this.window = toDetail(detail, detail.window);
  }

  build(node: number): void {
    const { tree } = this.geometry;
    this.path.count = 0;
    this.ringCount = 0;
    if (tree.lastingEdge[node] < 0) return;
    const isClipped = !boxIsWithin(tree.box, node, this.mapWindow);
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
      chains.append(side, path);
      walked += chains.edgeCount(side);
      edge = this.geometry.outlines.after(chains.lastEdge(side), node + 1);
    } while (edge !== first);

    if (isClipped) clipRing(path, start, this.window, this.spare);
    areas?.push(Math.abs(signedArea(path.xy, 2 * start, 2 * path.count)));
    if (path.count - start < (this.ringCount === 0 ? 2 : 3)) path.count = start;
    else this.ends[this.ringCount++] = path.count;
    return walked;
  }
}
