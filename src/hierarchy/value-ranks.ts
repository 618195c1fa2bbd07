/** Places values by their rank, on which a skewed field spreads as evenly as any other. */
import { sortedOrder } from '../classify/sort.js';

/** The ranks between this many quantiles are interpolated, so a look-up takes ten steps on any map. */
const QUANTILES = 1024;
/** Ranks alone would hardly tell a city's centre from its suburbs, so the tails are stretched by their log odds. */
const TAIL_STRETCH = 0.03;
/** Gains and losses move this far from zero, since a reader sees first on which side an area lies. */
const SIGN_STEP = 0.1;

/** Values that were equal in the file differ by no more than this share, once weighted and divided. */
const TIE = 1e-11;

export class ValueRanks {
  private readonly values: Float64Array;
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
    this.values = Float64Array.from(values);
    this.ranks = Float64Array.from(ranks);
    this.signStep = values[0] < 0 && values[values.length - 1] > 0 ? SIGN_STEP : 0;
  }

  /** From about 0 to about 1. NaN for NaN. */
  of(value: number): number {
    const { values, ranks } = this;
    let low = 0;
    let high = values.length - 1;
    const step = this.signStep * Math.sign(value);
    if (high < 0) return Number.NaN;
    if (value <= values[low]) return ranks[low] + step;
    if (value >= values[high]) return ranks[high] + step;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (values[middle] <= value) low = middle;
      else high = middle;
    }
    const along = (value - values[low]) / (values[high] - values[low]);
    return ranks[low] + along * (ranks[high] - ranks[low]) + step;
  }
}
