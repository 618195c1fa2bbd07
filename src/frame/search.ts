import { type Box, boxIsWithin } from '../base/box.js';
import type { Tree } from '../hierarchy/tree.js';
import { PixelGrid } from '../mesh/pixel-grid.js';
import type { Viewport } from '../mesh/viewport.js';
import type { Splits } from './splits.js';
import { mixTints, type Tints } from './tints.js';

const NONE_HELD = 0x3fffffff;

/** The depth-first search for the areas that a frame draws, each with its colour. Each run overwrites the last. */
export class Search {
  count = 0;
  readonly nodes: Int32Array;
  readonly nodeTints: Int32Array;
  /** For each node that waits: itself, its parent's colour, and how far its parent has split, out of 256. */
  private readonly waiting: number[] = [];
  /** The roots' boxes side by side, since a map can have 100,000 islands to pass over in each frame. */
  private readonly rootBoxes: Float64Array;
  private readonly grid = new PixelGrid();

  constructor(
    private readonly tree: Tree,
    private readonly splits: Splits,
    private readonly tints: Tints,
  ) {
    this.nodes = new Int32Array(tree.partCount);
    this.nodeTints = new Int32Array(tree.partCount);
    this.rootBoxes = new Float64Array(4 * tree.roots.length).map(
      (_, at) => tree.box[4 * tree.roots[at >> 2] + (at & 3)],
    );
  }

  /**
   * Finds the nodes of a level, which is the finest of the fade or a coarser one. Unless it `isExact`, it also finds
   * some that miss every pixel's centre: their boxes lie all over memory, and are slow to read.
   */
  run(view: Viewport, level: number, isExact: boolean): void {
    const { roots } = this.tree;
    const grid = this.grid.set(view);
    this.count = 0;
    for (let i = 0; i < roots.length; i++)
      if (grid.sees(this.rootBoxes, i)) this.descend(roots[i], level, isExact ? null : view.box);
  }

  /** Beneath a node that lies within `holder`, no box is read. */
  private descend(root: number, level: number, holder: Box | null): void {
    const { box, small, large, partCount } = this.tree;
    const { waiting, grid, splits, tints } = this;
    const coarsest = Math.max(level, splits.coarsest);
    let node = root;
    let tint = 0;
    let ownShare = 256;
    // Whatever waits above this depth is part of a node that lies wholly in view.
    let heldDepth = NONE_HELD;
    for (let depth = 0; ; ) {
      if (depth < heldDepth) heldDepth = NONE_HELD;
      if (depth >= heldDepth || node === root || grid.sees(box, node)) {
        const isShown = node < coarsest;
        if (isShown) tint = mixTints(tint, tints.of(node), ownShare / 256);
        if (node >= level) {
          if (holder && depth < heldDepth && boxIsWithin(box, node, holder)) heldDepth = depth;
          ownShare = isShown ? Math.round(256 * splits.amount(node)) : 256;
          waiting[depth++] = small[node - partCount];
          waiting[depth++] = tint;
          waiting[depth++] = ownShare;
          node = large[node - partCount];
          continue;
        }
        this.nodes[this.count] = node;
        this.nodeTints[this.count++] = tint;
      }
      if (depth === 0) return;
      ownShare = waiting[--depth];
      tint = waiting[--depth];
      node = waiting[--depth];
    }
  }
}
