/** Andrienko's two indicators of how well classes stand for the data. */

import { numberList } from '../base/options.js';
import { inSafeUnit, totalError } from './measures.js';
import { isEstimate, naturalCuts } from './natural-breaks.js';
import { ascending, measureOf } from './options.js';
import { cutsAt, type SortedSample, sampleOf } from './sample.js';
import type { Measure, Quality, QualityOptions, Value } from './types.js';
import { numbersOf } from './values.js';

/** How well any breaks fit the values. */
export function quality(
  values: ArrayLike<Value>,
  breaks: ArrayLike<number>,
  options?: QualityOptions,
): Quality {
  return qualityMeter(values, options)(breaks);
}

/** `quality` for many sets of breaks, as during a drag: it sorts once, and finds each optimum once. */
export function qualityMeter(
  values: ArrayLike<Value>,
  options?: QualityOptions,
): (breaks: ArrayLike<number>) => Quality {
  const measure = measureOf(options ?? {});
  const sample = sampleOf(numbersOf(values));
  const fitOf = fitMeter(sample, measure);
  const optima = new Map<number, ClassFit>();
  return (breaks) => {
    const cuts = cutsAt(sample, ascending(numberList('breaks', breaks)));
    const classes = Math.min(cuts.length + 1, sample.values.length);
    const { error, precision } = fitOf(cuts);
    const optimum = optima.get(classes) ?? fitOf(naturalCuts(sample, classes, measure));
    optima.set(classes, optimum);
    return {
      precision,
      closeness: precision < optimum.precision ? precision / optimum.precision : 1,
      error,
      optimalError: Math.min(error, optimum.error),
      approximate: isEstimate(sample, classes, measure),
    };
  };
}

type ClassFit = Pick<Quality, 'error' | 'precision'>;

export function fitMeter(sample: SortedSample, measure: Measure): (cuts: number[]) => ClassFit {
  // The entropy measure depends on the unit, so its values stay as they are.
  const points = measure === 'entropy' ? { ...sample, unit: 1 } : inSafeUnit(sample);
  const whole = totalError(points, [], measure);
  return (cuts) => {
    const error = totalError(points, cuts, measure);
    return {
      error: error * points.unit * (measure === 'mean' ? points.unit : 1),
      precision: error === 0 ? 1 : error < whole ? 1 - error / whole : 0,
    };
  };
}
