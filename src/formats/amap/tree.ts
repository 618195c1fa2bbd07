/** The section TREE: the merges, in order. */
import { NEVER } from '../../hierarchy/borders.js';
import type { Merges } from '../../hierarchy/merge.js';
import { indexTree, type Tree, type TreeBasis } from '../../hierarchy/tree.js';
import { check } from './faults.js';
import { ListReader, ListWriter } from './lists.js';

export function writeTree({ small, large }: Merges): Uint8Array {
  return new ListWriter().integers(small).integers(large).bytes;
}

export function readTree(section: Uint8Array, mergeCount: number, basis: TreeBasis): Tree {
  const reader = new ListReader(section, 'merges');
  const merges = { small: reader.integers(mergeCount), large: reader.integers(mergeCount) };
  reader.end();
  check(isForest(merges, basis.partArea.length), 'merges');
  const tree = indexTree(merges, basis);
  check(joinsNeighboursInOrder(tree), 'merges');
  return tree;
}

function isForest({ small, large }: Merges, partCount: number): boolean {
  const isFree = new Uint8Array(partCount + small.length).fill(1, 0, partCount);
  for (let merge = 0; merge < small.length; merge++) {
    if (!isFree[small[merge]] || !isFree[large[merge]] || small[merge] === large[merge]) return false;
    isFree[small[merge]] = isFree[large[merge]] = 0;
    isFree[partCount + merge] = 1;
  }
  return true;
}

/** Outlines rely on each merge dissolving a border, and cuts on the smallest merging first. */
function joinsNeighboursInOrder({ small, area, arcEnd, partCount }: Tree): boolean {
  const dissolves = new Uint8Array(small.length);
  for (let arc = 0; arc < arcEnd.length; arc++)
    if (arcEnd[arc] !== NEVER) dissolves[arcEnd[arc] - partCount] = 1;
  for (let merge = 1; merge < small.length; merge++)
    if (area[small[merge]] < area[small[merge - 1]]) return false;
  return !dissolves.includes(0);
}
