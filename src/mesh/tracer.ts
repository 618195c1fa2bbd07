import type { Box } from '../base/box.js';
import { rankWithin, toleranceOfRank } from '../shapes/ranks.js';
import { type Detail, type Geometry, originOf } from './detail.js';
import type { Path } from './lists.js';

/** A shorter arc is not worth testing against the window. */
const LONG_ARC = 128;

/** Copies the vertices of an arc that are above a rank, leaving out most of those far from the window. */
export class Tracer {
  private window: Box = [0, 0, 0, 0];
  private originX = 0.5;
  private originY = 0.5;
  private perUnit = 0.5;
  private coarseRank = 0;
  /** How far an arc may stray from the line through its vertices above `coarseRank`. */
  private coarseSlack = 0.5;

  constructor(private readonly geometry: Pick<Geometry, 'topology' | 'shapes'>) {}

  reset(detail: Detail): void {
    const { window } = detail;
    const { extent } = this.geometry.shapes;
    this.window = window;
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
    if (last - first < LONG_ARC || rank >= this.coarseRank) this.copy(first, last + 1, rank, path);
    else this.copyNearWindow(first, last, rank, path);
    if (edge & 1) reverse(path.xy, start, path.count - 1);
  }

  private copyNearWindow(first: number, last: number, rank: number, path: Path): void {
    const { coords, ranks, skips } = this.geometry.shapes;
    const { coarseRank, coarseSlack, window } = this;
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
    this.copy(last, last + 1, rank, path);
  }

  private copy(from: number, to: number, rank: number, path: Path): void {
    const { coords, ranks, skips } = this.geometry.shapes;
    const { originX, originY, perUnit } = this;
    path.reserve(to - from);
    const { xy } = path;
    let written = 2 * path.count;
    for (let vertex = from; vertex < to; ) {
      if (ranks[vertex] <= rank) vertex += skips[vertex];
      else {
        xy[written++] = (coords[2 * vertex] - originX) * perUnit;
        xy[written++] = (coords[2 * vertex + 1] - originY) * perUnit;
        vertex++;
      }
    }
    path.count = written >> 1;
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
