import type { Tree } from '../hierarchy/tree.js';
import { PixelGrid } from '../mesh/pixel-grid.js';
import type { Viewport } from '../mesh/viewport.js';
import type { Splits } from './splits.js';
import { mixTints, type Tints } from './tints.js';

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

  /** Finds the nodes of a level, which is the finest of the fade or a coarser one. */
  run(view: Viewport, level: number): void {
    const { roots } = this.tree;
    const grid = this.grid.set(view);
    this.count = 0;
    for (let i = 0; i < roots.length; i++) if (grid.sees(this.rootBoxes, i)) this.descend(roots[i], level);
  }

  private descend(root: number, level: number): void {
    const { box, small, large, partCount } = this.tree;
    const { waiting, grid, splits, tints } = this;
    const coarsest = Math.max(level, splits.coarsest);
    let node = root;
    let tint = 0;
    let ownShare = 256;
    for (let depth = 0; ; ) {
      if (node === root || grid.sees(box, node)) {
        const isShown = node < coarsest;
        if (isShown) tint = mixTints(tint, tints.of(node), ownShare / 256);
        if (node >= level) {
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
