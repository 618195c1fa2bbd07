/** The mesh of one cut of the tree, in the arrays that go to the GPU as they are. */
import { boxMeets, emptyBoxes, growBox } from '../base/box.js';
import type { Tree } from '../hierarchy/tree.js';
import { List } from './lists.js';
import * as record from './mesh-set.js';
import type { MeshOrder } from './orders.js';
import { PixelGrid } from './pixel-grid.js';

/** A run is a stretch of border that one slot draws. It has these fields. */
export const RUN_END_NODE = 0;
/** The slot across the border, or `COAST`. */
export const RUN_NEIGHBOUR = 1;
export const RUN_FIRST_VERTEX = 2;
export const RUN_SEGMENTS = 3;
export const RUN_LAST_VERTEX = 4;
export const RUN_LENGTH = 5;
export const COAST = -1;

/** Each node has a slot, in the order of drawing. A list named `…Start` has one entry more than it has items. */
export interface CutMesh extends MeshOrder {
  nodes: Int32Array;
  /** In the detail's units. Fills and borders share them. */
  positions: Float32Array;
  vertexStart: Uint32Array;
  triangles: Uint32Array;
  runs: Int32Array;
  runStart: Uint32Array;
  /** Slots that follow each other make a block, which a frame draws or skips whole. */
  blockBoxes: Float64Array;
  blockSlotStart: Uint32Array;
  blockCornerStart: Uint32Array;
}

/** In motion, an island narrower than this many tolerances would seldom colour a pixel, and is left out. */
const SMALLEST_ISLAND = 1 / 3;
const MOST_BLOCKS = 128;
/** Fewer corners than this cost less to draw off screen than to skip. */
const SMALLEST_BLOCK = 600;
/** There is a pause after this many new numbers, so that reading the clock costs nothing. */
const STEP = 2000;

/** The nodes that an order holds, in the order of drawing. It stops when it has more than `most`. */
export function nodesOf(tree: Tree, { detail, screen }: MeshOrder, most = Infinity): Int32Array {
  const { box, roots, small, large, partCount } = tree;
  const grid = screen && new PixelGrid().set(screen);
  const least = SMALLEST_ISLAND * detail.tolerance;
  const isSeen = (root: number): boolean =>
    grid?.sees(box, root) ??
    Math.max(box[4 * root + 2] - box[4 * root], box[4 * root + 3] - box[4 * root + 1]) >= least;
  const nodes = new List(new Int32Array(1024));
  const waiting: number[] = [];
  for (let i = 0; i < roots.length; i++) {
    if (!isSeen(roots[i])) continue;
    for (let node: number | undefined = roots[i]; node !== undefined; node = waiting.pop()) {
      if (nodes.length > most) return nodes.view();
      if (!boxMeets(box, node, detail.window)) continue;
      if (node < detail.level) nodes.reserve(1)[nodes.length++] = node;
      else waiting.push(small[node - partCount], large[node - partCount]);
    }
  }
  return nodes.view().slice();
}

export function meshCut(meshes: record.MeshSet, tree: Tree, order: MeshOrder): CutMesh {
  const steps = meshCutInSteps(meshes, tree, order);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Pauses often, so that the page's thread can do it in slices. `meshes` is its working memory. */
export function* meshCutInSteps(
  meshes: record.MeshSet,
  tree: Tree,
  order: MeshOrder,
): Generator<void, CutMesh> {
  const nodes = nodesOf(tree, order);
  const records = new Int32Array(nodes.length);
  meshes.reset(order.detail);
  for (let slot = 0; slot < nodes.length; ) {
    yield;
    slot = meshSome(meshes, nodes, records, slot);
  }
  const fills = packFills(meshes, records);
  yield;
  const borders = packBorders(
    meshes,
    records,
    nodes.map((node) => tree.start[node]),
  );
  yield;
  const { cornerStart, ...arrays } = fills;
  return { ...order, nodes, ...arrays, ...borders, ...groupBlocks(tree, nodes, cornerStart) };
}

export function bytesOfMesh({ positions, triangles, runs }: CutMesh): number {
  return positions.byteLength + triangles.byteLength + runs.byteLength;
}

/** Returns the slot at which it stopped. */
function meshSome(meshes: record.MeshSet, nodes: Int32Array, records: Int32Array, first: number): number {
  const end = meshes.positions.length + STEP;
  let slot = first;
  for (; slot < nodes.length && meshes.positions.length < end; slot++)
    records[slot] = meshes.mesh(nodes[slot]);
  return slot;
}

function packFills(
  meshes: record.MeshSet,
  records: Int32Array,
): Pick<CutMesh, 'positions' | 'vertexStart' | 'triangles'> & { cornerStart: Uint32Array } {
  const fields = meshes.records.data;
  const triangles = meshes.corners.view().slice();
  const vertexStart = new Uint32Array(records.length + 1).fill(meshes.positions.length / 2);
  const cornerStart = new Uint32Array(records.length + 1).fill(triangles.length);
  for (let slot = 0; slot < records.length; slot++) {
    const base = fields[records[slot] + record.VERTEX_START];
    const first = fields[records[slot] + record.CORNER_START];
    const end = first + fields[records[slot] + record.CORNER_COUNT];
    for (let corner = first; corner < end; corner++) triangles[corner] += base;
    vertexStart[slot] = base;
    cornerStart[slot] = first;
  }
  return { positions: meshes.positions.view().slice(), vertexStart, triangles, cornerStart };
}

/** `partStart` says where each slot's parts start in the tree's `parts`. */
function packBorders(
  meshes: record.MeshSet,
  records: Int32Array,
  partStart: Int32Array,
): Pick<CutMesh, 'runs' | 'runStart'> {
  const { chains } = meshes;
  const fields = meshes.records.data;
  const runStart = new Uint32Array(records.length + 1);
  for (let slot = 0; slot < records.length; slot++) {
    runStart[slot + 1] = runStart[slot] + RUN_LENGTH * fields[records[slot] + record.RUN_COUNT];
  }
  const runs = new Int32Array(runStart[records.length]);
  for (let slot = 0; slot < records.length; slot++) {
    const mesh = records[slot];
    const base = fields[mesh + record.VERTEX_START];
    let from = mesh + record.MESH_FIELDS + fields[mesh + record.RING_COUNT];
    for (let to = runStart[slot]; to < runStart[slot + 1]; to += RUN_LENGTH, from += record.RUN_FIELDS) {
      const part = chains.neighbour(fields[from]);
      runs[to + RUN_END_NODE] = chains.end(fields[from]);
      runs[to + RUN_NEIGHBOUR] = part < 0 ? COAST : slotOfPart(partStart, part);
      runs[to + RUN_FIRST_VERTEX] = base + fields[from + 1];
      runs[to + RUN_SEGMENTS] = fields[from + 2];
      runs[to + RUN_LAST_VERTEX] = base + fields[from + 3];
    }
  }
  return { runs, runStart };
}

/** A border that is in the window has a slot on both sides. */
function slotOfPart(partStart: Int32Array, part: number): number {
  let low = 0;
  for (let high = partStart.length - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1;
    if (partStart[middle] <= part) low = middle;
    else high = middle - 1;
  }
  return low;
}

function groupBlocks(
  tree: Tree,
  nodes: Int32Array,
  cornerStart: Uint32Array,
): Pick<CutMesh, 'blockBoxes' | 'blockSlotStart' | 'blockCornerStart'> {
  const size = Math.max(SMALLEST_BLOCK, cornerStart[nodes.length] / (MOST_BLOCKS - 1));
  const boxes = emptyBoxes(MOST_BLOCKS);
  const starts = [0];
  for (let slot = 0; slot < nodes.length; slot++) {
    const block = starts.length - 1;
    growBox(boxes, block, tree.box, nodes[slot]);
    if (cornerStart[slot + 1] - cornerStart[starts[block]] >= size || slot + 1 === nodes.length)
      starts.push(slot + 1);
  }
  const blockSlotStart = Uint32Array.from(starts);
  return {
    blockBoxes: boxes.slice(0, 4 * (starts.length - 1)),
    blockSlotStart,
    blockCornerStart: blockSlotStart.map((slot) => cornerStart[slot]),
  };
}
