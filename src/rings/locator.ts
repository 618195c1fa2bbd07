import { type Box, boxOfVertices } from '../base/box.js';
import { castRay, ODD_CROSSINGS, ON_EDGE } from './ring.js';

const fanOut = 16;

/**
 * Tests points against one ring by counting the edges that a ray to the right crosses. A long ring
 * keeps a tree of the heights that runs of its edges span, so a test visits only the runs at its own height.
 */
export class RingLocator {
  /** Edges and runs looked at so far. */
  work = 0;
  private readonly edgeCount: number;
  private readonly box: Box;
  /** Least and greatest y of each run. A run of level 0 has 16 edges, and one of level n + 1 has 16 runs. */
  private readonly levels: Float64Array[] = [];

  constructor(private readonly ring: Float64Array) {
    this.box = boxOfVertices(ring);
    this.edgeCount = ring.length / 2;
    if (this.edgeCount <= 4 * fanOut) return;
    let spans = edgeSpans(ring);
    this.levels.push(spans);
    while (spans.length > 2) {
      spans = runSpans(spans);
      this.levels.push(spans);
    }
  }

  /** 1 inside, 0 on the boundary, -1 outside. */
  locate(x: number, y: number): number {
    const { box } = this;
    if (x < box[0] || x > box[2] || y < box[1] || y > box[3]) return -1;
    const top = this.levels.length - 1;
    const found = top < 0 ? this.crossEdges(0, this.edgeCount, x, y) : this.crossRun(top, 0, x, y);
    if (found & ON_EDGE) return 0;
    return found === ODD_CROSSINGS ? 1 : -1;
  }

  private crossRun(level: number, run: number, x: number, y: number): number {
    const first = run * fanOut;
    if (level === 0) return this.crossEdges(first, Math.min(first + fanOut, this.edgeCount), x, y);
    const spans = this.levels[level - 1];
    const end = Math.min(first + fanOut, spans.length / 2);
    let found = 0;
    for (let child = first; child < end && !(found & ON_EDGE); child++) {
      if (spans[2 * child] <= y && y <= spans[2 * child + 1]) found ^= this.crossRun(level - 1, child, x, y);
    }
    this.work += fanOut;
    return found;
  }

  private crossEdges(firstEdge: number, endEdge: number, x: number, y: number): number {
    this.work += endEdge - firstEdge;
    return castRay(this.ring, x, y, 2 * firstEdge, 2 * endEdge);
  }
}

function edgeSpans(coords: Float64Array): Float64Array {
  const end = coords.length;
  const spans = new Float64Array(2 * Math.ceil(end / 2 / fanOut));
  for (let from = 0, at = 0; from < end; from += 2 * fanOut) {
    const to = Math.min(from + 2 * fanOut, end);
    let least = coords[to < end ? to + 1 : 1];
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
