import { distance } from './rings.js';

/** Measures how two segments that run opposite ways lie side by side. */
export class Alongside {
  /** Whether the second segment was the longer one. */
  swapped = false;
  /** The length of the longer segment. */
  length = 0;
  /** Where the shorter one's ends lie along the longer one. */
  start = 0;
  end = 0;
  /** The gap at either end of the stretch where they are side by side. */
  startGap = 0;
  endGap = 0;

  constructor(
    private readonly coords: Float64Array,
    private readonly reach: number,
  ) {}

  /** The widest gap between the segments AB and CD where they are side by side, or infinity if they are not. */
  measure(a: number, b: number, c: number, d: number): number {
    const first = distance(this.coords, a, b);
    const second = distance(this.coords, c, d);
    // Noise has changed the direction of the longer one less.
    this.swapped = second > first;
    return this.swapped ? this.project(c, d, second, a, b, first) : this.project(a, b, first, c, d, second);
  }

  private project(a: number, b: number, length: number, c: number, d: number, shortLength: number): number {
    const { coords } = this;
    const unitX = (coords[2 * b] - coords[2 * a]) / length;
    const unitY = (coords[2 * b + 1] - coords[2 * a + 1]) / length;
    const startX = coords[2 * d] - coords[2 * a];
    const startY = coords[2 * d + 1] - coords[2 * a + 1];
    const endX = coords[2 * c] - coords[2 * a];
    const endY = coords[2 * c + 1] - coords[2 * a + 1];
    const start = startX * unitX + startY * unitY;
    const end = endX * unitX + endY * unitY;
    const overlap = Math.min(length, end) - Math.max(0, start);
    // Two corners that touch are side by side for as long as the noise in them.
    if (!(overlap > 0) || overlap < Math.min(this.reach, shortLength / 4)) return Number.POSITIVE_INFINITY;

    const startAside = startY * unitX - startX * unitY;
    const slope = (endY * unitX - endX * unitY - startAside) / (end - start);
    this.length = length;
    this.start = start;
    this.end = end;
    this.startGap = Math.abs(startAside + slope * (Math.max(0, start) - start));
    this.endGap = Math.abs(startAside + slope * (Math.min(length, end) - start));
    return Math.max(this.startGap, this.endGap);
  }
}
