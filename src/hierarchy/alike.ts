import type { MergeInput, NeighbourRule, Places } from './rule.js';
import { Totals } from './totals.js';

/** Like merges with like. Values are compared by rank, and each term is measured against the area that merges. */
export class AlikeRule implements NeighbourRule {
  private readonly totals: Totals;
  private readonly sorted: Float64Array;
  private readonly rank: Float64Array;

  constructor(
    private readonly input: MergeInput,
    private readonly places: Places,
  ) {
    this.totals = new Totals(input.terms, places.area.length);
    const values = input.partArea.map((_, part) => this.totals.valueOf(part));
    this.sorted = values.filter((value) => !Number.isNaN(value)).sort();
    this.rank = new Float64Array(places.area.length);
    this.rank.set(values.map((value) => this.rankOf(value)));
  }

  cost(node: number, other: number, sharedLength: number): number {
    const { weights, terms } = this.input;
    const { area, perimeter } = this.places;
    const apart = Math.abs(this.rank[node] - this.rank[other]);
    const isRanked = terms.rule !== 'mode' && !Number.isNaN(apart);
    return (
      weights.value * (isRanked ? apart : Math.sign(this.totals.difference(node, other))) -
      (weights.boundary * sharedLength) / (perimeter[node] || 1) +
      (weights.area / 30) * Math.log2(1 + area[other] / (area[node] || 1))
    );
  }

  merge(node: number, other: number, parent: number): void {
    this.totals.merge(node, other, parent);
    this.rank[parent] = this.rankOf(this.totals.valueOf(parent));
  }

  private rankOf(value: number): number {
    let low = 0;
    for (let high = this.sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return Number.isNaN(value) ? value : low / this.sorted.length;
  }
}
