import { mergeParts } from './merge.js';
import type { MergeInput } from './rule.js';
import { indexTree, type Tree, type TreeBasis } from './tree.js';

export type TreeInput = MergeInput & TreeBasis;

export function buildTree(input: TreeInput): Tree {
  return indexTree(mergeParts(input), input);
}
