import { emptyBoxes, growBox } from '../base/box.js';
import type { Measures } from '../shapes/measures.js';
import { type BorderEnds, type EdgeLinks, indexBorders } from './borders.js';
import type { Merges } from './merge.js';

/** A forest with a tree for each land mass. A parent's number is higher than its children's. */
export interface Tree extends Merges, BorderEnds {
  partCount: number;
  nodeCount: number;
  /** `nodeCount` for a root. */
  parent: Int32Array;
  /** Largest first, so that where polygons overlap the smaller is drawn on top. */
  roots: Int32Array;
  area: Float64Array;
  box: Float64Array;
  /** The parts, in an order in which those of any node stand together. */
  parts: Int32Array;
  /** Node n holds `size[n]` of `parts`, from `start[n]` on. */
  start: Int32Array;
  size: Int32Array;
}

export type TreeBasis = Pick<Measures, 'partArea' | 'partBox'> & EdgeLinks;

export function indexTree(merges: Merges, basis: TreeBasis): Tree {
  const { small, large } = merges;
  const partCount = basis.partArea.length;
  const nodeCount = partCount + small.length;
  const parent = new Int32Array(nodeCount).fill(nodeCount);
  const area = new Float64Array(nodeCount);
  const box = emptyBoxes(nodeCount);
  const size = new Int32Array(nodeCount).fill(1);
  area.set(basis.partArea);
  box.set(basis.partBox);
  for (let merge = 0; merge < small.length; merge++) {
    const node = partCount + merge;
    parent[small[merge]] = parent[large[merge]] = node;
    area[node] = area[small[merge]] + area[large[merge]];
    size[node] = size[small[merge]] + size[large[merge]];
    growBox(box, node, box, small[merge]);
    growBox(box, node, box, large[merge]);
  }

  const roots = new Int32Array(partCount - small.length);
  for (let node = 0, count = 0; node < nodeCount; node++)
    if (parent[node] === nodeCount) roots[count++] = node;
  roots.sort((one, other) => area[other] - area[one] || one - other);

  const start = new Int32Array(nodeCount);
  let placed = 0;
  for (const root of roots) {
    start[root] = placed;
    placed += size[root];
  }
  for (let merge = small.length - 1; merge >= 0; merge--) {
    start[large[merge]] = start[partCount + merge];
    start[small[merge]] = start[partCount + merge] + size[large[merge]];
  }
  const parts = new Int32Array(partCount);
  for (let part = 0; part < partCount; part++) parts[start[part]] = part;

  const borders = indexBorders(merges, size, basis);
  return { small, large, partCount, nodeCount, parent, roots, area, box, parts, start, size, ...borders };
}

export function partsOf(tree: Tree, node: number): Int32Array {
  return tree.parts.subarray(tree.start[node], tree.start[node] + tree.size[node]);
}

/** Given a number for each part, fills in the sum for each merged node. */
export function sumUpTree({ partCount, nodeCount, small, large }: Tree, sums: Float64Array): void {
  for (let node = partCount; node < nodeCount; node++) {
    sums[node] = sums[small[node - partCount]] + sums[large[node - partCount]];
  }
}
