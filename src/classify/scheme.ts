import { badOption, oneOf } from '../base/options.js';
import { findBreaks, METHOD_NAMES, manualBreaks, type SortedMethod } from './breaks.js';
import { consensusFinder } from './resiliency.js';
import { readableBreaks, roundBreaks } from './round.js';
import { cutsAt, mapClasses, sampleOf } from './sample.js';
import type { Classification, ClassifyOptions, Method, Scheme, Value } from './types.js';
import { positionFinder, rampDomainOf } from './unclassed.js';
import { categoryFinder, uniqueScheme } from './unique.js';
import { checkValues, countUpTo, numberOf, numbersOf } from './values.js';
import { withZeroClass } from './zero.js';

export type { Scheme };

/** Their breaks are round already, or the user's own. */
const NEVER_ROUNDED: Method[] = ['pretty', 'defined-interval'];

export function computeScheme(values: ArrayLike<Value>, options: ClassifyOptions = {}): Scheme {
  checkValues(values);
  if (typeof options !== 'object' || options === null) {
    throw badOption('options', 'an object such as { method: "quantile" }', options);
  }
  const method = oneOf('method', options.method ?? (hasText(values) ? 'unique' : 'balanced'), METHOD_NAMES);
  if (method === 'unique') return uniqueScheme(values, options);
  const numbers = numbersOf(values);
  if (method === 'unclassed') {
    const scheme = tally(numbers, method, []);
    return { ...scheme, ramp: rampDomainOf(numbers, scheme.extent, options) };
  }
  if (!options.zeroClass) return classedScheme(numbers, method, options);
  const others = classedScheme(
    numbers.map((number) => number || Number.NaN),
    method,
    options,
  );
  const scheme = tally(numbers, method, withZeroClass(others.breaks, numbers));
  return { ...others, ...scheme, approximate: others.approximate };
}

function classedScheme(numbers: Float64Array, method: SortedMethod, options: ClassifyOptions): Scheme {
  return method === 'manual'
    ? tally(numbers, method, manualBreaks(options))
    : sortedScheme(numbers, method, options);
}

export function fromScheme(scheme: Scheme): Classification {
  const { categories, ramp, voters } = scheme;
  const breaks = Float64Array.from(scheme.breaks);
  const positionOf = ramp && positionFinder(ramp);
  const consensusOf = voters && consensusFinder(voters);
  return {
    ...scheme,
    classOf: categories
      ? categoryFinder(categories, scheme.counts.length)
      : (value) => {
          const number = numberOf(value);
          return Number.isNaN(number) ? -1 : classAmong(breaks, number);
        },
    positionOf: (value) => (positionOf ? positionOf(numberOf(value)) : Number.NaN),
    consensusOf: (value) => {
      const number = numberOf(value);
      return consensusOf && !Number.isNaN(number) ? consensusOf(number) : null;
    },
  };
}

function hasText(values: ArrayLike<Value>): boolean {
  return (
    !ArrayBuffer.isView(values) && Array.prototype.some.call(values, (value) => typeof value === 'string')
  );
}

function sortedScheme(numbers: Float64Array, method: SortedMethod, options: ClassifyOptions): Scheme {
  const sample = sampleOf(numbers, options.areas);
  const { countBefore, size } = sample;
  const found = findBreaks(sample, method, options);
  const round = options.round === 'readable' ? readableBreaks : roundBreaks;
  const breaks =
    options.round && !NEVER_ROUNDED.includes(method) ? round(sample, found.breaks) : found.breaks;
  return {
    ...found,
    method,
    breaks,
    counts: mapClasses(
      sample.values.length,
      cutsAt(sample, breaks),
      (from, to) => countBefore[to] - countBefore[from],
    ),
    noData: numbers.length - size,
    extent: size > 0 ? [sample.min, sample.max] : null,
  };
}

/** A search among a few breaks spends its time on mispredicted branches, so this compares with them all. */
function classAmong(breaks: Float64Array, value: number): number {
  if (breaks.length > 16) return countUpTo(breaks, value);
  let count = 0;
  for (let i = 0; i < breaks.length; i++) count += +(value >= breaks[i]);
  return count;
}

/** Known breaks need no sort: one pass counts their classes. */
function tally(numbers: Float64Array, method: Method, breaks: number[]): Scheme {
  const thresholds = Float64Array.from(breaks);
  const counts = new Int32Array(breaks.length + 1);
  let noData = 0;
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (!Number.isFinite(number)) {
      noData++;
      continue;
    }
    counts[classAmong(thresholds, number)]++;
    if (number < min) min = number;
    if (number > max) max = number;
  }
  return {
    method,
    breaks,
    counts: [...counts],
    noData,
    extent: min <= max ? [min, max] : null,
    approximate: false,
  };
}
