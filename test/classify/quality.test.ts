import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify, quality, qualityMeter } from '../../src/classify/index.js';
import { allBreaks, check, distinct, errorOf, expectError, range, skewed } from './support.js';

describe.each(['mean', 'median', 'entropy'])('under the %s measure', (measure) => {
  it('both indicators follow their definitions for any breaks', () => {
    const values = fc.array(fc.nat(30), { maxLength: 10 }).filter((list) => distinct(list).length > 1);
    check(
      fc.property(values, fc.uniqueArray(fc.nat(32), { minLength: 1, maxLength: 4 }), (list, breaks) => {
        const kept = (some) => Math.max(0, 1 - errorOf(list, some, measure) / errorOf(list, [], measure));
        const best = Math.max(
          ...allBreaks(list, Math.min(breaks.length + 1, distinct(list).length)).map(kept),
        );
        expect(quality([...list, null], breaks, { measure })).toMatchObject({
          precision: expect.closeTo(kept(breaks), 9),
          closeness: expect.closeTo(kept(breaks) / best, 9),
          error: expect.closeTo(errorOf(list, breaks, measure), 9),
          optimalError: expect.closeTo((1 - best) * errorOf(list, [], measure), 9),
        });
      }),
    );
  });

  it.each(['natural-breaks', 'quantile'])('%s finds the fewest classes of a wanted quality', (method) => {
    const values = skewed(60);
    const meter = qualityMeter(values, { measure });
    const precisions = range(40).map(
      (i) => meter(classify(values, { method, measure, classes: i + 1 }).breaks).precision,
    );
    for (const wanted of [0, 0.5, 0.8, 0.9]) {
      const { counts } = classify(values, { method, measure, quality: wanted });
      expect(counts).toHaveLength(1 + precisions.findIndex((precision) => precision >= wanted));
    }
  });
});

it('loses nothing where there is nothing to lose', () => {
  for (const values of [[], [4], [4, 4]])
    expect(quality(values, [1, 9])).toMatchObject({ precision: 1, closeness: 1, error: 0 });
});

it('says when the optimum is an estimate', () => {
  expect(quality(skewed(500), [20], { measure: 'entropy' }).approximate).toBe(true);
  expect(quality(skewed(500), [20]).approximate).toBe(false);
});

it('says how far it got when a quality is out of reach', () => {
  expectError(
    () => classify(skewed(200), { method: 'natural-breaks', quality: 1 }),
    'quality-unreachable',
    /64 classes.*0\.99/,
  );
});
