import { Totals } from './totals.js';
import type { Tree } from './tree.js';
import type { Variable, VariableBasis } from './variable.js';

/** A number for each node. NaN is no data. */
export interface NodeValues {
  value: Float64Array;
  /** The range of its features' own values. */
  min: Float64Array;
  max: Float64Array;
  ground: Float64Array;
}

/** One pass up the tree. */
export function valuesOfNodes(tree: Tree, variable: Variable, basis: VariableBasis): NodeValues {
  const { partCount, nodeCount, small, large } = tree;
  const value = new Float64Array(nodeCount);
  const min = new Float64Array(nodeCount);
  const max = new Float64Array(nodeCount);
  const ground = new Float64Array(nodeCount);
  const onlyFeature = new Int32Array(nodeCount);
  ground.set(basis.partGround);
  onlyFeature.set(basis.partFeature);
  for (let part = 0; part < partCount; part++) {
    value[part] = min[part] = max[part] = variable.own[onlyFeature[part]];
  }

  const totals = new Totals(variable.terms, nodeCount);
  for (let node = partCount; node < nodeCount; node++) {
    const one = small[node - partCount];
    const other = large[node - partCount];
    totals.merge(one, other, node);
    onlyFeature[node] = onlyFeature[one] === onlyFeature[other] ? onlyFeature[one] : -1;
    ground[node] = ground[one] + ground[other];
    min[node] = min[one] < min[other] || Number.isNaN(min[other]) ? min[one] : min[other];
    max[node] = max[one] > max[other] || Number.isNaN(max[other]) ? max[one] : max[other];
    value[node] = onlyFeature[node] >= 0 ? value[one] : totals.valueOf(node);
    // Rounding must not carry the mean of equal values off them, and over a break.
    const isUniform =
      min[node] === max[node] && Math.abs(value[node] - min[node]) <= 1e-12 * Math.abs(min[node]);
    if (isUniform) value[node] = min[node];
  }
  return { value, min, max, ground };
}
