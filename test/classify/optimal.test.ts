import fc from 'fast-check';
import { ckmeans } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import {
  allBreaks,
  check,
  classError,
  distinct,
  errorOf,
  groups,
  range,
  seeded,
  skewed,
  sum,
} from './support.js';

const MEASURES = ['mean', 'median', 'entropy'];
const list = (item) => fc.array(item, { minLength: 1, maxLength: 13, size: 'max' });
const tied = fc.integer({ min: -4, max: 6 });
const spread = fc.integer({ min: -1e5, max: 1e5 }).map((value) => value / 100);
const clustered = fc.tuple(fc.constantFrom(0, 1e12, -1e9), fc.nat(40)).map(([base, step]) => base + step / 8);
const classCount = fc.integer({ min: 1, max: 6 });

function expectBest(values, options, scoreOf) {
  const { breaks, counts } = classify(values, options);
  const classes = Math.min(options.classes, distinct(values).length);
  expect(counts).toHaveLength(classes);
  expect(counts).not.toContain(0);
  const best = Math.min(...allBreaks(values, classes).map(scoreOf));
  expect(scoreOf(breaks)).toBeLessThanOrEqual(best * (1 + 1e-9) + 1e-10);
}

/** The papers' quadratic programme, for inputs too long to enumerate. */
function quadraticOptimum(length, classes, cost) {
  const costs = range(length + 1).map((end) => range(end).map((start) => cost(start, end)));
  let best = range(length + 1).map((end) => (end === 0 ? 0 : Number.POSITIVE_INFINITY));
  for (let layer = 0; layer < classes; layer++) {
    best = costs.map((row) => Math.min(...row.map((own, start) => best[start] + own)));
  }
  return best[length];
}

describe('natural breaks', () => {
  it.each(MEASURES)('equal brute force under the %s measure, ties and far clusters included', (measure) => {
    check(
      fc.property(fc.oneof(list(tied), list(spread), list(clustered)), classCount, (values, classes) => {
        expectBest(values, { method: 'natural-breaks', measure, classes }, (breaks) =>
          errorOf(values, breaks, measure),
        );
      }),
    );
  });

  it.each(MEASURES)('equal the quadratic programme on 120 values under the %s measure', (measure) => {
    const values = skewed(120)
      .map(Math.round)
      .sort((a, b) => a - b);
    const best = quadraticOptimum(120, 7, (start, end) => classError(values.slice(start, end), measure));
    const result = classify(values, { method: 'natural-breaks', measure, classes: 7 });
    expect(errorOf(values, result.breaks, measure) / best).toBeCloseTo(1, 10);
    expect(result.approximate).toBe(false);
  });

  it.each(['natural-breaks', 'fisher-jenks', 'ckmeans'])(
    'as %s part 2, 32, 33, 34, 100 into 1, 3 and 1',
    (method) => {
      expect(classify([2, 32, 33, 34, 100], { method, classes: 3 })).toMatchObject({
        breaks: [17, 67],
        counts: [1, 3, 1],
      });
    },
  );

  it("agree with simple-statistics' ckmeans on 5,000 values", () => {
    const values = skewed(5000);
    expect(classify(values, { method: 'ckmeans', classes: 7 }).counts).toEqual(
      ckmeans(values, 7).map((c) => c.length),
    );
  });

  it.each(['mean', 'median'])('under the %s measure do not depend on the unit or the origin', (measure) => {
    const values = skewed(500).map((value) => Math.round(value * 64));
    const countsOf = (change) => classify(values.map(change), { method: 'natural-breaks', measure }).counts;
    for (const change of [(v) => v + 1e12, (v) => v * 2 ** -30, (v) => v * 2 ** 900, (v) => v * 2 ** -900]) {
      expect(countsOf(change)).toEqual(countsOf((value) => value));
    }
  });

  it('say that they are estimated above 250 distinct values under the entropy measure, and come close', () => {
    const options = { method: 'natural-breaks', measure: 'entropy' };
    for (const seed of [11, 2222, 333333]) {
      const values = skewed(250, seed);
      const exact = classify(values, options);
      // Each value twice, a hair apart, has the same optimum.
      const estimate = classify(
        values.flatMap((value) => [value, value + 1e-9]),
        options,
      );
      expect([exact.approximate, estimate.approximate]).toEqual([false, true]);
      expect(
        errorOf(values, estimate.breaks, 'entropy') / errorOf(values, exact.breaks, 'entropy'),
      ).toBeLessThan(1.001);
    }
  });
});

const rows = list(fc.tuple(fc.oneof(tied, spread), fc.oneof(fc.nat(3), fc.nat(1000)))).filter((all) =>
  all.some(([, area]) => area > 0),
);
const columns = (pairs) => [pairs.map(([value]) => value), pairs.map(([, area]) => area)];
const areaOf = (members, areas) => sum(members.map((row) => areas[row]));
const areaError = (members, areas, classes) => Math.abs(areaOf(members, areas) - sum(areas) / classes);
const wScore = (members, areas, classes, w) =>
  (1 - w) * (areaError(members, areas, classes) / sum(areas)) ** 2 +
  w * (members.length / areas.length - 1 / classes) ** 2;

describe('equal area', () => {
  it('equals brute force, ties and areas of zero included', () => {
    check(
      fc.property(rows, classCount, (pairs, classes) => {
        const [values, areas] = columns(pairs);
        expectBest(values, { method: 'equal-area', classes, areas }, (breaks) =>
          sum(groups(values, breaks).map((members) => areaError(members, areas, breaks.length + 1))),
        );
      }),
    );
  });

  it('closes a class by its own area when greedy, and by the area so far when cumulative', () => {
    const areas = [3, 3, 1, 3, 1, 1];
    const countsOf = (algorithm) =>
      classify(range(6), { method: 'equal-area', algorithm, classes: 3, areas }).counts;
    expect(countsOf('greedy')).toEqual([2, 2, 2]);
    areas.splice(0, 6, 3, 4, 1, 1, 2, 1);
    expect(countsOf('greedy')).toEqual([2, 3, 1]);
    expect(countsOf('greedy-cumulative')).toEqual([2, 1, 3]);
  });
});

describe('balanced', () => {
  it('equals brute force for any W, ties and areas of zero included', () => {
    const anyW = fc.oneof(
      fc.constantFrom(0, 0.5, 1),
      fc.nat(100).map((percent) => percent / 100),
    );
    check(
      fc.property(rows, classCount, anyW, (pairs, classes, w) => {
        const [values, areas] = columns(pairs);
        expectBest(values, { method: 'balanced', classes, areas, w }, (breaks) =>
          sum(groups(values, breaks).map((members) => wScore(members, areas, breaks.length + 1, w))),
        );
      }),
      500,
    );
  });

  it.each([0, 0.1, 0.5, 0.9])('equals the quadratic programme on 150 values for W = %s', (w) => {
    const random = seeded(99991);
    const areas = range(150).map((row) => Math.exp(5 * random() - row / 30));
    const best = quadraticOptimum(150, 6, (start, end) => wScore(range(end).slice(start), areas, 6, w));
    const { breaks } = classify(range(150), { method: 'balanced', classes: 6, areas, w });
    expect(sum(groups(range(150), breaks).map((members) => wScore(members, areas, 6, w)))).toBeCloseTo(
      best,
      12,
    );
  });

  it.each([
    ['twice its share of the area', [30, ...Array(11).fill(1)], [1, 6, 5]],
    ['twice its share of the count', [...Array(10).fill(0.1), 10, 10], [8, 3, 1]],
    ['its share of the area and half its share of the count', [9, ...Array(11).fill(1)], [2, 5, 5]],
  ])('when greedy closes a class at %s, of what remains', (_, areas, counts) => {
    expect(
      classify(range(12), { method: 'balanced', algorithm: 'greedy', classes: 3, areas }).counts,
    ).toEqual(counts);
  });

  it.each(['balanced', 'equal-area'])('%s takes all areas as equal when there are none', (method) => {
    for (const areas of [undefined, Array(20).fill(0)]) {
      expect(classify(skewed(20), { method, areas }).counts).toEqual([4, 4, 4, 4, 4]);
    }
  });
});
