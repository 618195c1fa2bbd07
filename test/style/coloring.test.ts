import { schemeRdBu, schemeYlOrBr } from 'd3-scale-chromatic';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { createColoring } from '../../src/style/coloring.js';
import { check, expectError, range } from '../classify/support.js';

const hex = (color) => `#${color.toString(16).padStart(6, '0')}`;
const coloring = (values, how, { legend, ...options } = {}) =>
  createColoring(classify(values, how), {
    valueType: 'number',
    title: 'T',
    ...options,
    legend: { locale: 'en-US', ...legend },
  });
const manual = (breaks, options, values = [1, null, 5000.25]) =>
  coloring(values, { method: 'manual', breaks }, options);

describe('a classed legend', () => {
  it('is plain data that agrees with colorOf', () => {
    const { legend, colorOf, format } = manual([10, 1500], { unit: 'per km²', noDataColor: 'pink' });
    expect(structuredClone(legend)).toEqual({
      kind: 'classed',
      method: 'manual',
      title: 'T',
      statistic: '',
      unit: 'per km²',
      breaks: [10, 1500],
      breakLabels: ['10', '1,500'],
      counts: [1, 0, 1],
      colors: schemeYlOrBr[3],
      labels: ['< 10 per km²', '10 – 1,500 per km²', '≥ 1,500 per km²'],
      extent: [1, 5000.25],
      noData: { color: '#ffc0cb', count: 1, label: 'No data' },
    });
    expect([9, 10, 1500, null, Number.NaN].map((value) => hex(colorOf(value)))).toEqual([
      ...legend.colors,
      '#ffc0cb',
      '#ffc0cb',
    ]);
    expect([1234.5678, 0.0123456789, null].map(format)).toEqual([
      '1,235 per km²',
      '0.01235 per km²',
      'No data',
    ]);
  });

  it("follows the user's locale, format, unit and title", () => {
    expect(
      manual([1234.5], { unit: 'x', legend: { locale: 'de', unit: '%', title: 'Anteil' } }).legend,
    ).toMatchObject({
      labels: ['< 1.234,5%', '≥ 1.234,5%'],
      title: 'Anteil',
    });
    const labelsWith = (format) => manual([0.125, 2500000], { legend: { format } }).legend.breakLabels;
    expect(labelsWith({ style: 'percent' })).toEqual(['12.5%', '250,000,000%']);
    expect(labelsWith({ notation: 'compact' })).toEqual(['0.13', '2.5M']);
    expect(labelsWith((value) => `${value}!`)).toEqual(['0.125!', '2500000!']);
    expectError(() => manual([1], { legend: { locale: 'en_US' } }), 'bad-option', /locale/);
  });

  it('closes its ends only with values that lie in the outer classes', () => {
    const labelsOf = (breaks) => manual(breaks, { legend: { ends: 'closed' } }, [1, 50]).legend.labels;
    expect(labelsOf([10])).toEqual(['1 – 10', '10 – 50']);
    expect(labelsOf([1, 50])).toEqual(['< 1', '1 – 50', '50']);
    expect(labelsOf([0, 99])).toEqual(['< 0', '0 – 99', '≥ 99']);
  });

  it('describes a single class', () => {
    expect([[3, 8], [3], []].map((values) => manual([], {}, values).legend.labels)).toEqual([
      ['3 – 8'],
      ['3'],
      ['All values'],
    ]);
  });

  it('writes breaks in their order, and never two as one number', () => {
    const close = fc
      .tuple(
        fc.constantFrom(0, 1, -1, 999.9, 1e12, 1e-9),
        fc.integer({ min: -16, max: 2 }),
        fc.array(fc.integer({ min: -99, max: 99 })),
      )
      .map(([base, exponent, steps]) => steps.map((step) => base + step * 10 ** exponent));
    const breaks = fc.oneof(close, fc.array(fc.double({ noNaN: true, noDefaultInfinity: true })));
    const formats = [
      { maximumFractionDigits: 0 },
      { notation: 'compact' },
      { style: 'currency', currency: 'EUR' },
      (v) => v.toFixed(1),
    ];
    check(
      fc.property(breaks, (list) => {
        const read = manual(list).legend.breakLabels.map((label) => Number(label.replaceAll(',', '')));
        expect(
          read.every((value, index) => index === 0 || value > read[index - 1]),
          `${read}`,
        ).toBe(true);
        for (const format of formats) {
          const { breakLabels } = manual(list, { legend: { format } }).legend;
          expect(new Set(breakLabels.map((label) => label.replace(/^-(€?0(\.0+)?)$/, '$1'))).size).toBe(
            read.length,
          );
        }
      }),
    );
  });

  it('diverges about the class that holds a reference value, or the break that equals it', () => {
    const about = (referenceValue) => manual([0, 10, 20], { palette: { referenceValue } }).legend.colors;
    expect(about(5)).toEqual(schemeRdBu[5].slice(1));
    expect(about(10)).toEqual(schemeRdBu[4]);
  });

  it('writes dates as days, with times only where days would not do', () => {
    const day = (date, hour = 0) => Date.UTC(2020, 0, date, hour);
    const labelsOf = (breaks) =>
      manual(breaks, { valueType: 'date', unit: 'x' }, [day(1), day(9)]).legend.labels;
    // Of whole days, those below noon on the 4th are those before the 5th.
    expect(labelsOf([day(4, 12)])).toEqual(['< Jan 5, 2020', '≥ Jan 5, 2020']);
    expect(labelsOf([day(4, 6), day(4, 7)])[1]).toMatch(/^Jan 4, 2020, 6:00\sAM – Jan 4, 2020, 7:00\sAM$/);
  });

  it('shows times of day over a short span, and not over a long one', () => {
    const noon = Date.UTC(2020, 0, 4, 12);
    const labelOver = (days) =>
      manual([noon], { valueType: 'date' }, [noon - 1, noon + days * 864e5]).legend.breakLabels[0];
    expect(labelOver(2)).toMatch(/^Jan 4, 2020, 12:00\sPM$/);
    expect(labelOver(400)).toBe('Jan 4, 2020');
  });

  it('writes the mean of booleans as a share', () => {
    expect(manual([0.25], { valueType: 'boolean' }, [0, 1]).legend.labels).toEqual(['< 25%', '≥ 25%']);
  });
});

describe('a categorical legend', () => {
  it('keeps text as it is, and has a class for the rest', () => {
    const { legend, colorOf } = coloring(
      ['<b>', '<b>', '', '', 'x', null],
      { maxCategories: 2 },
      { valueType: 'string' },
    );
    expect(legend).toMatchObject({
      kind: 'categorical',
      labels: ['(blank)', '<b>', 'Other'],
      counts: [2, 2, 1],
    });
    expect(['', '<b>', 'x', null].map((value) => hex(colorOf(value)))).toEqual([
      ...legend.colors,
      legend.noData.color,
    ]);
  });

  it('has a colour for each category, even with too few given', () => {
    const { colors } = coloring(range(30), { method: 'unique' }, { palette: ['red', 'blue'] }).legend;
    expect(colors.slice(0, 2)).toEqual(['#ff0000', '#0000ff']);
    expect(new Set(colors).size).toBe(30);
  });

  it('writes booleans as words, in either form', () => {
    for (const values of [
      [true, false],
      [1, 0],
    ]) {
      const { legend, format } = coloring(values, { method: 'unique' }, { valueType: 'boolean' });
      expect([...legend.labels, format(values[0])]).toEqual(['No', 'Yes', 'Yes']);
    }
  });
});

describe('an unclassed legend', () => {
  const unclassed = (values, options, scale) => coloring(values, { method: 'unclassed', scale }, options);

  it('has stops in the colours of the map, and round ticks', () => {
    const { legend, colorOf } = unclassed([0, 64], { palette: ['white', 'black'] });
    expect([-5, 0, 32, 64, null].map((value) => hex(colorOf(value)))).toEqual([
      '#ffffff',
      '#ffffff',
      '#777777',
      '#000000',
      legend.noData.color,
    ]);
    for (const { offset, color } of legend.ramp.stops) expect(hex(colorOf(offset * 64))).toBe(color);
    expect(legend.ramp.ticks).toEqual(
      [0, 20, 40, 60].map((value) => ({ value, offset: value / 64, label: `${value}` })),
    );
  });

  it('ticks a log scale at powers of ten', () => {
    expect(unclassed([0.5, 2000], {}, 'log').legend.ramp.ticks.map(({ label }) => label)).toEqual([
      '1',
      '10',
      '100',
      '1,000',
    ]);
  });

  it('diverges about a reference value at one pace on both sides', () => {
    const { legend, colorOf } = unclassed([-10, 20], {
      palette: { colors: ['red', '#777', 'white', '#777', 'blue'], referenceValue: 0 },
    });
    expect([-10, 0, 10, 20].map((value) => hex(colorOf(value)))).toEqual([
      '#777777',
      '#ffffff',
      '#777777',
      '#0000ff',
    ]);
    expect(legend.ramp.ticks.map(({ value }) => value)).toContain(0);
  });

  it('copes with one value or none, and refuses a palette without order', () => {
    expect(unclassed([4]).legend.ramp.ticks).toEqual([{ value: 4, offset: 0.5, label: '4' }]);
    expect(unclassed([]).legend.ramp.ticks).toEqual([]);
    expectError(() => unclassed([1, 2], { palette: 'Set2' }), 'invalid-palette', /"Set2" is for categories/);
  });
});
