/**
 * A page is a small map of its own: some areas of one band with their outlines, and the merges that lead from
 * them to their roots. Where a merge's other child is on another page, a stub stands for it.
 */
import { emptyBoxes } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
import { BitReader } from './bits.js';
import { type Branches, readChannel, readChannels } from './channels.js';

export const [LEAF, MERGE, STUB] = [0, 1, 2];
/** What an edge of a ring is, unless it is a number above 0: then it walks back along the chain that many before the next. */
export const [NEW_CHAIN, NEW_SHARED_CHAIN] = [0, -1];
/** How many of an area's features are named. */
export const LEADERS = 3;

/** A row is a node. Each stands before its children. */
export interface MapPage extends Branches {
  /** The whole map's number for each node, or -1 for a stub. */
  ids: Int32Array;
  area: Float64Array;
  ground: Float64Array;
  /** How many features each holds. */
  count: Float64Array;
  /** Its feature, if it holds only one. */
  feature: Float64Array;
  /** The rows that have outlines. */
  leaves: Int32Array;
  leafBox: Float64Array;
  /** Leaf l holds the rings from `leafStart[l]`, and ring r the `edges` from `ringStart[r]`. */
  leafStart: Uint32Array;
  ringStart: Uint32Array;
  /** As in a topology: 2c walks chain c forward, and 2c + 1 backward. */
  edges: Int32Array;
  chainStart: Uint32Array;
  /** The same on both pages that have a chain. -1 if no other has it. */
  chainKey: Int32Array;
  /** The x and y of each vertex, in steps from the corner of the map's box. */
  positions: Int32Array;
  step: number;
}

/** The weightiest features of each node, and their cells in the field that names them. */
export interface PageNames {
  /** For each rank, each row's feature. NaN where it has fewer. */
  leaders: Float64Array[];
  names: Map<number, string | null>;
}

/** Where a band's vertices lie: at `origin` plus a whole number of steps. */
export interface PageGrid {
  origin: ArrayLike<number>;
  step: number;
  /** The block that places each vertex on a finer grid, and how many of its steps make one. */
  fine?: { bytes: Uint8Array; steps: number };
}

export function readPage(bytes: Uint8Array, grid: PageGrid): MapPage {
  const reader = new BitReader(bytes, 'pages');
  const kinds = reader.integers(reader.count());
  const branches = branchesOf(kinds);
  const ids = new Int32Array(kinds.length).fill(-1);
  for (const rows of branches.groups)
    reader.integers(rows.length).forEach((id, at) => {
      ids[rows[at]] = id;
    });
  const { small, large, groups } = branches;
  const isOrdered = (row: number): boolean =>
    ids[row] >= 0 && (small[row] < 0 || Math.max(ids[small[row]], ids[large[row]]) < ids[row]);
  check(
    groups.every((rows) => rows.every(isOrdered)),
    'merges',
  );
  const area = readChannel(reader, withStubs(branches, kinds));
  const [ground, count, feature] = [0, 1, 2].map(() => readChannel(reader, branches));
  check(
    area.every((size) => size >= 0),
    'areas',
  );
  const [leaves] = groups;
  const outlines = readOutlines(reader, leaves.length, grid);
  reader.end();
  return { ...branches, ids, area, ground, count, feature, leaves, ...outlines };
}

/** All that the other layers need of a page's shapes. */
export function readBranches(shapes: Uint8Array): Branches {
  const reader = new BitReader(shapes, 'pages');
  return branchesOf(reader.integers(reader.count()));
}

/** The rows come depth first, the smaller child before the larger. */
export function branchesOf(kinds: Int32Array): Branches {
  const small = new Int32Array(kinds.length).fill(-1);
  const large = small.slice();
  const done: number[] = [];
  for (let row = kinds.length - 1; row >= 0; row--) {
    if (kinds[row] === MERGE) {
      check(done.length >= 2, 'merges');
      small[row] = done.pop() as number;
      large[row] = done.pop() as number;
    }
    done.push(row);
  }
  return { small, large, groups: [rowsOfKind(kinds, LEAF), rowsOfKind(kinds, MERGE)] };
}

/** A stub has an area, and no other number. */
export function withStubs(branches: Branches, kinds: Int32Array): Branches {
  return { ...branches, groups: [...branches.groups, rowsOfKind(kinds, STUB)] };
}

function rowsOfKind(kinds: Int32Array, kind: number): Int32Array {
  const rows: number[] = [];
  for (let row = 0; row < kinds.length; row++) if (kinds[row] === kind) rows.push(row);
  return new Int32Array(rows);
}

type PageOutlines = Pick<
  MapPage,
  'leafBox' | 'leafStart' | 'ringStart' | 'edges' | 'chainStart' | 'chainKey' | 'positions' | 'step'
>;

function readOutlines(reader: BitReader, leafCount: number, grid: PageGrid): PageOutlines {
  const leafStart = reader.starts(leafCount, 0);
  const ringStart = reader.starts(leafStart[leafCount], 1);
  const edges = reader.integers(ringStart[ringStart.length - 1]);
  const { chainCount, shared } = numberChains(edges);
  const chainKey = new Int32Array(chainCount).fill(-1);
  reader.integers(shared.length).forEach((key, at) => {
    chainKey[shared[at]] = key;
  });
  const chainStart = reader.starts(chainCount, 2);
  const [startX, startY] = [0, 1].map(() => reader.integers(ringStart.length - 1));
  const steps = reader.integers(2 * (chainStart[chainCount] - chainCount));
  const positions = new Int32Array(2 * chainStart[chainCount]);
  const [leafBox, step] = [emptyBoxes(leafCount), grid.step / (grid.fine?.steps ?? 1)];
  const outlines = { leafBox, leafStart, ringStart, edges, chainStart, chainKey, positions, step };
  walkRings(outlines, startX, startY, steps);
  if (grid.fine)
    refine(positions, new BitReader(grid.fine.bytes, 'pages').integers(positions.length), grid.fine.steps);
  for (let leaf = 0; leaf < leafCount; leaf++) boxLeaf(outlines, leaf, grid.origin);
  return outlines;
}

/** Turns the codes of the file into edges, in place. */
function numberChains(edges: Int32Array): { chainCount: number; shared: number[] } {
  const shared: number[] = [];
  const walkedBack = new Uint8Array(edges.length);
  let chainCount = 0;
  for (let at = 0; at < edges.length; at++) {
    const code = edges[at];
    if (code === NEW_SHARED_CHAIN) shared.push(chainCount);
    if (code > 0) check(code <= chainCount && walkedBack[chainCount - code]++ === 0, 'rings');
    edges[at] = code > 0 ? 2 * (chainCount - code) + 1 : 2 * chainCount++;
  }
  return { chainCount, shared };
}

function refine(positions: Int32Array, offsets: Int32Array, steps: number): void {
  for (let at = 0; at < positions.length; at++) positions[at] = positions[at] * steps + offsets[at];
}

/** A pen goes round each ring. A new chain starts where the pen is, so only its steps are stored. */
function walkRings(
  { ringStart, edges, chainStart, positions }: PageOutlines,
  startX: Int32Array,
  startY: Int32Array,
  steps: Int32Array,
): void {
  for (let ring = 0, step = 0; ring < startX.length; ring++) {
    let x = startX[ring];
    let y = startY[ring];
    for (let at = ringStart[ring]; at < ringStart[ring + 1]; at++) {
      const chain = edges[at] >> 1;
      let vertex = chainStart[chain];
      if (edges[at] & 1) {
        x = positions[2 * vertex];
        y = positions[2 * vertex + 1];
        continue;
      }
      for (;;) {
        positions[2 * vertex] = x;
        positions[2 * vertex + 1] = y;
        if (++vertex === chainStart[chain + 1]) break;
        x += steps[step++];
        y += steps[step++];
      }
    }
  }
}

function boxLeaf(outlines: PageOutlines, leaf: number, origin: ArrayLike<number>): void {
  const { leafBox, leafStart, ringStart, edges, chainStart, positions, step } = outlines;
  if (leafStart[leaf] === leafStart[leaf + 1]) return;
  for (let axis = 0; axis < 2; axis++) {
    let least = positions[2 * chainStart[edges[ringStart[leafStart[leaf]]] >> 1] + axis];
    let most = least;
    for (let at = ringStart[leafStart[leaf]]; at < ringStart[leafStart[leaf + 1]]; at++) {
      const chain = edges[at] >> 1;
      for (let i = 2 * chainStart[chain] + axis, end = 2 * chainStart[chain + 1]; i < end; i += 2) {
        least = Math.min(least, positions[i]);
        most = Math.max(most, positions[i]);
      }
    }
    leafBox[4 * leaf + axis] = origin[axis] + least * step;
    leafBox[4 * leaf + axis + 2] = origin[axis] + most * step;
  }
}

/** The first channel alone. A map of no value has none. */
export function readValue(bytes: Uint8Array, page: Branches): Float64Array {
  if (bytes.length === 0) return new Float64Array(page.small.length).fill(Number.NaN);
  return readChannel(new BitReader(bytes, 'values'), page);
}

export function readValues(bytes: Uint8Array, page: Branches, channelCount: number): Float64Array[] {
  const reader = new BitReader(bytes, 'values');
  const channels = readChannels(reader, channelCount, page);
  reader.end();
  return channels;
}

export function readNames(bytes: Uint8Array, page: Branches): PageNames {
  const reader = new BitReader(bytes, 'names');
  const features = reader.integers(reader.count());
  const leaders = readChannels(reader, LEADERS, page).map((channel) =>
    channel.map((at) => features[at] ?? Number.NaN),
  );
  const texts = reader.json() as (string | null)[];
  reader.end();
  check(Array.isArray(texts) && texts.every((text) => text === null || typeof text === 'string'), 'names');
  return { leaders, names: new Map(Array.from(features, (feature, at) => [feature, texts[at] ?? null])) };
}

/** The x and y of the vertices of each line. */
export function readLines(bytes: Uint8Array, { origin, step }: PageGrid): Float64Array[] {
  const reader = new BitReader(bytes, 'regions');
  const [divisor, count] = [reader.count(), reader.count()];
  const starts = reader.starts(count, 2);
  const positions = [0, 1].map(() => reader.integers(starts[count]));
  reader.end();
  check(divisor > 0, 'regions');
  const coords = new Float64Array(2 * starts[count]).map(
    (_, at) => origin[at & 1] + (positions[at & 1][at >> 1] * step) / divisor,
  );
  return Array.from({ length: count }, (_, line) => coords.subarray(2 * starts[line], 2 * starts[line + 1]));
}
