import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBreaks, writeBreaks } from '../../src/explorer/classes/breaks-text.js';
import { axisOf, isSkewed, sortedNumbers } from '../../src/explorer/ui/axis.js';

const SEEDED = { seed: 6, numRuns: 200 };

describe('breaks as text', () => {
  test.each([
    ['10,20,30', 'number', [10, 20, 30]],
    [' 3; 1  2, 2,', 'number', [1, 2, 3]],
    ['−0.5, 1e3, 5 %', 'number', [-0.5, 0.05, 1000]],
    ['7, 7.5%', 'percent', [0.07, 0.075]],
    ['2020-02-29', 'date', [Date.UTC(2020, 1, 29)]],
    ['', 'number', []],
  ])('%j is read as a %s', (text, notation, breaks) => {
    expect(readBreaks(text, notation)).toEqual(breaks);
  });

  test.each([
    ['1,000', 'number'],
    ['1,5; 2,5', 'number'],
    ['1 000', 'number'],
    ['0x10', 'number'],
    ['1e999', 'number'],
    ['2021-02-30', 'date'],
  ])('%j is refused as a %s', (text, notation) => {
    expect(() => readBreaks(text, notation)).toThrow(`is not a ${notation}`);
  });

  test('what is written is read back exactly', () => {
    const lists = fc.uniqueArray(
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => +value.toPrecision(12) + 0),
    );
    const property = fc.property(lists, fc.constantFrom('number', 'percent'), (list, notation) => {
      const breaks = list.toSorted((a, b) => a - b);
      expect(readBreaks(writeBreaks(breaks, notation), notation)).toEqual(breaks);
    });
    fc.assert(property, SEEDED);
  });
});

describe('an axis', () => {
  test('places values in order from 0 to 1 and finds them again, with zeros and negatives on a log axis too', () => {
    const lists = fc.uniqueArray(fc.integer({ min: -1000, max: 1e6 }), { minLength: 2 });
    const property = fc.property(lists, fc.boolean(), (list, isLog) => {
      const sorted = sortedNumbers(list);
      const { place, valueAt, ticks, min, max } = axisOf(sorted, isLog);
      expect([place(min), place(max)]).toEqual([0, 1]);
      sorted.forEach((value, i) => {
        expect(place(value)).toBeGreaterThan(i ? place(sorted[i - 1]) : -1);
        expect(valueAt(place(value))).toBeCloseTo(value, 3);
      });
      expect(ticks(5).filter((tick) => tick < min || tick > max)).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });

  test.each([false, true])('holds strays at its ends, and a lone value in its middle (log: %s)', (isLog) => {
    const { place } = axisOf(Float64Array.of(1, 100), isLog);
    expect([-5, 1000, Number.NaN].map(place)).toEqual([0, 1, Number.NaN]);
    expect(place(10)).toBeCloseTo(isLog ? 1 / 2 : 9 / 99);
    expect(axisOf(Float64Array.of(7), isLog).place(7)).toBe(0.5);
  });

  test('is logarithmic for a long tail only', () => {
    const of = (value) => sortedNumbers(Array.from({ length: 100 }, (_, i) => value(i)));
    expect([(i) => 1.2 ** i, (i) => i, () => 7, () => null].map((value) => isSkewed(of(value)))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});
