import { type Box, boxMeets } from '../base/box.js';
import type { Tree } from '../hierarchy/tree.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import { List } from '../mesh/lists.js';
import type { Search } from './search.js';

/** The slot is part of no area that the search found. */
export const UNSEEN = -1;

/** What each slot of a mesh shows. The mesh may be finer than the frame, and then several slots show one area. */
export class Slots {
  /** The node that each slot is drawn as a part of, or `UNSEEN`. */
  readonly shown = new List(new Int32Array(2 ** 12));
  readonly tints = new List(new Int32Array(2 ** 12));
  readonly vertexTints = new List(new Int32Array(2 ** 16));
  private painted: CutMesh | null = null;

  constructor(private readonly tree: Tree) {}

  /** Both the slots and the search's nodes are in the order of the tree's `parts`, so one pass pairs them. */
  paint(mesh: CutMesh, { nodes, nodeTints, count }: Search): void {
    const { start, size } = this.tree;
    const { nodes: slotNodes, vertexStart } = mesh;
    const shown = this.shown.resize(slotNodes.length);
    const tints = this.tints.resize(slotNodes.length);
    const vertexTints = this.vertexTints.resize(mesh.positions.length / 2);
    const isRepaint = mesh === this.painted;
    this.painted = mesh;
    for (let slot = 0, found = 0; slot < slotNodes.length; slot++) {
      const place = start[slotNodes[slot]];
      while (found < count && start[nodes[found]] + size[nodes[found]] <= place) found++;
      const isSeen = found < count && start[nodes[found]] <= place;
      const tint = isSeen ? nodeTints[found] : 0;
      shown[slot] = isSeen ? nodes[found] : UNSEEN;
      if (isRepaint && tints[slot] === tint) continue;
      tints[slot] = tint;
      for (let vertex = vertexStart[slot], end = vertexStart[slot + 1]; vertex < end; vertex++)
        vertexTints[vertex] = tint;
    }
  }
}

/** The stretches of a mesh's blocks that meet a box, each as its first block and the one after its last. */
export function blocksMeeting({ blockBoxes }: CutMesh, box: Box): [first: number, end: number][] {
  const stretches: [number, number][] = [];
  for (let block = 0; block < blockBoxes.length / 4; block++) {
    if (!boxMeets(blockBoxes, block, box)) continue;
    const last = stretches.at(-1);
    if (last?.[1] === block) last[1]++;
    else stretches.push([block, block + 1]);
  }
  return stretches;
}
