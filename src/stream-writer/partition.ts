/** Shares out the areas of a band among pages. A page takes whole branches of the tree that lie close together. */
import { type Box, emptyBoxes, growBox } from '../base/box.js';
import type { Tree } from '../hierarchy/tree.js';
import type { Geometry } from '../mesh/detail.js';
import { AREA_BYTES, type BandPlan } from './bands.js';

/** In bytes. Smaller pages fetch less that is off screen, and repeat more borders and merges. */
const LARGEST_PAGE = 12_000;
const LARGEST_BRANCH = LARGEST_PAGE / 4;
/** Each merge above a page takes this many bytes. Far down a very deep tree, pages grow so as to be worth them. */
const ANCESTOR_BYTES = 40;
const PAGES_A_GROUP = 64;

export interface PagePlan {
  branches: Int32Array;
  box: Box;
}

/** The groups of pages, in an order that keeps neighbours close. */
export function partition(geometry: Geometry, band: BandPlan): PagePlan[][] {
  const { tree } = geometry;
  const bytes = bytesOfNodes(geometry, band);
  const depth = new Int32Array(tree.nodeCount + 1);
  const found: number[] = [];
  const waiting = Array.from(tree.roots);
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    depth[node] = depth[tree.parent[node]] + 1;
    if (node < band.level || bytes[node] <= LARGEST_BRANCH) found.push(node);
    else waiting.push(tree.small[node - tree.partCount], tree.large[node - tree.partCount]);
  }

  const fits = (branches: Int32Array, pages: number): boolean => {
    let [sum, deepest] = [0, 0];
    for (const branch of branches) {
      sum += bytes[branch];
      deepest = Math.max(deepest, depth[branch]);
    }
    return sum <= pages * Math.max(LARGEST_PAGE, ANCESTOR_BYTES * deepest);
  };
  return halveUntil(tree, Int32Array.from(found), (branches) => fits(branches, PAGES_A_GROUP)).map((group) =>
    halveUntil(tree, group, (branches) => fits(branches, 1)).map((branches) => {
      const box = emptyBoxes(1);
      for (const branch of branches) growBox(box, 0, tree.box, branch);
      return { branches, box: [...box] as Box };
    }),
  );
}

/** An estimate. Half of each vertex counts for the area on either side. */
function bytesOfNodes({ topology, shapes, tree }: Geometry, band: BandPlan): Float32Array {
  const { arcStart, edgePart } = topology;
  const { arcEnd, nodeCount, parent } = tree;
  const bytes = new Float32Array(nodeCount + 1);
  for (let arc = 0; arc < arcEnd.length; arc++) {
    if (arcEnd[arc] < band.level) continue;
    let vertices = 0;
    for (let vertex = arcStart[arc] + 1; vertex < arcStart[arc + 1]; vertex++)
      if (shapes.ranks[vertex] > band.rank) vertices++;
    const other = edgePart[2 * arc + 1];
    bytes[edgePart[2 * arc]] += (band.vertexBytes * vertices) / 2;
    bytes[other < 0 ? edgePart[2 * arc] : other] += (band.vertexBytes * vertices) / 2;
  }
  for (let node = 0; node < nodeCount; node++) {
    if (node < band.level && parent[node] >= band.level) bytes[node] += AREA_BYTES;
    bytes[parent[node]] += bytes[node];
  }
  return bytes;
}

/** Cuts across the longer side, again and again. The pieces are views of `nodes`, which is reordered. */
function halveUntil(tree: Tree, nodes: Int32Array, fits: (nodes: Int32Array) => boolean): Int32Array[] {
  const pieces: Int32Array[] = [];
  const waiting = [nodes];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    if (piece.length === 1 || fits(piece)) pieces.push(piece);
    else {
      const middle = divide(tree.box, piece);
      waiting.push(piece.subarray(middle), piece.subarray(0, middle));
    }
  }
  return pieces;
}

/** Moves the nodes whose centres are below the mean to the front, and returns their number. */
function divide(boxes: Float64Array, nodes: Int32Array): number {
  const centre = (node: number, axis: number): number => boxes[4 * node + axis] + boxes[4 * node + axis + 2];
  const [across, up] = [0, 1].map((axis) => {
    let [least, most, sum] = [Infinity, -Infinity, 0];
    for (const node of nodes) {
      least = Math.min(least, centre(node, axis));
      most = Math.max(most, centre(node, axis));
      sum += centre(node, axis);
    }
    return { axis, length: most - least, mean: sum / nodes.length };
  });
  const { axis, mean } = across.length >= up.length ? across : up;
  let middle = 0;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (centre(node, axis) >= mean) continue;
    nodes[at] = nodes[middle];
    nodes[middle++] = node;
  }
  return middle > 0 && middle < nodes.length ? middle : nodes.length >> 1;
}
