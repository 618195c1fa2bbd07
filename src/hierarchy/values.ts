import { coverageOfNodes, type VariableNumbers } from './coverage.js';
import { NOISE, withoutNoise } from './noise.js';
import { Totals } from './totals.js';
import { sumUpTree, type Tree } from './tree.js';
import type { VariableBasis } from './variable.js';

/** A number for each node. NaN is no data. */
export interface NodeValues {
  value: Float64Array;
  /** The range of its features' own values. */
  min: Float64Array;
  max: Float64Array;
  ground: Float64Array;
  /** The share of its weight that has data. */
  coverage: Float64Array;
  /** Under the mode, the winner's share of the weight that has data. */
  winningShare: Float64Array | null;
}

export type PartBasis = Pick<VariableBasis, 'partFeature' | 'partGround'>;

export function valuesOfNodes(tree: Tree, variable: VariableNumbers, basis: PartBasis): NodeValues {
  const { partCount, nodeCount, small, large } = tree;
  const { times = 1, minCoverage = 0 } = variable.options ?? {};
  const value = new Float64Array(nodeCount);
  const min = new Float64Array(nodeCount);
  const max = new Float64Array(nodeCount);
  const ground = new Float64Array(nodeCount);
  const coverage = coverageOfNodes(tree, variable);
  const onlyFeature = new Int32Array(nodeCount);
  ground.set(basis.partGround);
  onlyFeature.set(basis.partFeature);
  for (let part = 0; part < partCount; part++) {
    value[part] = min[part] = max[part] = variable.own[onlyFeature[part]];
    coverage[part] = Number.isNaN(value[part]) ? 0 : 1;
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
    if (onlyFeature[node] >= 0) {
      value[node] = value[one];
      coverage[node] = coverage[one];
      continue;
    }
    const exact = totals.valueOf(node) * times;
    const size = totals.sizeOf(node) * times;
    const isShared = min[node] === max[node] && Math.abs(exact - min[node]) <= 100 * NOISE * size;
    value[node] = isShared ? min[node] : withoutNoise(exact, size);
    if (Number.isNaN(exact)) coverage[node] = 0;
    // Shares of a feature add up to 1 only within rounding.
    if (coverage[node] < minCoverage - 100 * NOISE) value[node] = Number.NaN;
  }
  return { value, min, max, ground, coverage, winningShare: winningShares(tree, variable, totals) };
}

function winningShares(tree: Tree, { terms }: VariableNumbers, totals: Totals): Float64Array | null {
  if (terms.rule !== 'mode') return null;
  const cast = new Float64Array(tree.nodeCount);
  cast.set(terms.bottom);
  sumUpTree(tree, cast);
  return cast.map((votes, node) => {
    if (Number.isNaN(totals.valueOf(node))) return Number.NaN;
    return votes > 0 ? Math.min(1, totals.votesFor(node) / votes) : 1;
  });
}
