import { HEIGHT, type Point, WIDTH } from './flight.js';

const STRIDE = WIDTH + 1;

/**
 * The exact share of each pixel that is land, so that no creek or islet is too thin to be noticed. An edge
 * adds the area to its right. The two sides of a shared border cancel, and the coast remains.
 */
export class LandShare {
  /** Each pixel's share, less that of the pixel to its left. */
  private readonly steps = new Float64Array(STRIDE * HEIGHT);

  /** `ring` is closed, in pixels, and wound either way. */
  add(ring: Point[], isHole: boolean): void {
    let twiceArea = 0;
    for (let i = 1; i < ring.length; i++)
      twiceArea += (ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1]);
    const sign = Math.sign(isHole ? -twiceArea : twiceArea);
    for (let i = 1; i < ring.length; i++) {
      const [from, to] = [ring[i - 1], ring[i]];
      if (from[1] < to[1]) this.addEdge(from, to, sign);
      else if (from[1] > to[1]) this.addEdge(to, from, -sign);
    }
  }

  /** Row by row. Overlaps give more than 1. */
  shares(): Float64Array {
    const shares = new Float64Array(WIDTH * HEIGHT);
    for (let row = 0; row < HEIGHT; row++) {
      let share = 0;
      for (let column = 0; column < WIDTH; column++) {
        share += this.steps[row * STRIDE + column];
        shares[row * WIDTH + column] = share;
      }
    }
    return shares;
  }

  private addEdge([x0, y0]: Point, [x1, y1]: Point, sign: number): void {
    const slope = (x1 - x0) / (y1 - y0);
    for (let row = Math.max(0, Math.floor(y0)); row < Math.min(HEIGHT, y1); row++) {
      const [top, bottom] = [Math.max(row, y0), Math.min(row + 1, y1)];
      const [a, b] = [x0 + (top - y0) * slope, x0 + (bottom - y0) * slope];
      this.addPiece(row, Math.min(a, b), Math.max(a, b), sign * (bottom - top));
    }
  }

  private addPiece(row: number, left: number, right: number, height: number): void {
    for (let from = left; from < WIDTH; ) {
      const column = Math.max(0, Math.floor(from));
      const to = Math.min(right, from < 0 ? 0 : column + 1);
      const part = right > left ? (height * (to - from)) / (right - left) : height;
      const middle = Math.max(0, (from + to) / 2 - column);
      this.steps[row * STRIDE + column] += part * (1 - middle);
      this.steps[row * STRIDE + column + 1] += part * middle;
      if (to === right) return;
      from = to;
    }
  }
}
