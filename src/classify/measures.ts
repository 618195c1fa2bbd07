/** Andrienko's three measures of the error within classes. */
import { mapClasses, meanOf, type SortedSample, valueAtRank } from './sample.js';
import type { Measure } from './types.js';

export type Points = Pick<SortedSample, 'values' | 'countBefore'>;

/** Straight from the definition. */
export function classError(points: Points, from: number, to: number, measure: Measure): number {
  if (to - from < 2) return 0;
  const { values, countBefore } = points;
  // Deviations are taken from a value of the class, since a large mean has too few digits left for small ones.
  const origin = valueAtRank(points, (countBefore[from] + countBefore[to]) >> 1);
  let shift = 0;
  if (measure !== 'median') {
    for (let i = from; i < to; i++) shift += (values[i] - origin) * (countBefore[i + 1] - countBefore[i]);
    shift /= countBefore[to] - countBefore[from];
  }
  let error = 0;
  for (let i = from; i < to; i++) {
    const distance = Math.abs(values[i] - origin - shift);
    const factor = measure === 'mean' ? distance : measure === 'median' ? 1 : Math.log1p(distance);
    error += distance * factor * (countBefore[i + 1] - countBefore[i]);
  }
  return error;
}

export function totalError(points: Points, cuts: number[], measure: Measure): number {
  const errors = mapClasses(points.values.length, cuts, (from, to) => classError(points, from, to, measure));
  return errors.reduce((sum, error) => sum + error);
}

/** The same points in a unit, a power of two, in which no square overflows or vanishes. */
export function inSafeUnit({ values, countBefore }: Points): Points & { unit: number } {
  const largest = Math.max(-values[0], values[values.length - 1]);
  if (!(largest > 1e100 || (largest < 1e-100 && largest > 0))) return { values, countBefore, unit: 1 };
  const unit = 2 ** Math.min(Math.floor(Math.log2(largest)), 1023);
  return { values: values.map((value) => value / unit), countBefore, unit };
}

/** Each run between two cuts becomes one point, at its mean. */
export function coarsen(points: Points, cuts: number[]): Points {
  const { length } = points.values;
  return {
    values: Float64Array.from(mapClasses(length, cuts, (from, to) => meanOf(points, from, to))),
    countBefore: Int32Array.from([0, ...cuts, length], (cut) => points.countBefore[cut]),
  };
}
