import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { createColoring } from '../../src/style/coloring.js';

const normal = randomNormal.source(randomLcg(0.3))();
const sampleOf = (draw) => Array.from({ length: 2000 }, draw);
const legendOf = (classification, more = {}) =>
  createColoring(classification, { valueType: 'number', title: '', legend: { locale: 'en' }, ...more })
    .legend;

describe("round: 'readable'", () => {
  it.each([
    'balanced',
    'quantile',
    'natural-breaks',
    'equal-interval',
    'geometric',
    'head-tail',
    'resiliency',
  ])('gives %s two digits, near its own breaks', (method) => {
    for (const scale of [1e-4, 1, 265, 3e6]) {
      const values = sampleOf(() => scale * Math.exp(normal()));
      const exact = classify(values, { method }).breaks;
      const { breaks } = classify(values, { method, round: 'readable' });
      expect(breaks.map((value) => Number(value.toPrecision(2)))).toEqual(breaks);
      expect(breaks).toHaveLength(exact.length);
      breaks.forEach((value, at) => void expect(Math.abs(value / exact[at] - 1)).toBeLessThanOrEqual(0.25));
    }
  });

  it('keeps more digits where the range is narrow, and whole breaks for whole values', () => {
    const options = { method: 'quantile', round: 'readable' };
    const narrow = classify(
      sampleOf(() => 80 + normal() / 2),
      options,
    );
    expect(narrow.breaks.map((value) => Number(value.toPrecision(3)))).toEqual(narrow.breaks);
    expect(Math.min(...narrow.counts)).toBeGreaterThan(200);
    expect(classify([0, 0, 1, 1, 2, 2], options).breaks).toEqual([1, 2]);
  });
});

describe('zeroClass', () => {
  it('holds zero and nothing else', () => {
    const classes = classify([0, 0, 0, 0.001, 3, 8, null], {
      method: 'manual',
      breaks: [5],
      zeroClass: true,
    });
    expect([classes.counts, classes.noData, classes.classOf(1e-300)]).toEqual([[3, 2, 1], 1, 1]);
    expect(legendOf(classes).labels).toEqual(['0', '> 0 – 5', '≥ 5']);
  });

  it('leaves the method the other values, and is the middle of diverging colours', () => {
    expect(
      classify([0, 0, 0, 0, 0, 1, 2, 3, 4], { method: 'quantile', classes: 2, zeroClass: true }).counts,
    ).toEqual([5, 2, 2]);
    const classes = classify([-2, 0, 2], { method: 'manual', breaks: [], zeroClass: true });
    expect(legendOf(classes, { palette: { referenceValue: 0 } })).toMatchObject({
      labels: ['< 0', '0', '> 0'],
      colors: ['#ef8a62', '#f7f7f7', '#67a9cf'],
    });
  });
});

describe('palette.categories', () => {
  const colorsOf = (palette) =>
    legendOf(classify(['Con', 'Labour', 'constructor']), { valueType: 'string', palette }).colors;

  it('colours those named, and keeps the others clear of them', () => {
    const colors = ['#d00505', '#0000ff', '#008000', '#ffff00'];
    expect(colorsOf({ colors, categories: { Labour: '#d50000', Absent: 'black' } })).toEqual([
      '#008000',
      '#0000ff',
      '#d50000',
    ]);
  });

  it('names a bad colour', () => {
    expect(() => colorsOf({ categories: { Labour: 'rouge' } })).toThrow('The colour of "Labour" is "rouge"');
    expect(() => colorsOf({ categories: ['red'] })).toThrow('"palette.categories" must be');
  });
});
