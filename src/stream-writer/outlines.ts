/**
 * Writes the outlines of a page's leaves as rings of chains. A chain is a whole border between two areas of the
 * band. It is always simplified in the same direction, so two pages that share it hold the same points.
 */

import type { Geometry } from '../mesh/detail.js';
import { List, Path } from '../mesh/lists.js';
import { simplify } from '../mesh/simplify.js';
import { rankWithin, toleranceOfRank } from '../shapes/ranks.js';
import { BitWriter } from '../stream/bits.js';
import { NEW_CHAIN, NEW_SHARED_CHAIN } from '../stream/page.js';
import type { BandPlan } from './bands.js';

/** The share of the tolerance that is spent on filtering by rank, which is cheaper but keeps more points. */
const RANK_SHARE = 0.08;

const integers = (): List<Int32Array> => new List(new Int32Array(1024));

export class OutlineWriter {
  private readonly lists = {
    ringCounts: integers(),
    edgeCounts: integers(),
    codes: integers(),
    keys: integers(),
    vertexCounts: integers(),
    startX: integers(),
    startY: integers(),
    steps: integers(),
  };
  /** The chains of this page that are yet to be walked back, by the edge with which that starts. */
  private readonly open = new Map<number, number>();
  private readonly offsets = integers();
  private readonly isWalked: Uint8Array;
  private readonly chain: number[] = [];
  private readonly line = new Path();
  private readonly points = new List(new Float64Array(1024));
  private readonly rank: number;
  /** In steps of the grid: what filtering and rounding leave of the tolerance. */
  private readonly slack: number;

  /** `pageOfPart` holds a number for each part that is equal for those on one page. */
  constructor(
    private readonly geometry: Geometry,
    private readonly band: BandPlan,
    private readonly pageOfPart: Int32Array,
  ) {
    const { extent } = geometry.shapes;
    this.isWalked = new Uint8Array(geometry.topology.edgePart.length);
    this.rank = band.rank < 0 ? -1 : rankWithin(RANK_SHARE * band.tolerance, extent);
    this.slack = (band.tolerance - toleranceOfRank(this.rank, extent)) / band.step - Math.SQRT1_2;
  }

  /** Returns the block of the layer `'fine'`, which is empty except in the finest band. */
  write(leaves: number[], writer: BitWriter): Uint8Array {
    const { lists } = this;
    for (const list of Object.values(lists)) list.length = 0;
    this.open.clear();
    this.offsets.length = 0;
    for (const leaf of leaves) {
      const before = lists.edgeCounts.length;
      for (const edge of this.geometry.outlines.edgesOf(leaf))
        if (!this.isWalked[edge]) this.addRing(this.startNear(edge));
      push(lists.ringCounts, lists.edgeCounts.length - before);
    }
    for (const list of Object.values(lists)) writer.integers(list.view());
    return new BitWriter().integers(this.offsets.view()).bytes;
  }

  /** The block of the layer `'regions'`. Each line is a run of edges. */
  writeLines(lines: number[][]): Uint8Array {
    const divisor = this.band.fine ?? 1;
    const [counts, x, y] = [integers(), integers(), integers()];
    for (const edges of lines) {
      const points = this.trace(edges, false);
      push(counts, points.length / 2);
      for (let at = 0; at < points.length; at++) push(at & 1 ? y : x, Math.round(points[at] * divisor));
    }
    const writer = new BitWriter().count(divisor).count(lines.length);
    return writer.integers(counts.view()).integers(x.view()).integers(y.view()).bytes;
  }

  /** An edge of the same ring that starts a chain. A ring with no junction starts at its lowest, from either side. */
  private startNear(edge: number): number {
    const { topology, tree, outlines } = this.geometry;
    const { edgeJunction } = topology;
    let lowest = edge;
    for (let at = edge; ; ) {
      if (tree.junctionEnd[edgeJunction[at]] >= this.band.level) return at;
      if (edgeJunction[at] < edgeJunction[lowest]) lowest = at;
      at = outlines.after(at, this.band.level);
      if (at === edge) return lowest;
    }
  }

  private addRing(first: number): void {
    const { lists, chain } = this;
    const { topology, shapes, tree, outlines } = this.geometry;
    const { level } = this.band;
    const start = topology.arcStart[(first + 1) >> 1] - (first & 1);
    push(lists.startX, Math.round((shapes.coords[2 * start] - shapes.box[0]) / this.band.step));
    push(lists.startY, Math.round((shapes.coords[2 * start + 1] - shapes.box[1]) / this.band.step));
    const before = lists.codes.length;
    let edge = first;
    do {
      chain.length = 0;
      do {
        chain.push(edge);
        this.isWalked[edge] = 1;
        edge = outlines.after(edge, level);
      } while (edge !== first && tree.junctionEnd[topology.edgeJunction[edge]] < level);
      this.addChain();
    } while (edge !== first);
    push(lists.edgeCounts, lists.codes.length - before);
  }

  private addChain(): void {
    const { lists, chain, open, pageOfPart } = this;
    const { edgePart } = this.geometry.topology;
    const [first, twin] = [chain[0], chain[chain.length - 1] ^ 1];
    const chainCount = lists.vertexCounts.length;
    const earlier = open.get(first);
    if (earlier !== undefined) {
      push(lists.codes, chainCount - earlier);
      return;
    }
    const other = edgePart[first ^ 1];
    const isShared = other >= 0 && pageOfPart[other] !== pageOfPart[edgePart[first]];
    push(lists.codes, isShared ? NEW_SHARED_CHAIN : NEW_CHAIN);
    if (isShared) push(lists.keys, Math.min(first, twin) >> 1);
    else if (other >= 0) open.set(twin, chainCount);

    const isBackward = twin < first;
    const points = this.trace(chain, isBackward);
    const count = points.length / 2;
    const steps = lists.steps.reserve(2 * count);
    const stride = isBackward ? -2 : 2;
    for (let i = 1, at = isBackward ? points.length - 2 : 0; i < count; i++, at += stride) {
      steps[lists.steps.length++] = Math.round(points[at + stride]) - Math.round(points[at]);
      steps[lists.steps.length++] = Math.round(points[at + stride + 1]) - Math.round(points[at + 1]);
    }
    push(lists.vertexCounts, count);
    const { fine } = this.band;
    for (let i = 0; fine && i < points.length; i++) {
      const at = isBackward ? points.length - 2 - i + 2 * (i & 1) : i;
      push(this.offsets, Math.min(fine / 2 - 1, Math.round((points[at] - Math.round(points[at])) * fine)));
    }
  }

  /** A chain's points in steps of the grid, not yet rounded. */
  private trace(chain: number[], isBackward: boolean): Float64Array {
    const { line, points, rank } = this;
    const { arcStart } = this.geometry.topology;
    const { coords, ranks, box } = this.geometry.shapes;
    const { step } = this.band;
    line.count = 0;
    for (let i = 0; i < chain.length; i++) {
      const edge = isBackward ? chain[chain.length - 1 - i] ^ 1 : chain[i];
      const [first, last] = [arcStart[edge >> 1], arcStart[(edge >> 1) + 1] - 1];
      for (let along = i > 0 ? 1 : 0; along <= last - first; along++) {
        const vertex = edge & 1 ? last - along : first + along;
        if (ranks[vertex] > rank)
          line.push((coords[2 * vertex] - box[0]) / step, (coords[2 * vertex + 1] - box[1]) / step, 0);
      }
    }
    if (rank < 0) return line.xy.subarray(0, 2 * line.count);
    points.length = 0;
    simplify(line, this.slack, points);
    return points.view();
  }
}

function push(list: List<Int32Array>, value: number): void {
  list.reserve(1)[list.length++] = value;
}
