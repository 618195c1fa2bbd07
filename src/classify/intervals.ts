/** Methods that divide the range of the values by a rule, and so may leave a class empty. */

import { badOption, positive } from '../base/options.js';
import { MAX_CLASSES } from './options.js';
import { between, meanOf, type SortedSample } from './sample.js';
import type { ClassifyOptions } from './types.js';

function innerBreaks(classes: number, breakAt: (step: number) => number): number[] {
  return Array.from({ length: classes - 1 }, (_, index) => breakAt(index + 1));
}

/** Sheds the noise of binary arithmetic, lest 3 × 0.1 put the value 0.3 in the class below. */
function tidy(value: number, width: number): number {
  const short = Number(value.toPrecision(15));
  return Math.abs(short - value) < width * 1e-9 ? short : value;
}

export function equalInterval({ min, max }: SortedSample, classes: number): number[] {
  return innerBreaks(classes, (step) => {
    const value = (max * step + min * (classes - step)) / classes;
    return Number.isFinite(value) ? tidy(value, max - min) : between(min, max, step / classes);
  }).filter((value) => value > min && value <= max);
}

export function definedInterval(
  { min, max }: SortedSample,
  _classes: number,
  options: ClassifyOptions,
): number[] {
  const interval = positive('interval', options.interval);
  const least = max / MAX_CLASSES - min / MAX_CLASSES;
  if (interval < least) {
    throw badOption(
      'interval',
      `at least ${least}, for at most ${MAX_CLASSES} classes of these values`,
      interval,
    );
  }
  return multiplesWithin(min, max, interval);
}

/** The finest step of 1, 2, 2.5 or 5 times a power of ten that makes no more classes than were asked for. */
export function pretty({ min, max }: Pick<SortedSample, 'min' | 'max'>, classes: number): number[] {
  if (classes < 2 || min === max) return [];
  const width = Math.max(max / classes - min / classes, 1e-320);
  for (let exponent = Math.floor(Math.log10(width)); exponent <= 308; exponent++) {
    for (const mantissa of [1, 2, 2.5, 5]) {
      const breaks = multiplesWithin(min, max, Number(`${mantissa}e${exponent}`));
      if (breaks.length < classes) return breaks;
    }
  }
  return [];
}

function multiplesWithin(min: number, max: number, step: number): number[] {
  const first = Math.floor(min / step);
  const count = Math.ceil(max / step) - first + 1;
  if (!Number.isFinite(count)) return [];
  const multiples = Array.from({ length: count }, (_, index) => tidy((first + index) * step, step * 1e6));
  return multiples.filter((value) => value > min && value < max);
}

export function standardDeviation(sample: SortedSample, classes: number, options: ClassifyOptions): number[] {
  const deviations = positive('deviations', options.deviations ?? 1);
  if (classes < 2) return [];
  const { values, countBefore } = sample;
  const mean = meanOf(sample, 0, values.length);
  // In this unit no square overflows or vanishes.
  const unit = 2 ** Math.floor(Math.log2(Math.max(-sample.min, sample.max)) - 1e-9);
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    squares += (values[i] / unit - mean / unit) ** 2 * (countBefore[i + 1] - countBefore[i]);
  }
  const width = deviations * unit * Math.sqrt(squares / (sample.size - 1));
  return innerBreaks(classes, (step) => mean + (step - classes / 2) * width);
}

/** A progression cannot start from zero: it starts from the next value, counting from the least if that is negative. */
export function geometric({ values, min, max }: SortedSample, classes: number): number[] {
  const origin = Math.min(min, 0);
  const first = Math.log((min > 0 ? min : values[1]) - origin);
  const last = Math.log(max - origin);
  return innerBreaks(classes, (step) => {
    const value = origin + Math.exp(between(first, last, step / classes));
    const short = Number(value.toPrecision(13));
    return Math.min(max, Math.abs(short - value) < (max - min) * 1e-9 ? short : value);
  }).filter((value) => value > min);
}
