/**
 * An excerpt is an ordinary small map, made of pages, which is drawn in place of the whole. Its parts are the
 * pages' leaves, and a part with no outline for each branch that lies elsewhere. Its merges are the whole map's,
 * in the same order and with the same areas, so a least area gives the same cut in both.
 */
import { type Box, boxMeets, emptyBoxes, growBox } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
import { Outlines } from '../hierarchy/outline.js';
import { indexTree } from '../hierarchy/tree.js';
import type { Geometry } from '../mesh/detail.js';
import type { PageSheet } from './atlas.js';
import type { Head } from './head.js';
import { type Leaf, stitch } from './stitch.js';

/** The sheets of one band. A coarser tier lies beneath a finer, where that has gaps. */
export interface Tier {
  band: number;
  sheets: PageSheet[];
  /** Only the leaves that meet these boxes are taken. Null takes all. */
  only: Box[] | null;
  /** The box for which the tiers were chosen. */
  window: Box;
}

/** Where a node of an excerpt comes from. */
export interface Origin {
  sheet: PageSheet;
  row: number;
}

export interface Excerpt {
  geometry: Geometry;
  /** From the coarsest to the finest. */
  tiers: Tier[];
  /** The whole map's number for each node, or -1 for a branch that lies elsewhere. */
  ids: Int32Array;
  origins: (Origin | null)[];
  /** Whether any branch lies elsewhere. */
  hasStubs: boolean;
}

interface Branch extends Origin {
  id: number;
  small: Branch | null;
  large: Branch | null;
  /** Its number in the excerpt. */
  node: number;
}

export function assemble(tiers: Tier[], head: Head): Excerpt {
  const leaves: (Leaf & Origin)[] = [];
  const merges: Branch[] = [];
  for (const tier of tiers) gather(tier, leaves, merges);
  merges.sort((one, other) => one.id - other.id);
  const stubCount = merges.reduce((count, { small, large }) => count + +!small + +!large, 0);
  const partCount = leaves.length + stubCount;
  const partArea = new Float64Array(partCount);
  const partBox = emptyBoxes(partCount);
  for (const [part, { sheet, row, leaf }] of leaves.entries()) {
    partArea[part] = sheet.page.area[row];
    growBox(partBox, part, sheet.page.leafBox, leaf);
  }

  const children = { small: new Int32Array(merges.length), large: new Int32Array(merges.length) };
  const hasParent = new Uint8Array(partCount + merges.length);
  let stub = leaves.length;
  for (const [merge, branch] of merges.entries()) {
    const { page } = branch.sheet;
    branch.node = partCount + merge;
    for (const side of ['small', 'large'] as const) {
      const child = branch[side]?.node ?? stub++;
      if (!branch[side]) partArea[child] = page.area[page[side][branch.row]];
      check(hasParent[child]++ === 0, 'merges');
      children[side][merge] = child;
    }
  }

  const { topology, shapes } = stitch(leaves, { partArea, partBox }, head);
  const tree = indexTree(children, { ...topology, partArea, partBox });
  const origins = [...leaves, ...new Array<null>(stubCount).fill(null), ...merges];
  const ids = Int32Array.from(origins, (origin) => (origin ? origin.sheet.page.ids[origin.row] : -1));
  const outlines = new Outlines(topology, shapes.nextEdge, tree);
  return { geometry: { topology, shapes, tree, outlines }, tiers, ids, origins, hasStubs: stubCount > 0 };
}

/** Adds a tier's leaves, and the merges above them. Pages share the merges near the roots. */
function gather({ sheets, only }: Tier, leaves: (Leaf & Origin)[], merges: Branch[]): void {
  const known = new Map<number, Branch>();
  for (const sheet of sheets) {
    const { ids, small, large, leaves: leafRows, leafBox } = sheet.page;
    const branches = new Array<Branch | null>(ids.length).fill(null);
    for (const [leaf, row] of leafRows.entries()) {
      if (only && !only.some((box) => boxMeets(leafBox, leaf, box))) continue;
      branches[row] = { sheet, row, id: ids[row], small: null, large: null, node: leaves.length };
      leaves.push({ sheet, row, leaf });
    }
    for (let row = ids.length - 1; row >= 0; row--) {
      if (small[row] < 0 || !(branches[small[row]] || branches[large[row]])) continue;
      let branch = known.get(ids[row]);
      if (!branch) {
        branch = { sheet, row, id: ids[row], small: null, large: null, node: -1 };
        known.set(branch.id, branch);
        merges.push(branch);
      }
      branch.small ??= branches[small[row]];
      branch.large ??= branches[large[row]];
      branches[row] = branch;
    }
  }
}

/** A number for each node, from a channel of its page. NaN for a branch that lies elsewhere. */
export function channelOf({ origins }: Excerpt, channelIn: (sheet: PageSheet) => Float64Array): Float64Array {
  const values = new Float64Array(origins.length).fill(Number.NaN);
  let last: PageSheet | null = null;
  let channel = values as Float64Array;
  for (let node = 0; node < origins.length; node++) {
    const origin = origins[node];
    if (!origin) continue;
    if (origin.sheet !== last) channel = channelIn(origin.sheet);
    last = origin.sheet;
    values[node] = channel[origin.row];
  }
  return values;
}
