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
    value[node] =
      onlyFeature[node] >= 0 ? value[one] : withoutNoise(totals.valueOf(node), min[node], max[node]);
  }
  return { value, min, max, ground };
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Sums and quotients miss in their last bits. The mean of 0.07 and 0.076 must be the 0.073 that another area
 * has in the file, or a break could fall between two values that read alike.
 */
function withoutNoise(value: number, min: number, max: number): number {
  const noise = 1e-14 * Math.abs(value);
  if (min === max && Math.abs(value - min) <= 100 * noise) return min;
  const scale = POWERS_OF_TEN[10 - Math.floor(Math.log10(Math.abs(value)))] ?? 1;
  const rounded = Math.round(value * scale) / scale;
  return Math.abs(rounded - value) <= noise ? rounded : value;
}
