/** The room that a mainland leaves, as a grid of cells, and the search for a frame's place in it. */
import { type Box, boxOfVertices, type Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import { sidesOf } from './flatten.js';

/** Cells along the side of a square as large as the mainland's box. */
const CELLS = 80;
/** Cells kept free between a frame and the mainland. */
const SHORE = 2;
/** Cells between two frames. */
export const GUTTER = 1;
/** Beside a frame's distance from where it is wanted: what a larger map costs, and what lining up with another gains. */
const [GROWTH_COST, LINE_GAIN] = [3, 0.15];
/** A frame past the mainland's middle would put its land in the wrong sea. */
const WRONG_SIDE_COST = 1;

export interface Wish {
  /** As shares of the mainland's width and height, from its top left. */
  point: Point;
  /** Whether the frame's middle belongs there, whatever that does to the size of the map. */
  isExact: boolean;
  /** Whether the user asked for it. */
  isFirm: boolean;
}

export class Room {
  /** The side of a cell, as drawn. */
  readonly cell: number;
  readonly box: Box;
  /** The mainland's size in cells. Cells are counted from its bottom left. */
  readonly size: Point;
  /** For each cell, how many cells below it and to its left are land. */
  private readonly sums: Int32Array;
  private readonly frames: Box[] = [];

  /** `coords` hold the mainland's coast as drawn, in lines that end at `ends`. */
  constructor(coords: Float64Array, ends: number[]) {
    this.box = boxOfVertices(coords);
    const [width, height] = sidesOf(this.box);
    this.cell = Math.max(Math.sqrt(width * height), Math.max(width, height) / 3) / CELLS;
    this.size = [Math.floor(width / this.cell) + 1, Math.floor(height / this.cell) + 1];
    const land = this.fill(this.trace(coords, ends));
    const [columns, rows] = this.size;
    this.sums = new Int32Array((columns + 1) * (rows + 1));
    for (let y = 0; y < rows; y++) {
      for (let x = 0, inRow = 0; x < columns; x++) {
        inRow += land[y * columns + x];
        this.sums[(y + 1) * (columns + 1) + x + 1] = this.sums[y * (columns + 1) + x + 1] + inRow;
      }
    }
  }

  /** Takes the best free place for frames that stay together, and gives each as drawn. They come in cells, from 0. */
  take(group: Box[], { point, isExact, isFirm }: Wish): Box[] {
    const { frames, cell, box } = this;
    const [columns, rows] = this.size;
    const [width, height] = sidesOf(boxOfVertices(Float64Array.from(group.flat())));
    const all = boxOfVertices(Float64Array.from([0, 0, columns, rows, ...frames.flat()]));
    const [alongX, alongY] = [point[0], 1 - point[1]];
    const wantedX = alongX * columns - (isExact ? 0.5 : alongX) * width;
    const wantedY = alongY * rows - (isExact ? 0.5 : alongY) * height;
    const costOf = (x: number, y: number): number => {
      if (!group.every((frame) => this.isFree(frame[0] + x, frame[1] + y, frame[2] + x, frame[3] + y)))
        return Infinity;
      const away = Math.hypot(x - wantedX, y - wantedY) / CELLS;
      if (isExact) return away;
      const wider = (Math.max(all[2], x + width) - Math.min(all[0], x)) / (all[2] - all[0]);
      const taller = (Math.max(all[3], y + height) - Math.min(all[1], y)) / (all[3] - all[1]);
      const growth = Math.log(wider * taller);
      if (isFirm) return away + growth / 2;
      const isInLine = frames.some(([left, bottom]) => x === left || y === bottom);
      const isAcross = (x + width / 2 - columns / 2) * (alongX - 0.5) < 0;
      return away + GROWTH_COST * growth + (isAcross ? WRONG_SIDE_COST : 0) - (isInLine ? LINE_GAIN : 0);
    };

    // Beyond these every place is free. A frame far larger than the mainland is placed in longer steps.
    const [left, bottom] = [all[0] - width - SHORE, all[1] - height - SHORE];
    const step = Math.ceil(Math.max(all[2] - left, all[3] - bottom) / (8 * CELLS));
    const [nearX, nearY] = [Math.round(wantedX), Math.round(wantedY)];
    let best = [nearX, nearY, costOf(nearX, nearY)];
    for (let y = bottom; y <= all[3] + SHORE; y += step) {
      for (let x = left; x <= all[2] + SHORE; x += step) {
        const cost = costOf(x, y);
        if (cost < best[2]) best = [x, y, cost];
      }
    }
    const taken = group.map((frame) => frame.map((edge, at) => edge + best[at & 1]) as Box);
    frames.push(...taken);
    return taken.map((frame) => frame.map((edge, at) => box[at & 1] + edge * cell) as Box);
  }

  private isFree(left: number, bottom: number, right: number, top: number): boolean {
    return (
      !this.hasLand(left - SHORE, bottom - SHORE, right + SHORE, top + SHORE) &&
      this.frames.every(
        (other) =>
          left >= other[2] + GUTTER ||
          right <= other[0] - GUTTER ||
          bottom >= other[3] + GUTTER ||
          top <= other[1] - GUTTER,
      )
    );
  }

  private hasLand(left: number, bottom: number, right: number, top: number): boolean {
    const [columns, rows] = this.size;
    const sum = (x: number, y: number): number =>
      this.sums[clamp(y, 0, rows) * (columns + 1) + clamp(x, 0, columns)];
    return sum(right, top) - sum(left, top) - sum(right, bottom) + sum(left, bottom) > 0;
  }

  /** Marks the cells that the coast passes through. */
  private trace(coords: Float64Array, ends: number[]): Uint8Array {
    const { box, cell, size } = this;
    const cells = new Uint8Array(size[0] * size[1]);
    for (let line = 0, at = 0; line < ends.length; at = ends[line++]) {
      for (; at + 2 < ends[line]; at += 2) {
        const [dx, dy] = [coords[at + 2] - coords[at], coords[at + 3] - coords[at + 1]];
        const steps = Math.ceil((Math.abs(dx) + Math.abs(dy)) / cell) || 1;
        for (let step = 0; step <= steps; step++) {
          const x = Math.floor((coords[at] + (dx * step) / steps - box[0]) / cell);
          const y = Math.floor((coords[at + 1] + (dy * step) / steps - box[1]) / cell);
          cells[clamp(y, 0, size[1] - 1) * size[0] + clamp(x, 0, size[0] - 1)] = 1;
        }
      }
    }
    return cells;
  }

  /** Land is whatever the open sea cannot reach, so no frame goes into a lake. */
  private fill(coast: Uint8Array): Uint8Array {
    const [columns, rows] = this.size;
    const land = new Uint8Array(coast.length).fill(1);
    const open: Point[] = [];
    for (let x = 0; x < columns; x++) open.push([x, 0], [x, rows - 1]);
    for (let y = 0; y < rows; y++) open.push([0, y], [columns - 1, y]);
    for (const [x, y] of open) {
      const at = y * columns + x;
      if (x < 0 || x >= columns || y < 0 || y >= rows || coast[at] || !land[at]) continue;
      land[at] = 0;
      open.push([x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]);
    }
    return land;
  }
}
