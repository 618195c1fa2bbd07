/** Abboud, Samet and Adelfio, "Equal-area Breaks": classes that cover equal areas, or balance area against count. */
import { fraction, oneOf } from '../base/options.js';
import { optimalCuts, type Scan, type Windows } from './partition.js';
import { breaksAt, mapClasses, type SortedSample } from './sample.js';
import type { ClassifyOptions } from './types.js';

/** Sums that differ by less than this share of the total differ by rounding alone. */
const TIE = 1e-13;

export function equalArea(sample: SortedSample, classes: number, options: ClassifyOptions): number[] {
  const algorithm = oneOf('algorithm', options.algorithm, ['optimal', 'greedy', 'greedy-cumulative']);
  const area = sample.areaBefore();
  if (classes < 2) return [];
  const cuts =
    algorithm === 'optimal'
      ? optimalCuts(area.length - 1, classes, areaErrorScan(area, classes))
      : greedyCuts(area, classes, algorithm === 'greedy-cumulative');
  return breaksAt(sample, cuts);
}

export function balanced(sample: SortedSample, classes: number, options: ClassifyOptions): number[] {
  const algorithm = oneOf('algorithm', options.algorithm, ['optimal', 'greedy']);
  const w = fraction('w', options.w ?? 0.5);
  const area = sample.areaBefore();
  if (classes < 2) return [];
  if (algorithm === 'greedy') return breaksAt(sample, balancedGreedyCuts(area, sample.countBefore, classes));
  return breaksAt(sample, leastScoreCuts(area, sample.countBefore, classes, w));
}

/** Algorithms 1 and 2: a class closes once it, or all so far, hold their share of the area. */
function greedyCuts(area: Float64Array, classes: number, cumulative: boolean): number[] {
  const length = area.length - 1;
  const average = area[length] / classes;
  const cuts: number[] = [];
  for (let cut = 1; cut < length && cuts.length < classes - 1; cut++) {
    const goal = cumulative ? average * (cuts.length + 1) : area[cuts.at(-1) ?? 0] + average;
    if (area[cut] >= goal - TIE * area[length]) cuts.push(cut);
  }
  return cuts;
}

/** Algorithm 5, with both averages taken over what remains. */
function balancedGreedyCuts(area: Float64Array, count: Int32Array, classes: number): number[] {
  const length = area.length - 1;
  const cuts: number[] = [];
  for (let cut = 1, start = 0; cut < length && cuts.length < classes - 1; cut++) {
    const remaining = classes - cuts.length;
    const fullness = ((area[cut] - area[start]) * remaining) / (area[length] - area[start]) + TIE;
    const size = ((count[cut] - count[start]) * remaining) / (count[length] - count[start]);
    // Where no area remains, fullness is NaN and the count decides.
    if ((!(fullness < 1) && size >= (Number.isNaN(fullness) ? 1 : 0.5)) || size >= 2 || fullness >= 2) {
      cuts.push(cut);
      start = cut;
    }
  }
  return cuts;
}

/** Algorithm 4's error: how far each class's area is from the average. */
function areaErrorScan(area: Float64Array, classes: number): Scan {
  const average = area[area.length - 1] / classes;
  return (before, totals, first, last, end) => {
    let least = Number.POSITIVE_INFINITY;
    let best = first;
    for (let start = first; start <= last; start++) {
      const error = before[start] + Math.abs(area[end] - area[start] - average);
      if (error < least) {
        least = error;
        best = start;
      }
    }
    totals[end] = least;
    return best;
  };
}

/**
 * Algorithm 6. Think of a path through the points (x, y) = (√(1 − w) · share of area, √w · share of count) at each cut.
 * But for a constant, the W-score is the sum of the squared lengths of its steps, one step for each class.
 */
function leastScoreCuts(area: Float64Array, count: Int32Array, classes: number, w: number): number[] {
  const length = area.length - 1;
  const x = scaled(area, Math.sqrt(1 - w));
  const y = scaled(count, Math.sqrt(w));
  const scan: Scan = (before, totals, first, last, end) => scanSteps(x, y, before, totals, first, last, end);
  return optimalCuts(length, classes, scan, scoreWindows(x, y, classes));
}

function scaled(sums: Float64Array | Int32Array, last: number): Float64Array {
  const result = new Float64Array(sums);
  const total = result[result.length - 1];
  for (let i = 0; i < result.length; i++) result[i] = (result[i] / total) * last;
  return result;
}

function scanSteps(
  x: Float64Array,
  y: Float64Array,
  before: Float64Array,
  totals: Float64Array,
  first: number,
  last: number,
  end: number,
): number {
  const endX = x[end];
  const endY = y[end];
  let least = Number.POSITIVE_INFINITY;
  let best = first;
  for (let start = first; start <= last; start++) {
    const dx = endX - x[start];
    const dy = endY - y[start];
    const score = before[start] + dx * dx + dy * dy;
    if (score < least) {
      least = score;
      best = start;
    }
  }
  totals[end] = least;
  return best;
}

/**
 * No path through a cut beats equal steps straight to it and straight on to the end. Where even that scores worse
 * than a quick guess, the cut cannot be: this spares most of the search, and loses nothing.
 */
function scoreWindows(x: Float64Array, y: Float64Array, classes: number): Windows {
  const length = x.length - 1;
  const squared = (from: number, to: number): number => (x[to] - x[from]) ** 2 + (y[to] - y[from]) ** 2;
  const guess: number[] = [];
  for (let step = 1, cut = 0; step < classes; step++) {
    const goal = (step / classes) * (x[length] + y[length]);
    cut++;
    while (cut < length - (classes - step) && x[cut] + y[cut] < goal) cut++;
    guess.push(cut);
  }
  const bound = mapClasses(length, guess, squared).reduce((sum, score) => sum + score) * (1 + 1e-9);
  return guess.map((_, index) => {
    const shareBefore = 1 / (index + 1);
    const shareAfter = 1 / (classes - index - 1);
    let lowest = 1;
    let highest = length - 1;
    while (leastThrough(x, y, lowest, shareBefore, shareAfter) > bound) lowest++;
    while (leastThrough(x, y, highest, shareBefore, shareAfter) > bound) highest--;
    return [lowest, highest];
  });
}

/** A straight line in n equal steps scores 1/n of its squared length: the shares are those fractions. */
function leastThrough(
  x: Float64Array,
  y: Float64Array,
  cut: number,
  shareBefore: number,
  shareAfter: number,
): number {
  const dx = x[x.length - 1] - x[cut];
  const dy = y[y.length - 1] - y[cut];
  return (x[cut] * x[cut] + y[cut] * y[cut]) * shareBefore + (dx * dx + dy * dy) * shareAfter;
}
