import { sumUpTree, type Tree } from './tree.js';
import type { Variable } from './variable.js';

/** As much of a variable as can go to a worker. */
export type VariableNumbers = Omit<Variable, 'decode'>;

/**
 * The share of each node's weight that has data. A part whose weight is itself missing, as where a table has no
 * row for it, is taken to weigh as the node's other features do on average.
 */
export function coverageOfNodes(tree: Tree, { terms, partShare, partWeight }: VariableNumbers): Float64Array {
  const { partCount, nodeCount } = tree;
  const coverage = new Float64Array(nodeCount).fill(1);
  if (!terms.top.includes(Number.NaN)) return coverage;

  const [weight, weightWithData, count, countWeighed] = [0, 1, 2, 3].map(() => new Float64Array(nodeCount));
  count.set(partShare);
  for (let part = 0; part < partCount; part++) {
    if (Number.isNaN(terms.top[part])) coverage[part] = 0;
    if (Number.isNaN(partWeight[part])) continue;
    weight[part] = partWeight[part];
    weightWithData[part] = coverage[part] * partWeight[part];
    countWeighed[part] = partShare[part];
  }
  for (const sums of [weight, weightWithData, count, countWeighed]) sumUpTree(tree, sums);
  for (let node = partCount; node < nodeCount; node++) {
    coverage[node] = (weightWithData[node] / weight[node]) * (countWeighed[node] / count[node]) || 0;
  }
  return coverage;
}
