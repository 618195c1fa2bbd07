/**
 * A chain is a whole border between two areas of a level, from one junction of three to the next. It is
 * simplified once, as one line, and both areas take the same points, so no crack opens between them.
 *
 * Like an arc, chain c has two sides: 2c runs forward and 2c + 1 backward.
 */
import { rankWithin, toleranceOfRank } from '../shapes/ranks.js';
import type { Detail, Geometry } from './detail.js';
import { List, Path } from './lists.js';
import { simplify } from './simplify.js';
import { Tracer } from './tracer.js';

/** The share of the tolerance that is spent on filtering by rank, which is cheaper but keeps more points. */
const RANK_SHARE = 0.2;
const FIELDS = 5;
const [POINT_START, POINT_END, FIRST_EDGE, LAST_EDGE, EDGE_COUNT] = [0, 1, 2, 3, 4];

export class Chains {
  private readonly points = new List(new Float64Array(4096));
  private readonly records = new List(new Int32Array(1024));
  private readonly sideFrom = new Map<number, number>();
  private readonly tracer: Tracer;
  private readonly rank: number;
  /** What the rank filter leaves of the tolerance. */
  private readonly slack: number;
  private readonly edges: number[] = [];
  private readonly line = new Path();

  constructor(
    private readonly geometry: Geometry,
    private readonly detail: Detail,
  ) {
    const { extent } = geometry.shapes;
    this.tracer = new Tracer(geometry, detail);
    this.rank = rankWithin(RANK_SHARE * detail.tolerance, extent);
    this.slack = 1 - Math.min(RANK_SHARE, toleranceOfRank(this.rank, extent) / detail.tolerance);
  }

  get bytes(): number {
    return this.points.data.byteLength + this.records.data.byteLength + 24 * this.sideFrom.size;
  }

  /** An edge that starts a chain in the same ring of a node. A ring with no junction starts at its lowest. */
  startNear(edge: number, node: number): number {
    const { topology, tree, outlines } = this.geometry;
    const { level } = this.detail;
    let lowest = edge;
    for (let at = edge; ; ) {
      if (tree.junctionEnd[topology.edgeJunction[at]] >= level) return at;
      if (topology.edgeJunction[at] < topology.edgeJunction[lowest]) lowest = at;
      at = outlines.after(at, node + 1);
      if (at === edge) return lowest;
    }
  }

  /** The side of a chain that starts with this edge. */
  side(edge: number): number {
    return this.sideFrom.get(edge) ?? this.build(edge);
  }

  lastEdge(side: number): number {
    const record = FIELDS * (side >> 1);
    return side & 1 ? this.records.data[record + FIRST_EDGE] ^ 1 : this.records.data[record + LAST_EDGE];
  }

  edgeCount(side: number): number {
    return this.records.data[FIELDS * (side >> 1) + EDGE_COUNT];
  }

  /** Appends a side's points but the last. */
  append(side: number, tag: number, path: Path): void {
    const start = this.records.data[FIELDS * (side >> 1) + POINT_START];
    const end = this.records.data[FIELDS * (side >> 1) + POINT_END];
    const points = this.points.data;
    const count = (end - start) / 2 - 1;
    path.reserve(count);
    const { xy, tags } = path;
    const step = side & 1 ? -2 : 2;
    for (
      let to = path.count, from = side & 1 ? end - 2 : start;
      to < path.count + count;
      to++, from += step
    ) {
      xy[2 * to] = points[from];
      xy[2 * to + 1] = points[from + 1];
      tags[to] = tag;
    }
    path.count += count;
  }

  private build(first: number): number {
    const { topology, tree, outlines } = this.geometry;
    const { edgeJunction } = topology;
    const { level } = this.detail;
    const { edges } = this;
    let count = 0;
    let last = first;
    for (;;) {
      edges[count++] = last;
      const junction = edgeJunction[last ^ 1];
      if (tree.junctionEnd[junction] >= level || junction === edgeJunction[first]) break;
      last = outlines.after(last, level);
    }

    // The points depend on the direction, so it must not depend on which neighbour asks first.
    const backward = (last ^ 1) < first ? 1 : 0;
    const start = this.points.length;
    this.trace(count, backward, this.rank, this.slack);
    const isIsland = edgeJunction[first] === edgeJunction[last ^ 1] && topology.edgePart[first ^ 1] < 0;
    if (isIsland) this.keepArea(start, count, backward);

    const at = this.records.length;
    const records = this.records.reserve(FIELDS);
    records[at + POINT_START] = start;
    records[at + POINT_END] = this.points.length;
    records[at + FIRST_EDGE] = backward ? last ^ 1 : first;
    records[at + LAST_EDGE] = backward ? first ^ 1 : last;
    records[at + EDGE_COUNT] = count;
    this.records.length += FIELDS;
    const side = (2 * at) / FIELDS + backward;
    this.sideFrom.set(first, side);
    this.sideFrom.set(last ^ 1, side ^ 1);
    return side;
  }

  private trace(count: number, backward: number, rank: number, tolerance: number): void {
    const { edges, line } = this;
    line.count = 0;
    for (let i = 0; i < count; i++)
      this.tracer.trace(backward ? edges[count - 1 - i] ^ 1 : edges[i], rank, line);
    simplify(line, tolerance, this.points);
  }

  /** An island that collapsed to a line would leave sea where no neighbour covers for it. Lakes may go. */
  private keepArea(start: number, count: number, backward: number): void {
    const { topology, tree } = this.geometry;
    if (this.points.length - start >= 8) return;
    const part = topology.edgePart[this.edges[0]];
    if (tree.edgeCount[part] > count) return;
    for (let finer = 1; finer <= 4 && this.points.length - start < 8; finer++) {
      this.points.length = start;
      this.trace(count, backward, Math.max(0, this.rank - 4 * finer), this.slack / 4 ** finer);
    }
  }
}
