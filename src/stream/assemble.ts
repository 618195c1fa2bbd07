/**
 * Joins pages into a small map. Its parts are the pages' leaves, and a part with no outline for each branch that lies
 * elsewhere. Its merges are the whole map's, in the same order and with the same areas, so a least area gives the same
 * cut in both. Plain data goes in and comes out, so that a worker can do it.
 */
import { type Box, boxMeets, emptyBoxes, growBox } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
import type { Merges } from '../hierarchy/merge.js';
import { indexTree } from '../hierarchy/tree.js';
import type { Geometry } from '../mesh/detail.js';
import type { Band, Head } from './head.js';
import { type MapPage, readPage, readValue } from './page.js';
import { type Leaf, stitch } from './stitch.js';

/** The blocks of a page that an assembly is made of. */
export interface PackedPage {
  shapes: Uint8Array;
  fine: Uint8Array | undefined;
  values: Uint8Array;
}

export interface AssemblyOrder extends Pick<Head, 'box' | 'totalArea' | 'landMasses'> {
  /** That the pages' values are of. */
  series: number;
  /** From the coarsest to the finest. Only the leaves that meet the boxes `only` are taken, if there are such. */
  tiers: { band: Band; only: Box[] | null; pages: PackedPage[] }[];
}

/** Where each node comes from. Pages count through all the tiers. -1 is for a branch that lies elsewhere. */
interface Origins {
  pageOf: Int32Array;
  rowOf: Int32Array;
}

/** Each list has a number for each node, and NaN for a branch that lies elsewhere. */
export interface Assembly
  extends Omit<Geometry, 'outlines'>,
    Origins,
    Pick<MapPage, 'ground' | 'count' | 'feature'> {
  /** The whole map's number for each node, or -1. */
  ids: Int32Array;
  series: number;
  value: Float64Array;
  /** Whether any branch lies elsewhere. */
  hasStubs: boolean;
}

/** A node, as a page has it. For a merge, `leaf` is -1. */
interface Branch extends Leaf {
  pageNumber: number;
  row: number;
  id: number;
  small: Branch | null;
  large: Branch | null;
  /** Its number in the assembly. */
  node: number;
}

interface Gathering {
  pages: MapPage[];
  leaves: Branch[];
  merges: Branch[];
}

const unpacked = new WeakMap<Uint8Array, MapPage>();

/** The result is kept for as long as the page's bytes are. */
export function unpackPage(
  { shapes, fine: bytes }: PackedPage,
  { step, fine: steps }: Band,
  origin: Box,
): MapPage {
  const page =
    unpacked.get(shapes) ??
    readPage(shapes, { origin, step, fine: steps && bytes ? { bytes, steps } : undefined });
  unpacked.set(shapes, page);
  return page;
}

export function assemble(order: AssemblyOrder): Assembly {
  const gathering: Gathering = { pages: [], leaves: [], merges: [] };
  for (const [tier, { band, only, pages }] of order.tiers.entries()) {
    // Pages share the merges near the roots.
    const known = new Map<number, Branch>();
    for (const page of pages) gather(unpackPage(page, band, order.box), tier, only, known, gathering);
  }
  const { pages, leaves, merges } = gathering;
  const stubCount = merges.reduce((count, { small, large }) => count + +!small + +!large, 0);
  const partCount = leaves.length + stubCount;
  const measures = { partArea: new Float64Array(partCount), partBox: emptyBoxes(partCount) };
  for (const { page, row, leaf, node } of leaves) {
    measures.partArea[node] = page.area[row];
    growBox(measures.partBox, node, page.leafBox, leaf);
  }
  const children = numberMerges(merges, leaves.length, measures.partArea);
  const { topology, shapes } = stitch(leaves, measures, order);
  const tree = indexTree(children, { ...topology, ...measures });

  const [ids, pageOf, rowOf] = [0, 1, 2].map(() => new Int32Array(tree.nodeCount).fill(-1));
  for (const { node, id, pageNumber, row } of leaves.concat(merges)) {
    ids[node] = id;
    pageOf[node] = pageNumber;
    rowOf[node] = row;
  }
  const [ground, count, feature] = (['ground', 'count', 'feature'] as const).map((name) =>
    channelOf({ pageOf, rowOf }, pages, (page) => page[name]),
  );
  const packed = order.tiers.flatMap((tier) => tier.pages);
  return {
    ...{ topology, shapes, tree, ids, pageOf, rowOf, ground, count, feature },
    series: order.series,
    value: channelOf({ pageOf, rowOf }, pages, (page, at) => readValue(packed[at].values, page)),
    hasStubs: stubCount > 0,
  };
}

/** Adds a page's leaves, and the merges above them. */
function gather(
  page: MapPage,
  tier: number,
  only: Box[] | null,
  known: Map<number, Branch>,
  { pages, leaves, merges }: Gathering,
): void {
  const { ids, small, large, leaves: leafRows, leafBox } = page;
  const pageNumber = pages.push(page) - 1;
  const branches = new Array<Branch | null>(ids.length).fill(null);
  const add = (list: Branch[], row: number, leaf: number): Branch => {
    const branch = {
      page,
      tier,
      leaf,
      pageNumber,
      row,
      id: ids[row],
      small: null,
      large: null,
      node: list.length,
    };
    list.push(branch);
    return branch;
  };
  for (let leaf = 0; leaf < leafRows.length; leaf++) {
    if (!only || only.some((box) => boxMeets(leafBox, leaf, box)))
      branches[leafRows[leaf]] = add(leaves, leafRows[leaf], leaf);
  }
  for (let row = ids.length - 1; row >= 0; row--) {
    if (small[row] < 0 || !(branches[small[row]] || branches[large[row]])) continue;
    const branch = known.get(ids[row]) ?? add(merges, row, -1);
    known.set(branch.id, branch);
    branch.small ??= branches[small[row]];
    branch.large ??= branches[large[row]];
    branches[row] = branch;
  }
}

/** Puts them in the whole map's order. Each child that is missing becomes a part, from `firstStub` on. */
function numberMerges(merges: Branch[], firstStub: number, partArea: Float64Array): Merges {
  const hasParent = new Uint8Array(partArea.length + merges.length);
  let stub = firstStub;
  const childOf = (child: Branch | null, { area }: MapPage, row: number): number => {
    const node = child ? child.node : stub++;
    if (!child) partArea[node] = area[row];
    check(hasParent[node]++ === 0, 'merges');
    return node;
  };
  const [small, large] = [new Int32Array(merges.length), new Int32Array(merges.length)];
  merges
    .sort((one, other) => one.id - other.id)
    .forEach((branch, merge) => {
      const { page, row } = branch;
      branch.node = partArea.length + merge;
      small[merge] = childOf(branch.small, page, page.small[row]);
      large[merge] = childOf(branch.large, page, page.large[row]);
    });
  return { small, large };
}

/** A number for each node, from a channel of its page. */
export function channelOf<Page>(
  { pageOf, rowOf }: Origins,
  pages: Page[],
  channelIn: (page: Page, at: number) => Float64Array,
): Float64Array {
  const channels = pages.map(channelIn);
  const values = new Float64Array(pageOf.length);
  for (let node = 0; node < values.length; node++)
    values[node] = pageOf[node] < 0 ? Number.NaN : channels[pageOf[node]][rowOf[node]];
  return values;
}
