/**
 * As the smallest area always merges first, a cut is a prefix of the merge order. A level names one by the
 * first node that is not yet made: from `partCount`, where nothing is merged, up to `nodeCount`.
 */
import { type Box, boxMeets } from '../base/box.js';
import type { Tree } from './tree.js';

/** The least share of the canvas that a drawn area covers, unless the user says otherwise. */
export const DEFAULT_FRACTION = 0.0002;

/** The area of a merged node's smaller child. The node splits when that is large enough to see. */
export function splitArea(tree: Tree, node: number): number {
  return tree.area[tree.small[node - tree.partCount]];
}

/** The level at which only a whole land mass is smaller than `minArea`. */
export function levelFor(tree: Tree, minArea: number): number {
  let low = tree.partCount;
  let high = tree.nodeCount;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (splitArea(tree, middle) < minArea) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Every node of a level, ascending. */
export function nodesAt(tree: Tree, level: number): Int32Array {
  const { parent } = tree;
  const nodes = new Int32Array(2 * tree.partCount - level);
  for (let node = 0, count = 0; node < level; node++) if (parent[node] >= level) nodes[count++] = node;
  return nodes;
}

/** The nodes of a level whose boxes meet a box, in drawing order, by depth-first search. */
export function nodesMeeting(tree: Tree, level: number, box: Box): number[] {
  const nodes: number[] = [];
  const waiting: number[] = [];
  for (let i = 0; i < tree.roots.length; i++) {
    for (let node: number | undefined = tree.roots[i]; node !== undefined; node = waiting.pop()) {
      if (!boxMeets(tree.box, node, box)) continue;
      if (node < level) nodes.push(node);
      else waiting.push(tree.small[node - tree.partCount], tree.large[node - tree.partCount]);
    }
  }
  return nodes;
}
