import type { Tree } from './tree.js';
import type { Variable } from './variable.js';

/** As much of a variable as can go to a worker. */
export type VariableNumbers = Omit<Variable, 'decode'>;

/**
 * The share of each node's weight that has data. A part whose weight is itself missing, as where a table has no
 * row for it, is taken to weigh as the node's other features do on average.
 */
export function coverageOfNodes(tree: Tree, { terms, partShare, partWeight }: VariableNumbers): Float64Array {
  const { partCount, nodeCount } = tree;
  const hasData = (part: number): boolean => !Number.isNaN(terms.top[part]);
  const coverage = new Float64Array(nodeCount);
  if (!terms.top.some(Number.isNaN)) return coverage.fill(1);

  const weight = sumsOfNodes(tree, (part) => partWeight[part] || 0);
  const weightWithData = sumsOfNodes(tree, (part) => (hasData(part) ? partWeight[part] : 0));
  const count = sumsOfNodes(tree, (part) => partShare[part]);
  const countWeighed = sumsOfNodes(tree, (part) => (Number.isNaN(partWeight[part]) ? 0 : partShare[part]));
  for (let part = 0; part < partCount; part++) coverage[part] = Number(hasData(part));
  for (let node = partCount; node < nodeCount; node++) {
    coverage[node] = (weightWithData[node] / weight[node]) * (countWeighed[node] / count[node]) || 0;
  }
  return coverage;
}

export function sumsOfNodes(tree: Tree, ofPart: (part: number) => number): Float64Array {
  const { partCount, nodeCount, small, large } = tree;
  const sums = new Float64Array(nodeCount);
  for (let part = 0; part < partCount; part++) sums[part] = ofPart(part);
  for (let node = partCount; node < nodeCount; node++) {
    sums[node] = sums[small[node - partCount]] + sums[large[node - partCount]];
  }
  return sums;
}
