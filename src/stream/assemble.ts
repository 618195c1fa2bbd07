/**
 * Joins pages into a small map. Its parts are the pages' leaves, and a part with no outline for each branch that lies
 * elsewhere. Its merges are the whole map's, in the same order and with the same areas, so a least area gives the same
 * cut in both. Plain data goes in and comes out, so that a worker can do it.
 */
import { type Box, boxMeets, emptyBoxes, growBox } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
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

interface Origin {
  page: MapPage;
  row: number;
}

interface Branch extends Origin {
  id: number;
  small: Branch | null;
  large: Branch | null;
  /** Its number in the assembly. */
  node: number;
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
  const pages: MapPage[] = [];
  const leaves: (Leaf & Origin)[] = [];
  const merges: Branch[] = [];
  for (const [tier, { band, only, pages: packed }] of order.tiers.entries()) {
    const ofTier = packed.map((page) => unpackPage(page, band, order.box));
    gather(ofTier, tier, only, leaves, merges);
    pages.push(...ofTier);
  }
  merges.sort((one, other) => one.id - other.id);
  const stubCount = merges.reduce((count, { small, large }) => count + +!small + +!large, 0);
  const partCount = leaves.length + stubCount;
  const partArea = new Float64Array(partCount);
  const partBox = emptyBoxes(partCount);
  for (const [part, { page, row, leaf }] of leaves.entries()) {
    partArea[part] = page.area[row];
    growBox(partBox, part, page.leafBox, leaf);
  }

  const children = { small: new Int32Array(merges.length), large: new Int32Array(merges.length) };
  const hasParent = new Uint8Array(partCount + merges.length);
  let stub = leaves.length;
  for (const [merge, branch] of merges.entries()) {
    const { page } = branch;
    branch.node = partCount + merge;
    for (const side of ['small', 'large'] as const) {
      const child = branch[side]?.node ?? stub++;
      if (!branch[side]) partArea[child] = page.area[page[side][branch.row]];
      check(hasParent[child]++ === 0, 'merges');
      children[side][merge] = child;
    }
  }

  const { topology, shapes } = stitch(leaves, { partArea, partBox }, order);
  const tree = indexTree(children, { ...topology, partArea, partBox });
  const origins = originsOf([...leaves, ...new Array<null>(stubCount).fill(null), ...merges], pages);
  const [ids, ground, count, feature] = (['ids', 'ground', 'count', 'feature'] as const).map((name) =>
    channelOf(origins, pages, (page) => page[name]),
  );
  const packed = order.tiers.flatMap((tier) => tier.pages);
  return {
    ...{ topology, shapes, tree, ...origins, ground, count, feature },
    ids: new Int32Array(ids.map((id) => (id >= 0 ? id : -1))),
    series: order.series,
    value: channelOf(origins, pages, (page, at) => readValue(packed[at].values, page)),
    hasStubs: stubCount > 0,
  };
}

/** Adds a tier's leaves, and the merges above them. Pages share the merges near the roots. */
function gather(
  pages: MapPage[],
  tier: number,
  only: Box[] | null,
  leaves: (Leaf & Origin)[],
  merges: Branch[],
): void {
  const known = new Map<number, Branch>();
  for (const page of pages) {
    const { ids, small, large, leaves: leafRows, leafBox } = page;
    const branches = new Array<Branch | null>(ids.length).fill(null);
    for (const [leaf, row] of leafRows.entries()) {
      if (only && !only.some((box) => boxMeets(leafBox, leaf, box))) continue;
      branches[row] = { page, row, id: ids[row], small: null, large: null, node: leaves.length };
      leaves.push({ page, tier, row, leaf });
    }
    for (let row = ids.length - 1; row >= 0; row--) {
      if (small[row] < 0 || !(branches[small[row]] || branches[large[row]])) continue;
      let branch = known.get(ids[row]);
      if (!branch) {
        branch = { page, row, id: ids[row], small: null, large: null, node: -1 };
        known.set(branch.id, branch);
        merges.push(branch);
      }
      branch.small ??= branches[small[row]];
      branch.large ??= branches[large[row]];
      branches[row] = branch;
    }
  }
}

function originsOf(nodes: (Origin | null)[], pages: MapPage[]): Origins {
  const numberOf = new Map(pages.map((page, at) => [page, at]));
  return {
    pageOf: new Int32Array(nodes.map((node) => (node ? (numberOf.get(node.page) as number) : -1))),
    rowOf: new Int32Array(nodes.map((node) => node?.row ?? -1)),
  };
}

/** A number for each node, from a channel of its page. */
export function channelOf<Page>(
  { pageOf, rowOf }: Origins,
  pages: Page[],
  channelIn: (page: Page, at: number) => ArrayLike<number>,
): Float64Array {
  const channels = pages.map(channelIn);
  const values = new Float64Array(pageOf.length);
  for (let node = 0; node < values.length; node++)
    values[node] = pageOf[node] < 0 ? Number.NaN : channels[pageOf[node]][rowOf[node]];
  return values;
}
