import type { VariableNumbers } from './coverage.js';
import { mergeParts } from './merge.js';
import type { MergeInput } from './rule.js';
import { indexTree, type Tree, type TreeBasis } from './tree.js';
import { type NodeValues, type PartBasis, valuesOfNodes } from './values.js';

export type TreeInput = MergeInput & TreeBasis;

export interface ValuedTreeInput {
  tree: TreeInput;
  variable: VariableNumbers;
  basis: PartBasis;
}

export function buildValuedTree(input: ValuedTreeInput): { tree: Tree; values: NodeValues } {
  const tree = buildTree(input.tree);
  return { tree, values: valuesOfNodes(tree, input.variable, input.basis) };
}

export function buildTree(input: TreeInput): Tree {
  return indexTree(mergeParts(input), input);
}
