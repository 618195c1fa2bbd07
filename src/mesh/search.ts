import type { Tree } from '../hierarchy/tree.js';
import { List } from './lists.js';
import type { Viewport } from './sheets.js';
import type { Splits } from './splits.js';
import { mixTints, type Tints } from './tints.js';

/** The depth-first search for the areas that a frame draws, each with its colour. */
export class Search {
  readonly nodes = new List(new Int32Array(1024));
  readonly tints = new List(new Int32Array(1024));
  /** For each node that waits: itself, its parent's colour, and how far its parent has split, out of 256. */
  private readonly waiting: number[] = [];

  constructor(private readonly tree: Tree) {}

  /** Nodes below `finest` are whole. With no `fades` it finds no colours. */
  run(view: Viewport, finest: number, fades: { splits: Splits; tints: Tints } | null): void {
    const { roots, box, small, large, partCount } = this.tree;
    const { waiting } = this;
    const coarsest = fades?.splits.coarsest ?? 0;
    const [left, bottom, right, top] = view.box;
    const perUnitX = Math.round(view.width * view.pixelRatio) / (right - left);
    const perUnitY = Math.round(view.height * view.pixelRatio) / (top - bottom);
    this.nodes.length = this.tints.length = 0;

    for (let i = 0; i < roots.length; i++) {
      let node = roots[i];
      let inherited = 0;
      let ownShare = 256;
      let depth = 0;
      for (;;) {
        const at = 4 * node;
        // A box with no pixel's centre in it would colour none.
        const isSeen =
          box[at] <= right &&
          box[at + 2] >= left &&
          box[at + 1] <= top &&
          box[at + 3] >= bottom &&
          Math.floor((box[at] - left) * perUnitX + 0.5) !==
            Math.floor((box[at + 2] - left) * perUnitX + 0.5) &&
          Math.floor((box[at + 1] - bottom) * perUnitY + 0.5) !==
            Math.floor((box[at + 3] - bottom) * perUnitY + 0.5);
        if (isSeen) {
          let tint = 0;
          if (fades && node < coarsest) {
            tint =
              ownShare === 256
                ? fades.tints.of(node)
                : mixTints(inherited, fades.tints.of(node), ownShare / 256);
          }
          if (node < finest) this.add(node, tint);
          else {
            inherited = tint;
            ownShare = fades && node < coarsest ? Math.round(256 * fades.splits.amount(node)) : 256;
            waiting[depth++] = small[node - partCount];
            waiting[depth++] = inherited;
            waiting[depth++] = ownShare;
            node = large[node - partCount];
            continue;
          }
        }
        if (depth === 0) break;
        ownShare = waiting[--depth];
        inherited = waiting[--depth];
        node = waiting[--depth];
      }
    }
  }

  private add(node: number, tint: number): void {
    this.nodes.reserve(1)[this.nodes.length++] = node;
    this.tints.reserve(1)[this.tints.length++] = tint;
  }
}
