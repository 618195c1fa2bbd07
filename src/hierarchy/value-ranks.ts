/** Places values by their rank, on which a skewed field spreads as evenly as any other. */
import { sortedOrder } from '../classify/sort.js';

/** The ranks between this many quantiles are interpolated, so a look-up costs the same on any map. A power of 4. */
const QUANTILES = 1024;
/** Ranks alone would hardly tell a city's centre from its suburbs, so the tails are stretched by their log odds. */
const TAIL_STRETCH = 0.03;
/** Gains and losses move this far from zero, since a reader sees first on which side an area lies. */
const SIGN_STEP = 0.1;

/** Values that were equal in the file differ by no more than this share, once weighted and divided. */
const TIE = 1e-11;

export class ValueRanks {
  /** The distinct quantiles, and then infinities. */
  private readonly values = new Float64Array(QUANTILES).fill(Number.POSITIVE_INFINITY);
  private readonly ranks: Float64Array;
  private readonly signStep: number;

  /** NaN is left out. Equal values share the rank of their middle. */
  constructor(numbers: Float64Array) {
    const order = sortedOrder(numbers);
    const count = Math.min(QUANTILES, order.length);
    const quantile = (at: number): number =>
      numbers[order[Math.round((at * (order.length - 1)) / (count - 1 || 1))]];
    const values: number[] = [];
    const ranks: number[] = [];
    for (let first = 0, end = 1; first < count; first = end++) {
      while (end < count && quantile(end) - quantile(first) <= TIE * Math.abs(quantile(first))) end++;
      const rank = (first + end) / 2 / count;
      values.push(quantile(first));
      ranks.push(rank + TAIL_STRETCH * Math.log(rank / (1 - rank)));
    }
    this.values.set(values);
    this.ranks = Float64Array.from(ranks);
    this.signStep = values[0] < 0 && values[values.length - 1] > 0 ? SIGN_STEP : 0;
  }

  /** From about 0 to about 1. NaN for NaN. */
  of(value: number): number {
    const { values, ranks } = this;
    const last = ranks.length - 1;
    const signStep = this.signStep * Math.sign(value);
    if (last < 0) return Number.NaN;
    if (value <= values[0]) return ranks[0] + signStep;
    if (value >= values[last]) return ranks[last] + signStep;
    // Merging spends more time here than anywhere else. So the search goes by quarters, with no branch to guess.
    let low = 0;
    for (let quarter = QUANTILES >> 2; quarter > 0; quarter >>= 2) {
      const at = low + quarter;
      low +=
        quarter *
        (+(values[at] <= value) + +(values[at + quarter] <= value) + +(values[at + 2 * quarter] <= value));
    }
    const along = (value - values[low]) / (values[low + 1] - values[low]);
    return ranks[low] + along * (ranks[low + 1] - ranks[low]) + signStep;
  }
}
