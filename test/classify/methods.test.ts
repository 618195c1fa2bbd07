import { scaleQuantile, scaleQuantize } from 'd3-scale';
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { expectError, range, skewed } from './support.js';

const closeTo = (numbers) => numbers.map((value) => expect.closeTo(value, 9));
const breaksOf = (values, method, options = {}) => classify(values, { method, ...options }).breaks;

describe('interval methods', () => {
  it("equal interval is d3's quantize scale", () => {
    const values = skewed(200);
    const scale = scaleQuantize([Math.min(...values), Math.max(...values)], range(7));
    expect(breaksOf(values, 'equal-interval', { classes: 7 })).toEqual(closeTo(scale.thresholds()));
  });

  it('a decimal that equals a break is in the class above it', () => {
    const tenths = range(11).map((step) => step / 10);
    const counts = [1, 1, 1, 1, 1, 1, 1, 1, 1, 2];
    expect(classify(tenths, { method: 'defined-interval', interval: 0.1 }).counts).toEqual(counts);
    expect(classify(tenths, { method: 'equal-interval', classes: 10 }).counts).toEqual(counts);
    expect(breaksOf(tenths.slice(1, 8), 'equal-interval', { classes: 3 })).toEqual([0.3, 0.5]);
  });

  it('defined interval breaks at the multiples inside the range', () => {
    expect(breaksOf([-30, 7, 75], 'defined-interval', { interval: 25 })).toEqual([-25, 0, 25, 50]);
  });

  it('pretty takes the finest round step that makes no more classes than asked', () => {
    expect(breaksOf(range(101), 'pretty')).toEqual([20, 40, 60, 80]);
    expect(breaksOf(range(105), 'pretty')).toEqual([25, 50, 75, 100]);
  });

  it('standard deviation centres a break on the mean, or a class if they are odd in number', () => {
    const values = [1, 2, 3, 4, 5, 6, 7];
    const deviation = Math.sqrt(28 / 6);
    expect(breaksOf(values, 'standard-deviation', { classes: 4 })).toEqual(
      closeTo([4 - deviation, 4, 4 + deviation]),
    );
    expect(breaksOf(values, 'standard-deviation', { classes: 3, deviations: 2 })).toEqual(
      closeTo([4 - deviation, 4 + deviation]),
    );
  });

  it('geometric has a constant ratio, from the least positive value or above a negative minimum', () => {
    expect(breaksOf([1, 5, 70, 10000], 'geometric', { classes: 4 })).toEqual([10, 100, 1000]);
    expect(breaksOf([0, 1, 70, 1000], 'geometric', { classes: 3 })).toEqual([10, 100]);
    expect(breaksOf([-5, -4, 70, 995], 'geometric', { classes: 3 })).toEqual([5, 95]);
  });

  it('manual takes many breaks', () => {
    const { counts, classOf } = classify(range(40), { method: 'manual', breaks: range(40).slice(1) });
    expect(counts).toEqual(Array(40).fill(1));
    expect(range(40).map(classOf)).toEqual(range(40));
  });

  it('manual sorts its breaks, keeps empty classes, and is never rounded', () => {
    expect(
      classify([1, 5, null, 9], { method: 'manual', breaks: [50.123, 5, 5], round: true }),
    ).toMatchObject({
      breaks: [5, 50.123],
      counts: [1, 2, 0],
      noData: 1,
      extent: [1, 9],
    });
  });
});

describe('rank methods', () => {
  it("quantile is d3's quantile scale", () => {
    const values = skewed(203);
    expect(breaksOf(values, 'quantile', { classes: 7 })).toEqual(
      closeTo(scaleQuantile(values, range(7)).quantiles()),
    );
  });

  it('quantile sets a mass of zeros apart from the rest', () => {
    expect(classify([...Array(95).fill(0), 1, 2, 3, 4, 5], { method: 'quantile' }).counts).toEqual([95, 5]);
  });

  it('percentile breaks at 1, 10, 50, 90 and 99, or as given', () => {
    expect(breaksOf(range(101), 'percentile')).toEqual([1, 10, 50, 90, 99]);
    expect(breaksOf(range(101), 'percentile', { percentiles: [95, 5] })).toEqual([5, 95]);
  });

  it('box plot breaks at the fences and quartiles', () => {
    const values = [1, 2, 3, 4, 5, 6, 7, 8, 40];
    expect(classify(values, { method: 'box-plot' })).toMatchObject({
      breaks: [-3, 3, 5, 7, 13],
      counts: [0, 2, 2, 2, 2, 1],
    });
    expect(breaksOf(values, 'box-plot', { hinge: 3 })).toEqual([-9, 3, 5, 7, 19]);
  });

  it('exponential class sizes grow or shrink by the ratio', () => {
    expect(classify(skewed(31), { method: 'exponential' }).counts).toEqual([1, 2, 4, 8, 16]);
    expect(classify(skewed(31), { method: 'exponential', ratio: 0.5 }).counts).toEqual([16, 8, 4, 2, 1]);
  });
});

describe('gap methods', () => {
  it('maximum breaks stand in the widest gaps, the lowest of equals', () => {
    expect(breaksOf([0, 1, 11, 12, 22, 23, 33, 73], 'maximum-breaks', { classes: 4 })).toEqual([6, 17, 53]);
    expect(
      classify(
        range(500).map((n) => n * n),
        { method: 'maximum-breaks' },
      ).counts,
    ).toEqual([496, 1, 1, 1, 1]);
  });

  it('head/tail breaks at the mean of each head while it is a minority', () => {
    const values = [1, 1, 1, 1, 1, 1, 1, 20, 22, 51];
    expect(breaksOf(values, 'head-tail')).toEqual([10, 31]);
    expect(breaksOf(values, 'head-tail', { threshold: 0.2 })).toEqual([10]);
  });

  it('head/tail stops at a repeated maximum', () => {
    expect(classify([1, 1, 1, 1, 1, 1, 9, 9], { method: 'head-tail' })).toMatchObject({
      breaks: [3],
      counts: [6, 2],
    });
  });
});

describe('round', () => {
  it('moves a break to the roundest number of its gap', () => {
    const rounded = (values) => breaksOf(values, 'maximum-breaks', { classes: 2, round: true });
    expect(rounded([0.271, 0.318])).toEqual([0.3]);
    expect(rounded([-3, 88])).toEqual([0]);
    expect(rounded([1230, 1268])).toEqual([1250]);
    expect(rounded([-1268, -1230])).toEqual([-1250]);
    expect(rounded([1.21e-9, 1.34e-9])).toEqual([1.3e-9]);
  });

  it('may land on the value above the gap, but never on the one below', () => {
    expect(breaksOf([99, 100], 'maximum-breaks', { round: true })).toEqual([100]);
    expect(breaksOf([100, 101], 'maximum-breaks', { round: true })).toEqual([101]);
  });

  it('keeps breaks that share a gap apart and near where they were', () => {
    expect(breaksOf([0, 1, 2, 3, 27755], 'equal-interval', { round: true })).toEqual([
      5000, 10000, 15000, 20000,
    ]);
  });
});

describe('unique', () => {
  it('is the default for text, in reading order, whatever the text', () => {
    const result = classify(['zone 10', 'Zone 9', null, '__proto__', 'zone 10']);
    expect(result).toMatchObject({
      categories: ['__proto__', 'Zone 9', 'zone 10'],
      counts: [1, 1, 2],
      noData: 1,
    });
    expect(['zone 10', '__proto__', 'toString', null].map(result.classOf)).toEqual([2, 0, -1, -1]);
  });

  it('takes booleans and dates as their numbers', () => {
    const result = classify([true, false, true], { method: 'unique' });
    expect(result.categories).toEqual([false, true]);
    expect([true, 1, 0].map(result.classOf)).toEqual([1, 1, 0]);
    expect(classify([new Date(5), new Date(5)], { method: 'unique' }).counts).toEqual([2]);
  });

  it('puts the rarest, or those not listed, in one last class', () => {
    const values = [...'abbbccd'];
    const capped = classify(values, { maxCategories: 2 });
    expect(capped).toMatchObject({ categories: ['b', 'c'], counts: [3, 2, 2] });
    expect(['a', 'c', null].map(capped.classOf)).toEqual([2, 1, -1]);
    expect(classify(values, { categories: ['z', 'c', 'a'] }).counts).toEqual([0, 2, 1, 4]);
  });
});

describe('unclassed', () => {
  it('places values on a linear ramp, and clamps those beyond it', () => {
    const { positionOf } = classify([10, 30], { method: 'unclassed' });
    expect([0, 10, 15, 30, 99, null].map(positionOf)).toEqual([0, 0, 0.25, 1, 1, Number.NaN]);
  });

  it('starts a log ramp above the zeros, and refuses negatives', () => {
    const { positionOf } = classify([0, 1, 10000], { method: 'unclassed', scale: 'log' });
    expect([0, 1, 10, 10000].map(positionOf)).toEqual(closeTo([0, 0, 0.25, 1]));
    expectError(() => classify([-1, 5], { method: 'unclassed', scale: 'log' }), 'negative-log', /-1.*linear/);
  });
});
