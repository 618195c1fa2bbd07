/** Which features an area is named after. A feature counts by its weightiest part in the area. */
import { cellNumbersOf, findColumn } from '../columns/column.js';
import { partsOf, type Tree } from './tree.js';
import type { Variable, VariableBasis } from './variable.js';

export class Members {
  private readonly weight: Float64Array;

  constructor(
    private readonly tree: Tree,
    { options, partShare }: Variable,
    private readonly basis: VariableBasis,
  ) {
    const field = weighingField(options);
    const numbers = field === undefined ? null : cellNumbersOf(findColumn(basis.columns, field));
    this.weight = numbers
      ? partShare.map((share, part) => share * Math.abs(numbers[basis.partFeature[part]]) || 0)
      : basis.partGround;
  }

  /** A node's weightiest features, the weightiest first. */
  weightiest(node: number, count: number): number[] {
    const { partFeature } = this.basis;
    let best: number[] = [];
    for (const part of partsOf(this.tree, node)) {
      if (best.length === count && this.compare(part, best[count - 1]) > 0) continue;
      best = [...best, part]
        .sort((one, other) => this.compare(one, other))
        .filter((one, at, all) => all.findIndex((other) => partFeature[other] === partFeature[one]) === at)
        .slice(0, count);
    }
    return best.map((part) => partFeature[part]);
  }

  /** The weightiest part of every node, in one pass. Its feature is the first of `weightiest`. */
  leadingParts(): Int32Array {
    const { partCount, nodeCount, small, large } = this.tree;
    const leading = new Int32Array(nodeCount);
    for (let part = 0; part < partCount; part++) leading[part] = part;
    for (let node = partCount; node < nodeCount; node++) {
      const one = leading[small[node - partCount]];
      const other = leading[large[node - partCount]];
      leading[node] = this.compare(one, other) < 0 ? one : other;
    }
    return leading;
  }

  /** Negative if the first part is the weightier. Ties go to the larger, and then to the earlier. */
  compare(one: number, other: number): number {
    const { partGround } = this.basis;
    return this.weight[other] - this.weight[one] || partGround[other] - partGround[one] || one - other;
  }
}

/** The value's weight or divisor, or else a count that is summed or spread over the ground. */
function weighingField(options: Variable['options']): string | undefined {
  if (!options) return undefined;
  const { field, weight, per, aggregate } = options;
  const factor = [weight, per].find((name) => name !== undefined && name !== 'area');
  return factor ?? (per === 'area' || aggregate === 'sum' ? field : undefined);
}
