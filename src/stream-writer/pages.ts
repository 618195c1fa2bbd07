/** Writes the blocks of each page of a band, one for each layer. */

import { partsOf } from '../hierarchy/tree.js';
import type { Geometry } from '../mesh/detail.js';
import { BitWriter } from '../stream/bits.js';
import { type Branches, writeChannel, writeChannels } from '../stream/channels.js';
import { branchesOf, LEADERS, LEAF, MERGE, STUB, withStubs } from '../stream/page.js';
import type { BandPlan } from './bands.js';
import type { NodeFacts } from './facts.js';
import { OutlineWriter } from './outlines.js';
import type { PagePlan } from './partition.js';

/** The nodes of a page, each before its children. */
export interface PageRows extends Branches {
  nodes: number[];
  kinds: Int32Array;
}

export class PageWriter {
  private readonly outlines: OutlineWriter;
  /** For each node, the last page that it was a branch of or lay above. */
  private readonly pageAt: Int32Array;
  private readonly isBranch: Uint8Array;
  /** The borders between regions on each page. */
  private readonly lines = new Map<PagePlan, number[][]>();
  private pageCount = 0;

  constructor(
    private readonly geometry: Geometry,
    private readonly band: BandPlan,
    pages: PagePlan[],
    borders: number[][],
  ) {
    const { tree } = geometry;
    const pageOfPart = new Int32Array(tree.partCount);
    this.pageAt = new Int32Array(tree.nodeCount);
    this.isBranch = new Uint8Array(tree.nodeCount);
    for (const [page, { branches }] of pages.entries()) {
      for (const branch of branches) {
        this.isBranch[branch] = 1;
        for (const part of partsOf(tree, branch)) pageOfPart[part] = page;
      }
    }
    this.outlines = new OutlineWriter(geometry, band, pageOfPart);
    for (const page of pages) this.lines.set(page, []);
    const pageOf = (edge: number): PagePlan => pages[pageOfPart[geometry.topology.edgePart[edge]]];
    for (const edges of borders) {
      for (const [at, edge] of edges.entries()) {
        const lines = this.lines.get(pageOf(edge)) as number[][];
        if (at > 0 && pageOf(edges[at - 1]) === pageOf(edge)) lines[lines.length - 1].push(edge);
        else lines.push([edge]);
      }
    }
  }

  regions(page: PagePlan): Uint8Array {
    return this.outlines.writeLines(this.lines.get(page) ?? []);
  }

  rowsOf({ branches }: PagePlan): PageRows {
    const { parent, small, large, partCount, nodeCount } = this.geometry.tree;
    const { pageAt } = this;
    const page = ++this.pageCount;
    // A node that lies under a branch of this page waits as its complement.
    const waiting: number[] = [];
    for (const branch of branches) {
      for (let node = branch; node < nodeCount && pageAt[node] !== page; node = parent[node]) {
        pageAt[node] = page;
        if (parent[node] === nodeCount) waiting.push(node);
      }
    }
    const nodes: number[] = [];
    const kinds: number[] = [];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const node = next < 0 ? ~next : next;
      const kind = next >= 0 && pageAt[node] !== page ? STUB : node < this.band.level ? LEAF : MERGE;
      nodes.push(node);
      kinds.push(kind);
      const mark = next < 0 || this.isBranch[node] ? -1 : 0;
      if (kind === MERGE) waiting.push(large[node - partCount] ^ mark, small[node - partCount] ^ mark);
    }
    const packed = new Int32Array(kinds);
    return { nodes, kinds: packed, ...branchesOf(packed) };
  }

  /** The blocks of the layers `'shapes'` and `'fine'`. */
  shapes(rows: PageRows, { ground, count, leaders }: NodeFacts): [Uint8Array, Uint8Array] {
    const { nodes, kinds } = rows;
    const writer = new BitWriter().count(nodes.length).integers(kinds);
    for (const group of rows.groups) writer.integers(group.map((row) => nodes[row]));
    const { area } = this.geometry.tree;
    writeChannel(writer, new Float64Array(nodes.map((node) => area[node])), withStubs(rows, kinds));
    writeChannel(writer, gather(rows, ground), rows);
    const counts = gather(rows, count);
    writeChannel(writer, counts, rows);
    const features = gather(rows, leaders[0]);
    for (let row = 0; row < nodes.length; row++) if (counts[row] !== 1) features[row] = Number.NaN;
    writeChannel(writer, features, rows);
    const leaves = nodes.filter((_, row) => kinds[row] === LEAF);
    const fine = this.outlines.write(leaves, writer);
    return [writer.bytes, fine];
  }
}

export function valuesBlock(rows: PageRows, channels: Float64Array[]): Uint8Array {
  const writer = new BitWriter();
  const gathered = channels.map((channel) => gather(rows, channel));
  writeChannels(writer, gathered, rows);
  return writer.bytes;
}

export function namesBlock(rows: PageRows, { leaders, count, nameOf }: NodeFacts): Uint8Array {
  const placeOf = new Map<number, number>();
  const channels = leaders.map((leader, rank) => {
    const places = gather(rows, leader);
    for (let row = 0; row < places.length; row++) {
      const feature = places[row] >= 0 ? places[row] | 0 : -1;
      // The last is named only where it completes the list.
      const isNamed = feature >= 0 && (rank < LEADERS - 1 || count[rows.nodes[row]] <= LEADERS);
      if (isNamed && !placeOf.has(feature)) placeOf.set(feature, placeOf.size);
      places[row] = isNamed ? (placeOf.get(feature) as number) : Number.NaN;
    }
    return places;
  });
  const features = [...placeOf.keys()];
  const writer = new BitWriter().count(features.length).integers(new Int32Array(features));
  writeChannels(writer, channels, rows);
  return writer.json(nameOf ? features.map(nameOf) : []).bytes;
}

/** A stub has no numbers but its area. */
function gather({ nodes, kinds }: PageRows, values: Float64Array | Int32Array): Float64Array {
  const gathered = new Float64Array(nodes.length);
  for (let row = 0; row < nodes.length; row++)
    gathered[row] = kinds[row] === STUB ? Number.NaN : values[nodes[row]];
  return gathered;
}
