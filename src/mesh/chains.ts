/**
 * A chain is a whole border between two areas of a level, from one junction of three to the next. It is
 * simplified once, as one line, and both areas take the same points, so no crack opens between them.
 */

import { rankWithin, toleranceOfRank } from '../shapes/ranks.js';
import { UNTAGGED } from './clip.js';
import type { Detail, Geometry } from './detail.js';
import { type List, Lookup, type MeshMemory, Path } from './lists.js';
import { simplify } from './simplify.js';
import { Tracer } from './tracer.js';

/** The share of the tolerance that is spent on filtering by rank, which is cheaper but keeps more points. */
const RANK_SHARE = 0.13;
/** The share that is left even for arcs that come simplified, and so have no ranks. */
const LEAST_SLACK = 0.25;
/** Each side has a record of these fields. Its points run from the first up to, but not including, the last. */
const FIRST_POINT = 0;
const LAST_POINT = 1;
const LAST_EDGE = 2;
const EDGE_COUNT = 3;
const END = 4;
const NEIGHBOUR = 5;
const FIELDS = 6;

/** The end of a side whose border the other side draws. */
const UNDRAWN = -1;

export class Chains {
  private readonly points: List<Float64Array>;
  private readonly records: List<Int32Array>;
  private readonly sideFrom: Lookup;
  private readonly tracer: Tracer;
  private level = 0;
  private rank = 0;
  /** What the rank filter leaves of the tolerance. */
  private slack = 0.5;
  private readonly edges: number[] = [];
  private readonly line = new Path();

  constructor(
    private readonly geometry: Geometry,
    memory: MeshMemory,
  ) {
    this.points = memory.chainPoints;
    this.records = memory.chainRecords;
    this.sideFrom = new Lookup(geometry.topology.edgePart.length);
    this.tracer = new Tracer(geometry);
  }

  reset(detail: Detail): void {
    const { extent, error = 0 } = this.geometry.shapes;
    this.points.length = this.records.length = 0;
    this.sideFrom.clear();
    this.tracer.reset(detail);
    this.level = detail.level;
    this.rank = rankWithin(RANK_SHARE * detail.tolerance, extent);
    const spent = error || Math.min(RANK_SHARE * detail.tolerance, toleranceOfRank(this.rank, extent));
    this.slack = Math.max(LEAST_SLACK, 1 - spent / detail.tolerance);
  }

  /** An edge that starts a chain in the same ring of a node. A ring with no junction starts at its lowest. */
  startNear(edge: number, node: number): number {
    const { topology, tree, outlines } = this.geometry;
    const { level } = this;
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
    const side = this.sideFrom.get(edge);
    return side < 0 ? this.build(edge) : side;
  }

  lastEdge(side: number): number {
    return this.records.data[side + LAST_EDGE];
  }

  edgeCount(side: number): number {
    return this.records.data[side + EDGE_COUNT];
  }

  /** For the side that draws a border: the node whose merge dissolves it. */
  end(side: number): number {
    return this.records.data[side + END];
  }

  /** For the side that draws a border: where a part across it stands in the tree's `parts`, or -1 for a coast. */
  neighbour(side: number): number {
    return this.records.data[side + NEIGHBOUR];
  }

  /** Appends a side's points but the last. They are tagged with the side if it is the one that draws the border. */
  append(side: number, path: Path): void {
    const records = this.records.data;
    const points = this.points.data;
    const first = records[side + FIRST_POINT];
    const last = records[side + LAST_POINT];
    const tag = records[side + END] === UNDRAWN ? UNTAGGED : side;
    const step = last > first ? 2 : -2;
    path.reserve(Math.abs(last - first));
    const { xy, tags } = path;
    let to = path.count;
    for (let from = first; from !== last; from += step) {
      xy[2 * to] = points[from];
      xy[2 * to + 1] = points[from + 1];
      tags[to++] = tag;
    }
    path.count = to;
  }

  private build(first: number): number {
    const { topology, tree, outlines } = this.geometry;
    const { edgeJunction, edgePart } = topology;
    const { edges, level } = this;
    const firstJunction = edgeJunction[first];
    let count = 0;
    let last = first;
    for (;;) {
      edges[count++] = last;
      const junction = edgeJunction[last ^ 1];
      if (tree.junctionEnd[junction] >= level || junction === firstJunction) break;
      last = outlines.after(last, level);
    }

    // The result depends on the direction, so that must not depend on which neighbour asks first.
    const isBackward = (last ^ 1) < first;
    const start = this.points.length;
    const own = edgePart[isBackward ? last : first];
    const other = edgePart[(isBackward ? last : first) ^ 1];
    this.trace(count, isBackward, this.rank, this.slack);
    if (other < 0 && edgeJunction[last ^ 1] === firstJunction) this.keepArea(start, count, isBackward);
    const end = this.points.length - 2;

    const side = this.addSide(first, last, count, isBackward ? end : start, isBackward ? start : end);
    const twin =
      other < 0
        ? side
        : this.addSide(last ^ 1, first ^ 1, count, isBackward ? start : end, isBackward ? end : start);

    // A border is tinted like the area that draws it. That is the smaller, which can least spare the pixels.
    const isOwn = other < 0 || (tree.area[own] - tree.area[other] || own - other) < 0;
    const drawing = isOwn ? side : twin;
    this.records.data[drawing + END] = tree.arcEnd[first >> 1];
    this.records.data[drawing + NEIGHBOUR] = other < 0 ? -1 : tree.start[isOwn ? other : own];
    return side;
  }

  private addSide(first: number, last: number, count: number, firstPoint: number, lastPoint: number): number {
    const side = this.records.length;
    const records = this.records.reserve(FIELDS);
    records[side + FIRST_POINT] = firstPoint;
    records[side + LAST_POINT] = lastPoint;
    records[side + LAST_EDGE] = last;
    records[side + EDGE_COUNT] = count;
    records[side + END] = UNDRAWN;
    this.records.length += FIELDS;
    this.sideFrom.set(first, side);
    return side;
  }

  private trace(count: number, isBackward: boolean, rank: number, tolerance: number): void {
    const { edges, line } = this;
    line.count = 0;
    for (let i = 0; i < count; i++)
      this.tracer.trace(isBackward ? edges[count - 1 - i] ^ 1 : edges[i], rank, line);
    simplify(line, tolerance, this.points);
  }

  /** An island that collapsed to a line would leave sea where no neighbour covers for it. Lakes may go. */
  private keepArea(start: number, count: number, isBackward: boolean): void {
    const { topology, tree } = this.geometry;
    if (this.points.length - start >= 8) return;
    const part = topology.edgePart[this.edges[0]];
    if (tree.edgeCount[part] > count) return;
    for (let finer = 1; finer <= 4 && this.points.length - start < 8; finer++) {
      this.points.length = start;
      this.trace(count, isBackward, Math.max(0, this.rank - 4 * finer), this.slack / 4 ** finer);
    }
  }
}
