import { rankWithin, toleranceOfRank } from '../shapes/ranks.js';
import { type Detail, type Geometry, originOf } from './detail.js';
import type { Path } from './lists.js';

/** A shorter arc is not worth testing against the window. */
const LONG_ARC = 128;

/** Copies the vertices of an arc that are above a rank, leaving out most of those far from the window. */
export class Tracer {
  private readonly originX: number;
  private readonly originY: number;
  private readonly perUnit: number;
  private readonly coarseRank: number;
  /** How far an arc may stray from the line through its vertices above `coarseRank`. */
  private readonly coarseSlack: number;

  constructor(
    private readonly geometry: Geometry,
    private readonly detail: Detail,
  ) {
    const { window } = detail;
    const { extent } = geometry.shapes;
    [this.originX, this.originY] = originOf(detail);
    this.perUnit = 1 / detail.tolerance;
    this.coarseRank = rankWithin((window[2] - window[0]) / 16, extent);
    this.coarseSlack = toleranceOfRank(this.coarseRank, extent);
  }

  /** Appends an edge to a path that is empty or ends where the edge starts. */
  trace(edge: number, rank: number, path: Path): void {
    const { arcStart } = this.geometry.topology;
    const first = arcStart[edge >> 1];
    const last = arcStart[(edge >> 1) + 1] - 1;
    if (path.count > 0) path.count--;
    const start = path.count;
    if (last - first < LONG_ARC || rank >= this.coarseRank) this.copy(first, last, rank, path);
    else this.copyNearWindow(first, last, rank, path);
    this.copy(last, last + 1, 0, path);
    if (edge & 1) reverse(path.xy, start, path.count - 1);
  }

  private copyNearWindow(first: number, last: number, rank: number, path: Path): void {
    const { coords, ranks, skips } = this.geometry.shapes;
    const { coarseRank, coarseSlack } = this;
    const { window } = this.detail;
    for (let from = first, to = first + 1; from < last; from = to++) {
      while (ranks[to] <= coarseRank) to += skips[to];
      let isFar = false;
      for (let axis = 0; axis < 2; axis++) {
        const one = coords[2 * from + axis];
        const other = coords[2 * to + axis];
        isFar ||= Math.max(one, other) + coarseSlack < window[axis];
        isFar ||= Math.min(one, other) - coarseSlack > window[axis + 2];
      }
      this.copy(from, isFar ? from + 1 : to, rank, path);
    }
  }

  private copy(from: number, to: number, rank: number, path: Path): void {
    const { coords, ranks, skips } = this.geometry.shapes;
    const { originX, originY, perUnit } = this;
    for (let vertex = from; vertex < to; ) {
      if (ranks[vertex] <= rank) vertex += skips[vertex];
      else {
        path.push((coords[2 * vertex] - originX) * perUnit, (coords[2 * vertex + 1] - originY) * perUnit, 0);
        vertex++;
      }
    }
  }
}

function reverse(xy: Float64Array, first: number, last: number): void {
  for (let low = 2 * first, high = 2 * last; low < high; low += 2, high -= 2) {
    const x = xy[low];
    const y = xy[low + 1];
    xy[low] = xy[high];
    xy[low + 1] = xy[high + 1];
    xy[high] = x;
    xy[high + 1] = y;
  }
}
