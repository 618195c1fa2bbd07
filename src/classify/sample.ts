import { badOption } from '../base/options.js';
import { sortedOrder } from './sort.js';
import { countBelow, countUpTo } from './values.js';

/**
 * The distinct values, ascending. Methods work on these, which is why equal values always share a class.
 * A cut at i parts `values[i - 1]` from `values[i]`.
 */
export interface SortedSample {
  values: Float64Array;
  /** How many values lie below each cut, from cut 0 to cut `values.length`. */
  countBefore: Int32Array;
  /** The area below each cut. Made when first asked for, as few methods need it. */
  areaBefore(): Float64Array;
  size: number;
  min: number;
  max: number;
}

export function sampleOf(numbers: Float64Array, areas?: ArrayLike<number>): SortedSample {
  const order = sortedOrder(numbers);
  const values = new Float64Array(order.length);
  const starts = new Int32Array(order.length + 1);
  const distinct = gatherDistinct(numbers, order, values, starts);
  const countBefore = starts.subarray(0, distinct + 1);
  let areaBefore: Float64Array | undefined;
  return {
    values: values.subarray(0, distinct),
    countBefore,
    areaBefore: () => {
      if (areas && areas.length !== numbers.length) {
        throw badOption('areas', `a list of ${numbers.length} numbers, one for each value`, areas);
      }
      areaBefore ??= (areas && sumAreas(areas, order, countBefore)) || Float64Array.from(countBefore);
      return areaBefore;
    },
    size: order.length,
    min: values[0],
    max: values[distinct - 1],
  };
}

function gatherDistinct(
  numbers: Float64Array,
  order: Uint32Array,
  values: Float64Array,
  starts: Int32Array,
): number {
  let distinct = 0;
  let last = Number.NaN;
  for (let rank = 0; rank < order.length; rank++) {
    const value = numbers[order[rank]];
    if (value === last) continue;
    last = value;
    values[distinct] = value === 0 ? 0 : value;
    starts[distinct++] = rank;
  }
  starts[distinct] = order.length;
  return distinct;
}

/** null when there is no area at all. */
function sumAreas(
  areas: ArrayLike<number>,
  order: Uint32Array,
  countBefore: Int32Array,
): Float64Array | null {
  const before = new Float64Array(countBefore.length);
  let sum = 0;
  for (let cut = 1, rank = 0; cut < before.length; cut++) {
    for (; rank < countBefore[cut]; rank++) {
      const area = areas[order[rank]];
      if (!Number.isFinite(area) || area < 0) {
        throw badOption(`areas[${order[rank]}]`, 'a finite number of 0 or more', area);
      }
      sum += area;
    }
    before[cut] = sum;
  }
  if (sum === Number.POSITIVE_INFINITY) throw badOption('areas', 'numbers with a finite sum', areas);
  return sum > 0 ? before : null;
}

/** The point a share of the way from `low` to `high`, even where their difference overflows. */
export function between(low: number, high: number, share: number): number {
  const span = high - low;
  return Number.isFinite(span) ? low + span * share : low * (1 - share) + high * share;
}

/** Each break stands in the middle of its gap. */
export function breaksAt({ values }: SortedSample, cuts: number[]): number[] {
  return cuts.map((cut) => {
    const middle = between(values[cut - 1], values[cut], 0.5);
    return middle > values[cut - 1] ? middle : values[cut];
  });
}

export function cutsAt(sample: SortedSample, breaks: number[]): number[] {
  return breaks.map((value) => countBelow(sample.values, value));
}

/** Calls `visit` with the first cut and the last of each class. */
export function mapClasses<Result>(
  distinct: number,
  cuts: number[],
  visit: (from: number, to: number) => Result,
): Result[] {
  return [...cuts, distinct].map((to, index) => visit(index === 0 ? 0 : cuts[index - 1], to));
}

/** The value that has `rank` values before it. */
export function valueAtRank(sample: Pick<SortedSample, 'values' | 'countBefore'>, rank: number): number {
  return sample.values[countUpTo(sample.countBefore, rank) - 1];
}

/** Summed about the first value, which keeps the digits of large values that differ little. */
export function meanOf(
  { values, countBefore }: Pick<SortedSample, 'values' | 'countBefore'>,
  from: number,
  to: number,
): number {
  const count = countBefore[to] - countBefore[from];
  const origin = values[from];
  let sum = 0;
  for (let i = from + 1; i < to; i++) sum += (values[i] - origin) * (countBefore[i + 1] - countBefore[i]);
  if (Number.isFinite(sum)) return origin + sum / count;
  let mean = 0;
  for (let i = from; i < to; i++) mean += values[i] * ((countBefore[i + 1] - countBefore[i]) / count);
  return mean;
}
