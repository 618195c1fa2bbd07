import type { Tree } from '../hierarchy/tree.js';
import type { Viewport } from '../mesh/viewport.js';
import type { Splits } from './splits.js';
import { mixTints, type Tints } from './tints.js';

/** The rasteriser moves a vertex by up to this share of a pixel. */
const SNAP = 1 / 32;

export interface Fades {
  splits: Splits;
  tints: Tints;
}

/** The depth-first search for the areas that a frame draws, each with its colour. Each run overwrites the last. */
export class Search {
  count = 0;
  private readonly found: Int32Array;
  private readonly foundTints: Int32Array;
  /** For each node that waits: itself, its parent's colour, and how far its parent has split, out of 256. */
  private readonly waiting: number[] = [];
  /** The roots' boxes side by side, since a map can have 100,000 islands to pass over in each frame. */
  private readonly rootBoxes: Float64Array;
  /** The view's left and bottom, the device pixels to a unit in x and y, and its width and height in those. */
  private readonly grid = new Float64Array(6);
  private isUpright = true;

  constructor(private readonly tree: Tree) {
    this.found = new Int32Array(tree.partCount);
    this.foundTints = new Int32Array(tree.partCount);
    this.rootBoxes = new Float64Array(4 * tree.roots.length).map(
      (_, at) => tree.box[4 * tree.roots[at >> 2] + (at & 3)],
    );
  }

  get nodes(): Int32Array {
    return this.found.subarray(0, this.count);
  }

  get tints(): Int32Array {
    return this.foundTints.subarray(0, this.count);
  }

  /** Nodes below `finest` are whole. With no `fades` it finds no colours. */
  run({ box, width, height, pixelRatio, isUpright }: Viewport, finest: number, fades: Fades | null): void {
    const { roots } = this.tree;
    const [columns, rows] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    this.grid.set([box[0], box[1], columns / (box[2] - box[0]), rows / (box[3] - box[1]), columns, rows]);
    this.isUpright = isUpright;
    this.count = 0;
    for (let i = 0; i < roots.length; i++)
      if (this.isSeen(this.rootBoxes, 4 * i)) this.descend(roots[i], finest, fades);
  }

  /** Whether a box holds the centre of a pixel on screen. Any other would colour none. */
  private isSeen(boxes: Float64Array, at: number): boolean {
    const { grid } = this;
    const left = (boxes[at] - grid[0]) * grid[2];
    const right = (boxes[at + 2] - grid[0]) * grid[2];
    if (right < 0 || left > grid[4]) return false;
    const bottom = (boxes[at + 1] - grid[1]) * grid[3];
    const top = (boxes[at + 3] - grid[1]) * grid[3];
    if (top < 0 || bottom > grid[5]) return false;
    return !this.isUpright || (holdsPixelCentre(left, right) && holdsPixelCentre(bottom, top));
  }

  private descend(root: number, finest: number, fades: Fades | null): void {
    const { box, small, large, partCount } = this.tree;
    const { waiting } = this;
    const coarsest = fades ? fades.splits.coarsest : 0;
    let node = root;
    let tint = 0;
    let ownShare = 256;
    for (let depth = 0; ; ) {
      if (node === root || this.isSeen(box, 4 * node)) {
        const isFading = fades !== null && node < coarsest;
        if (isFading) tint = mixTints(tint, fades.tints.of(node), ownShare / 256);
        if (node >= finest) {
          ownShare = isFading ? Math.round(256 * fades.splits.amount(node)) : 256;
          waiting[depth++] = small[node - partCount];
          waiting[depth++] = tint;
          waiting[depth++] = ownShare;
          node = large[node - partCount];
          continue;
        }
        this.found[this.count] = node;
        this.foundTints[this.count++] = tint;
      }
      if (depth === 0) return;
      ownShare = waiting[--depth];
      tint = waiting[--depth];
      node = waiting[--depth];
    }
  }
}

function holdsPixelCentre(low: number, high: number): boolean {
  return Math.ceil(low - 0.5 - SNAP) + 0.5 <= high + SNAP;
}
