/** Methods that go by rank. */

import { badOption, numberList, positive } from '../base/options.js';
import { ascending } from './options.js';
import { between, breaksAt, type SortedSample, valueAtRank } from './sample.js';
import type { ClassifyOptions } from './types.js';
import { countBelow, countUpTo } from './values.js';

export function quantile(sample: SortedSample, classes: number): number[] {
  const steps = Array.from({ length: classes - 1 }, (_, index) => index + 1);
  return breaksAtQuantiles(sample, steps, classes);
}

export function percentile(sample: SortedSample, _classes: number, options: ClassifyOptions): number[] {
  const percentiles = ascending(numberList('percentiles', options.percentiles ?? [1, 10, 50, 90, 99]));
  const stray = percentiles.find((percent) => percent <= 0 || percent >= 100);
  if (stray !== undefined) throw badOption('percentiles', 'numbers between 0 and 100', stray);
  return breaksAtQuantiles(sample, percentiles, 100);
}

export function boxPlot(sample: SortedSample, _classes: number, options: ClassifyOptions): number[] {
  const hinge = positive('hinge', options.hinge ?? 1.5);
  const quartiles = breaksAtQuantiles(sample, [1, 2, 3], 4);
  const lower = quantileOf(sample, 1, 4);
  const upper = quantileOf(sample, 3, 4);
  if (!(upper > lower)) return quartiles;
  const upperFence = upper + hinge * (upper - lower);
  return [lower - hinge * (upper - lower), ...quartiles.filter((value) => value < upperFence), upperFence];
}

/** Class sizes in a geometric progression, each of at least one distinct value. */
export function exponential(sample: SortedSample, classes: number, options: ClassifyOptions): number[] {
  const ratio = positive('ratio', options.ratio ?? 2);
  const sizes = Array.from({ length: classes }, (_, index) => ratio ** (ratio > 1 ? index - classes : index));
  const total = sizes.reduce((sum, size) => sum + size);
  const cuts: number[] = [];
  for (let index = 1, sum = 0; index < classes; index++) {
    sum += sizes[index - 1];
    const cut = countBelow(sample.countBefore, Math.round((sum / total) * sample.size));
    cuts.push(Math.min(Math.max(cut, (cuts.at(-1) ?? 0) + 1), sample.values.length - (classes - index)));
  }
  return breaksAt(sample, cuts);
}

/** Interpolates between ranks, as d3 and R's type 7 do. The share comes as a fraction, to keep whole ranks whole. */
function quantileOf(sample: SortedSample, numerator: number, denominator: number): number {
  const position = ((sample.size - 1) * numerator) / denominator;
  const rank = Math.floor(position);
  const value = valueAtRank(sample, rank);
  return position === rank ? value : between(value, valueAtRank(sample, rank + 1), position - rank);
}

/**
 * A much repeated value can leave the class below a break empty. The break then moves to just above that value,
 * so that, say, the zeros stand apart from the rest. If that class would be empty too, the break goes.
 */
function breaksAtQuantiles(sample: SortedSample, numerators: number[], denominator: number): number[] {
  const breaks: number[] = [];
  let lastCut = 0;
  for (const numerator of numerators) {
    const value = quantileOf(sample, numerator, denominator);
    const cut = countBelow(sample.values, value);
    const cutAbove = countUpTo(sample.values, value);
    if (cut > lastCut) {
      breaks.push(value);
      lastCut = cut;
    } else if (cutAbove > lastCut && cutAbove < sample.values.length) {
      breaks.push(...breaksAt(sample, [cutAbove]));
      lastCut = cutAbove;
    }
  }
  return breaks;
}
