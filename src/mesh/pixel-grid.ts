import type { Viewport } from './viewport.js';

/** The rasteriser moves a vertex by up to this share of a pixel. */
const SNAP = 1 / 32;

/** The device pixels of a view. Only a box that holds the centre of one can colour any. */
export class PixelGrid {
  /** The view's left and bottom, the device pixels to a unit in x and y, and its width and height in those. */
  private readonly grid = new Float64Array(6);
  private isUpright = true;

  set({ box, width, height, pixelRatio, isUpright }: Viewport): this {
    const [columns, rows] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    this.grid.set([box[0], box[1], columns / (box[2] - box[0]), rows / (box[3] - box[1]), columns, rows]);
    this.isUpright = isUpright;
    return this;
  }

  /** Of a view that is not upright only the box is known, so whatever meets that is seen. */
  sees(boxes: Float64Array, index: number): boolean {
    const { grid } = this;
    const at = 4 * index;
    const left = (boxes[at] - grid[0]) * grid[2];
    const right = (boxes[at + 2] - grid[0]) * grid[2];
    if (right < 0 || left > grid[4]) return false;
    const bottom = (boxes[at + 1] - grid[1]) * grid[3];
    const top = (boxes[at + 3] - grid[1]) * grid[3];
    if (top < 0 || bottom > grid[5]) return false;
    return !this.isUpright || (holdsCentre(left, right) && holdsCentre(bottom, top));
  }
}

function holdsCentre(low: number, high: number): boolean {
  return Math.ceil(low - 0.5 - SNAP) + 0.5 <= high + SNAP;
}
