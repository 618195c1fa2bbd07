/** Round breaks that serve the whole map and its cities alike. */
import { pretty } from '../classify/intervals.js';
import { ascending } from '../classify/options.js';
import { significantDigits } from '../classify/round.js';
import { countUpTo } from '../classify/values.js';
import { quantileOf } from './profile.js';
import type { Spread } from './views.js';

const USUAL_CLASSES = 7;
export const MOST_CLASSES = 9;
/** A class may cover this share of a view before it counts as crowded, and the top class this share of the map. */
const [CROWDED, TOP_SHARE] = [0.33, 0.04];
/** The leading digits of the numbers that read most easily, and what each costs beside a class's squared share. */
const EASY = new Map([
  [1, 0],
  [2, 0],
  [5, 0],
  [3, 0.006],
  [1.5, 0.015],
  [4, 0.015],
  [2.5, 0.02],
  [6, 0.02],
  [7, 0.025],
  [8, 0.025],
]);
const AWKWARD = 0.03;
/** Over several powers of ten, a legend reads best if each break is about this many times the last. */
const [STEADY_RATIO, UNSTEADY] = [2.5, 0.06];

export interface ChosenBreaks {
  breaks: number[];
  /** Whether they are in equal steps. */
  areEven: boolean;
}

/** Values that are NaN are left out. `most` limits the classes. */
export function chooseBreaks(spread: Spread, most?: number): ChosenBreaks {
  const sorted = spread.values.filter(Number.isFinite).sort();
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  if (!(min < max)) return { breaks: [], areEven: true };
  const areWhole = sorted.every(Number.isInteger);
  const usable = (breaks: number[]): number[] =>
    ascending(breaks).filter(
      (value) => value > min && value <= max && (!areWhole || Number.isInteger(value)),
    );
  if (areWhole && max - min < (most ?? MOST_CLASSES)) {
    return { breaks: Array.from({ length: max - min }, (_, step) => min + step + 1), areEven: true };
  }

  const [low, median, high] = [0.01, 0.5, 0.99].map((share) => quantileOf(sorted, share));
  const isSkewed = Math.max(high - median, median - low) > 3 * Math.min(high - median, median - low);
  const stepsWithin = (tail: number, classes: number): number[] =>
    usable(evenSteps(quantileOf(sorted, tail), quantileOf(sorted, 1 - tail), most ?? classes, areWhole));
  // Round steps come in few sizes, so where one gives too few classes the next may need more, or longer tails.
  const tries = [
    stepsWithin(0.01, USUAL_CLASSES),
    stepsWithin(0.01, MOST_CLASSES),
    stepsWithin(0.03, MOST_CLASSES),
  ];
  const serves = (breaks: number[]): boolean => {
    if (breaks.length < Math.min(4, (most ?? USUAL_CLASSES) - 1)) return false;
    const [land] = sharesBelow(spread, breaks);
    return !land.some((below, at) => below - land[at - 1] > Math.max(0.5, 1.5 / (breaks.length + 1)));
  };
  const even = !isSkewed && tries.find(serves);
  if (even) return { breaks: even, areEven: true };

  const steps = pretty({ min: low, max: high }, 40);
  const short = usable([...ladder(sorted), ...steps.filter((value) => significantDigits(value) <= 2)]);
  const isNarrow = short.filter((value) => value > low && value <= high).length < 5;
  const candidates = isNarrow ? usable([...short, ...steps, ...pretty({ min, max }, 10)]) : short;
  const classes = most ?? (isSkewed ? MOST_CLASSES : USUAL_CLASSES);
  return { breaks: bestAmong(candidates, spread, classes, low >= 0 && high > 100 * low), areEven: false };
}

/** The same steps on both sides of zero. With an even number of classes, zero is a break. */
export function mirroredBreaks(spread: Spread, classes: number): number[] {
  const sizes = spread.values.map(Math.abs);
  const { breaks } = chooseBreaks({ ...spread, values: sizes }, Math.ceil(classes / 2));
  return ascending([
    ...breaks,
    ...breaks.map((value) => -value),
    ...(classes % 2 && breaks.length ? [] : [0]),
  ]);
}

/** Steps of 2.5 give way to steps of 5 where they would cost a digit. */
function evenSteps(min: number, max: number, most: number, areWhole: boolean): number[] {
  for (let classes = most; classes > 1; classes--) {
    const breaks = pretty({ min, max }, classes);
    const isQuartered = breaks.length > 1 && (breaks[1] - breaks[0]).toExponential(1).startsWith('2.5');
    const isAwkward = (value: number): boolean =>
      (isQuartered && significantDigits(value) > 2) || (areWhole && !Number.isInteger(value));
    if (!breaks.some(isAwkward)) return breaks;
  }
  return [];
}

/** The easy numbers of each power of ten in which values lie, of either sign. */
function ladder(sorted: Float64Array): number[] {
  const powers = new Set<string>();
  for (let rank = 0; rank <= 1000; rank++) {
    const value = quantileOf(sorted, rank / 1000);
    if (value !== 0) powers.add(value.toExponential().replace(/[\d.]+/, '#'));
  }
  const rungs = [...powers].flatMap((power) =>
    [...EASY.keys(), 10].map((digits) => Number(power.replace('#', String(digits)))),
  );
  return [0, ...rungs];
}

/** For each outlook, the share of its weight below each break, between a leading 0 and a closing 1. */
function sharesBelow({ values, outlooks }: Spread, breaks: number[]): Float64Array[] {
  const bins = values.map((value) => (Number.isNaN(value) ? -1 : countUpTo(breaks, value)));
  return outlooks.map(({ rows, weights }) => {
    const below = new Float64Array(breaks.length + 2);
    for (const row of rows) if (bins[row] >= 0) below[bins[row] + 1] += weights[row];
    for (let at = 1; at < below.length; at++) below[at] += below[at - 1];
    const total = below[below.length - 1] || 1;
    return below.map((weight) => weight / total);
  });
}

/**
 * A class costs the square of its share of each view, which is the chance that two places in the view both fall in
 * it and so cannot be told apart. Costs add up class by class, so dynamic programming finds the cheapest breaks.
 */
function bestAmong(candidates: number[], spread: Spread, classes: number, isWide: boolean): number[] {
  const shares = sharesBelow(spread, candidates);
  const end = candidates.length + 1;
  const costOf = (from: number, to: number): number => {
    let cost = 0;
    shares.forEach((below, view) => {
      const share = below[to] - below[from];
      cost += spread.outlooks[view].importance * (share ** 2 + 6 * Math.max(0, share - CROWDED) ** 2);
    });
    const [land, people] = [0, 1].map((view) => shares[view][to] - shares[view][from]);
    if (land + people === 0) return Number.POSITIVE_INFINITY;
    // The extremes are what a reader looks for, so the top class is kept for them.
    if (to === end) return cost + (classes > 4 ? 3 * Math.max(0, land - TOP_SHARE) + 3 * people ** 2 : 0);
    const ratio = candidates[to - 1] / candidates[from - 1];
    if (isWide && ratio > 1 && Number.isFinite(ratio)) cost += UNSTEADY * Math.log(ratio / STEADY_RATIO) ** 2;
    const digits = Number.parseFloat(
      Math.abs(candidates[to - 1])
        .toExponential()
        .split('e')[0],
    );
    return cost + (digits === 0 ? 0 : (EASY.get(digits) ?? AWKWARD));
  };
  const costs = Array.from({ length: end + 1 }, (_, to) =>
    Array.from({ length: to }, (_, from) => costOf(from, to)),
  );

  let best = costs.map((into) => ({ cost: into[0] ?? 0, breaks: [] as number[] }));
  for (let count = 2; count <= Math.min(classes, end); count++) {
    const fewer = best;
    best = fewer.map((cheapest, to) => {
      let found = cheapest;
      for (let from = 1; from < to; from++) {
        const cost = fewer[from].cost + costs[to][from];
        if (cost < found.cost) found = { cost, breaks: [...fewer[from].breaks, candidates[from - 1]] };
      }
      return found;
    });
  }
  return best[end].breaks;
}
