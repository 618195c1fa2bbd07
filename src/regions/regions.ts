/** The regions that a field's values make, and the borders between them. They do not depend on the merge tree. */
import { boxMeets, boxOfVertices, emptyBoxes, growBox } from '../base/box.js';
import { Memo } from '../base/memo.js';
import { type Column, cellNumbersOf } from '../columns/column.js';
import type { MapData } from '../dataset/map-data.js';
import type { Detail } from '../mesh/detail.js';
import { List, Path } from '../mesh/lists.js';
import { simplify } from '../mesh/simplify.js';
import { Tracer } from '../mesh/tracer.js';
import { rankWithin } from '../shapes/ranks.js';

/** As shares of the fills' tolerance. A border is finer than they are, so that it covers their edge. */
export const [RANK_SHARE, CONE_SHARE] = [0.15, 0.3];

export class Regions {
  /** The region of each part, numbered from 0. Features with no value make a region of their own. */
  readonly partRegion: Int32Array;
  /** One feature of each region, whose cell is the region's value. */
  readonly regionFeature: number[] = [];
  /** Each is the edges of one border, from one meeting of three regions, or of two and the sea, to the next. */
  readonly chains: number[][];
  private readonly boxes: Float64Array;
  private readonly tracer: Tracer;
  private readonly traced = new Memo<Float32Array>();

  constructor(
    private readonly data: Pick<MapData, 'topology' | 'shapes'>,
    readonly column: Column,
  ) {
    const { topology, shapes } = data;
    const keys = cellNumbersOf(column);
    const regions = new Map<number, number>();
    this.partRegion = Int32Array.from(topology.partFeature, (feature) => {
      if (!regions.has(keys[feature])) regions.set(keys[feature], this.regionFeature.push(feature) - 1);
      return regions.get(keys[feature]) as number;
    });
    this.chains = chainsBetween(data, this.partRegion);
    this.tracer = new Tracer(data);
    this.boxes = emptyBoxes(this.chains.length);
    for (const [chain, edges] of this.chains.entries()) {
      for (const edge of edges) {
        const box = boxOfVertices(
          shapes.coords,
          topology.arcStart[edge >> 1],
          topology.arcStart[(edge >> 1) + 1],
        );
        growBox(this.boxes, chain, Float64Array.from(box), 0);
      }
    }
  }

  /** The borders in a detail's window and units, as four numbers for each segment. */
  bordersIn(detail: Detail): Float32Array {
    return this.traced.get([detail], () => this.trace(detail));
  }

  private trace(detail: Detail): Float32Array {
    const { chains, boxes, tracer } = this;
    const rank = rankWithin(RANK_SHARE * detail.tolerance, this.data.shapes.extent);
    const [line, points, ends] = [
      new Path(),
      new List(new Float64Array(256)),
      new List(new Float32Array(4096)),
    ];
    tracer.reset(detail);
    for (let chain = 0; chain < chains.length; chain++) {
      if (!boxMeets(boxes, chain, detail.window)) continue;
      line.count = points.length = 0;
      for (const edge of chains[chain]) tracer.trace(edge, rank, line);
      simplify(line, CONE_SHARE, points);
      addClipped(points.view(), detail, ends);
    }
    return ends.view();
  }
}

function chainsBetween(
  { topology, shapes }: Pick<MapData, 'topology' | 'shapes'>,
  partRegion: Int32Array,
): number[][] {
  const { edgePart, edgeJunction } = topology;
  const regionAt = (edge: number): number => (edgePart[edge] < 0 ? -1 : partRegion[edgePart[edge]]);
  const isBorder = (edge: number): boolean => regionAt(edge) !== regionAt(edge ^ 1);
  const meetings = new Uint32Array(topology.junctionCount);
  const unwalked = new Set<number>();
  for (let edge = 0; edge < edgePart.length; edge++) {
    if (!isBorder(edge)) continue;
    meetings[edgeJunction[edge]]++;
    if (regionAt(edge) > regionAt(edge ^ 1) && regionAt(edge ^ 1) >= 0) unwalked.add(edge);
  }
  const isStart = (edge: number): boolean => meetings[edgeJunction[edge]] > 2;
  const chains: number[][] = [];
  // What is left after the chains that have a start is the closed rings of enclaves.
  for (const first of [...[...unwalked].filter(isStart), ...unwalked]) {
    const edges: number[] = [];
    for (let edge = first; (edges.length === 0 || !isStart(edge)) && unwalked.delete(edge); ) {
      edges.push(edge);
      for (edge = shapes.nextEdge[edge]; !isBorder(edge); ) edge = shapes.nextEdge[edge ^ 1];
    }
    if (edges.length > 0) chains.push(edges);
  }
  return chains;
}

/** Far outside the window, 32 bits would no longer place a segment, so each is cut at the window's sides. */
export function addClipped(xy: Float64Array, { window, tolerance }: Detail, ends: List<Float32Array>): void {
  const reach = [0, 1].map((axis) => (window[axis + 2] - window[axis]) / 2 / tolerance);
  for (let at = 0; at + 2 < xy.length; at += 2) {
    let from = 0;
    let to = 1;
    for (let axis = 0; axis < 2; axis++) {
      const span = xy[at + 2 + axis] - xy[at + axis];
      const one = (-reach[axis] - xy[at + axis]) / span;
      const other = (reach[axis] - xy[at + axis]) / span;
      from = Math.max(from, Math.min(one, other));
      to = Math.min(to, Math.max(one, other));
    }
    if (!(from < to)) continue;
    const out = ends.reserve(4);
    for (let i = 0; i < 4; i++) {
      const axis = at + (i & 1);
      out[ends.length++] = xy[axis] + (i < 2 ? from : to) * (xy[axis + 2] - xy[axis]);
    }
  }
}
