import type { Box, Ring } from './ring.js';

const fanOut = 16;

/**
 * Tests points against one ring by counting the edges that a ray to the right crosses. A long ring
 * keeps a tree of the heights that runs of its edges span, so a test visits only the runs at its own height.
 */
export class RingLocator {
  /** Edges and runs looked at so far. */
  work = 0;
  private readonly edgeCount: number;
  /** Least and greatest y of each run. A run of level 0 has 16 edges, and one of level n + 1 has 16 runs. */
  private readonly levels: Float64Array[] = [];

  constructor(
    private readonly coords: Float64Array,
    private readonly ring: Ring,
    private readonly box: Box,
  ) {
    this.edgeCount = (ring.end - ring.start) / 2;
    if (this.edgeCount <= 4 * fanOut) return;
    let spans = edgeSpans(coords, ring.start, ring.end);
    this.levels.push(spans);
    while (spans.length > 2) {
      spans = runSpans(spans);
      this.levels.push(spans);
    }
  }

  /** 1 inside, 0 on the boundary, -1 outside. */
  locate(x: number, y: number): number {
    const { box, levels } = this;
    if (x < box.minX || x > box.maxX || y < box.minY || y > box.maxY) return -1;
    return (
      -(levels.length > 0
        ? this.crossRun(levels.length - 1, 0, x, y)
        : this.crossEdges(0, this.edgeCount, x, y)) || 0
    );
  }

  /** 1 for an even number of crossings, -1 for an odd one, and 0 if the point is on an edge. */
  private crossRun(level: number, run: number, x: number, y: number): number {
    const first = run * fanOut;
    if (level === 0) return this.crossEdges(first, Math.min(first + fanOut, this.edgeCount), x, y);
    const spans = this.levels[level - 1];
    const end = Math.min(first + fanOut, spans.length / 2);
    let parity = 1;
    for (let child = first; child < end; child++) {
      if (spans[2 * child] <= y && y <= spans[2 * child + 1]) parity *= this.crossRun(level - 1, child, x, y);
    }
    this.work += fanOut;
    return parity;
  }

  private crossEdges(firstEdge: number, endEdge: number, x: number, y: number): number {
    const { coords } = this;
    const { start, end } = this.ring;
    this.work += endEdge - firstEdge;
    let parity = 1;
    for (let i = start + 2 * firstEdge; i < start + 2 * endEdge; i += 2) {
      const j = i + 2 < end ? i + 2 : start;
      const y0 = coords[i + 1] - y;
      const y1 = coords[j + 1] - y;
      if (y0 * y1 > 0) continue;
      const x0 = coords[i] - x;
      const x1 = coords[j] - x;
      const cross = x0 * y1 - x1 * y0;
      if (cross === 0 && x0 * x1 <= 0) return 0;
      if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > 0) parity = -parity;
    }
    return parity;
  }
}

function edgeSpans(coords: Float64Array, start: number, end: number): Float64Array {
  const spans = new Float64Array(2 * Math.ceil((end - start) / 2 / fanOut));
  for (let from = start, at = 0; from < end; from += 2 * fanOut) {
    const to = Math.min(from + 2 * fanOut, end);
    let least = coords[to < end ? to + 1 : start + 1];
    let greatest = least;
    for (let i = from + 1; i < to; i += 2) {
      if (coords[i] < least) least = coords[i];
      if (coords[i] > greatest) greatest = coords[i];
    }
    spans[at++] = least;
    spans[at++] = greatest;
  }
  return spans;
}

function runSpans(children: Float64Array): Float64Array {
  const spans = new Float64Array(2 * Math.ceil(children.length / 2 / fanOut));
  for (let child = 0; child < children.length; child += 2) {
    const at = 2 * Math.floor(child / 2 / fanOut);
    const isFirst = child % (2 * fanOut) === 0;
    if (isFirst || children[child] < spans[at]) spans[at] = children[child];
    if (isFirst || children[child + 1] > spans[at + 1]) spans[at + 1] = children[child + 1];
  }
  return spans;
}
