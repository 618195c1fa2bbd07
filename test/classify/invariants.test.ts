import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { computeScheme, fromScheme } from '../../src/classify/scheme.js';
import { check, distinct, expectError, range, skewed } from './support.js';

const COUNTED = [
  ...[
    'equal-interval',
    'quantile',
    'standard-deviation',
    'pretty',
    'maximum-breaks',
    'geometric',
    'exponential',
  ].map((method) => ({ method })),
  ...['mean', 'median', 'entropy'].map((measure) => ({ method: 'natural-breaks', measure })),
  ...['optimal', 'greedy', 'greedy-cumulative'].map((algorithm) => ({ method: 'equal-area', algorithm })),
  ...['optimal', 'greedy'].map((algorithm) => ({ method: 'balanced', algorithm })),
  ...['fewer', 'split'].map((emptyClasses) => ({ method: 'resiliency', emptyClasses })),
];
const ALL = [
  ...COUNTED,
  ...['percentile', 'box-plot', 'head-tail', 'unique', 'unclassed'].map((method) => ({ method })),
  { method: 'defined-interval', interval: 2 },
  { method: 'manual', breaks: [0, 3] },
  { method: 'natural-breaks', quality: 0.9 },
];

const AWKWARD = {
  'no values': [],
  'only no data': [null, Number.NaN, undefined],
  'one value': [7],
  'equal values': [3, 3, 3, 3],
  'only zeros': [0, -0, 0],
  'fewer distinct values than classes': [1, 1, 2, 2, 9],
  'mostly zeros': [...Array(95).fill(0), 1, 2, 3, 50, 80],
  negatives: [-90, -31, -30, -4, -1, 0, 2, 17],
  'only negatives': [-90, -31, -30, -4, -2, -1],
  'values near 1e-9': skewed(30).map((value) => value * 1e-10),
  'values near 1e12 that differ little': skewed(30).map((value) => 1e12 + value / 100),
  'neighbouring doubles': range(8).map((step) => 1 + step * Number.EPSILON),
  'NaN and infinities': [
    1,
    Number.NaN,
    2,
    Number.POSITIVE_INFINITY,
    5,
    Number.NEGATIVE_INFINITY,
    9,
    null,
    4,
    30,
  ],
  'a repeated maximum': [1, 1, 1, 1, 2, 2, 2, 3, 3, 100, 100],
};

function expectSound(values, options) {
  const areas = values.map((_, row) => 1 + (row % 7));
  const plain = classify(values, { ...options, areas });
  const finite = values.filter(Number.isFinite);
  for (const result of [plain, classify(values, { ...options, areas, round: true })]) {
    const { breaks, counts, classOf, noData } = result;
    expect(
      breaks.every((value, i) => Number.isFinite(value) && !(breaks[i - 1] >= value)),
      `${breaks}`,
    ).toBe(true);
    if (options.method !== 'unique' || finite.length > 0) expect(counts).toHaveLength(breaks.length + 1);
    const classes = values.map(classOf);
    expect(classes).toEqual(
      values.map((value) =>
        Number.isFinite(value) ? breaks.filter((threshold) => value >= threshold).length : -1,
      ),
    );
    expect(classes).toEqual(values.map(plain.classOf));
    expect(counts).toEqual(counts.map((_, index) => classes.filter((own) => own === index).length));
    expect(noData).toBe(values.length - finite.length);
    if (COUNTED.includes(options))
      expect(counts.length).toBeLessThanOrEqual(Math.max(1, Math.min(5, distinct(finite).length)));
  }
}

describe.each(ALL.map((options) => [Object.values(options).join(' '), options]))('%s', (_, options) => {
  it.each(Object.entries(AWKWARD))(
    'gives ascending breaks and true counts, rounded or not, for %s',
    (_, values) => {
      expectSound(values, options);
    },
  );

  it('does so for any doubles, or says that the interval is too small for them', () => {
    const number = fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }));
    const tiny = fc.integer({ min: -9, max: 9 }).map((step) => step * Number.MIN_VALUE);
    check(
      fc.property(fc.oneof(fc.array(number), fc.array(tiny), fc.array(fc.float())), (values) => {
        const finite = values.filter(Number.isFinite);
        if (options.interval && Math.max(...finite) - Math.min(...finite) > 2000) {
          expectError(() => classify(values, options), 'bad-option', /"interval" must be at least/);
        } else expectSound(values, options);
      }),
      120,
    );
  });

  it('survives being posted, takes a typed array, and leaves it as it was', () => {
    const values = skewed(60);
    const typed = Float64Array.from(values);
    const copy = fromScheme(structuredClone(computeScheme(typed, options)));
    expect(values.map(copy.classOf)).toEqual(values.map(classify(values, options).classOf));
    expect([...typed]).toEqual(values);
  });
});

it.each([
  [{ method: 'jenks' }, /"method" must be one of .*natural-breaks.*"jenks"/],
  [{ method: 'constructor' }, /"method" must be one of/],
  ['quantile', /must be an object/],
  [{ classes: 0 }, /"classes" must be a whole number/],
  [{ classes: 2.5 }, /"classes"/],
  [{ classes: '5' }, /"classes".*"5"/],
  [{ w: 50 }, /"w" must be a number from 0 to 1/],
  [{ quality: 95 }, /"quality" must be a number from 0 to 1/],
  [{ algorithm: 'greedy-cumulative' }, /one of optimal, greedy,/],
  [{ areas: [1, 2] }, /"areas" must be a list of 3 numbers/],
  [{ areas: [1, -2, 3] }, /"areas\[1\]"/],
  [{ areas: [1, 2, null] }, /"areas\[2\]"/],
  [{ method: 'manual' }, /"breaks" must be a list of numbers, but it is missing/],
  [{ method: 'manual', breaks: [1, Number.NaN] }, /"breaks\[1\]"/],
  [{ method: 'defined-interval' }, /"interval".*missing/],
  [{ method: 'natural-breaks', measure: 'mode' }, /"measure"/],
  [{ method: 'percentile', percentiles: [0, 50] }, /"percentiles"/],
  [{ method: 'resiliency', methods: [] }, /"methods"/],
  [{ method: 'resiliency', methods: ['quantile', 'unique'] }, /"methods\[1\]"/],
  [{ method: 'resiliency', weights: [1] }, /"weights" must be 5 numbers/],
  [{ method: 'unique', categories: [1, 1] }, /"categories"/],
])('names the fault in the options %j', (options, message) => {
  expectError(() => classify([1, 2, 3], options), 'bad-option', message);
});

it('refuses text where numbers are needed, and anything that is no list', () => {
  expectError(() => classify([1, '2'], { method: 'quantile' }), 'not-numeric', /index 1 is "2".*unique/);
  expectError(() => classify(undefined), 'invalid-values', /array/);
  expectError(() => classify([{}], { method: 'unique' }), 'invalid-values', /index 0/);
});
