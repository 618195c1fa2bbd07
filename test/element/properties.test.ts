import { describe, expect, it } from 'vitest';
import { copyOf, difference } from '../../src/base/plain.js';
import { ATTRIBUTES, readAttribute } from '../../src/element/attributes.js';
import { optionsOf } from '../../src/element/options.js';

const optionsFrom = (attributes) =>
  optionsOf(
    Object.fromEntries(
      [...ATTRIBUTES].map(([name, own]) => [name, readAttribute(name, attributes[own] ?? null)]),
    ),
  );

describe('attributes', () => {
  it.each([
    [{}, {}],
    [{ src: '', value: ' ', classes: '' }, {}],
    [
      { src: 'a.zip', value: 'POP' },
      { source: 'a.zip', value: 'POP' },
    ],
    [
      { value: 'POP', per: 'area', aggregate: 'Sum' },
      { value: { field: 'POP', per: 'area', aggregate: 'sum' } },
    ],
    [{ per: 'area' }, {}],
    [{ insets: '' }, { insets: true }],
    [{ insets: '[{"at":[1,2]}]' }, { insets: [{ at: [1, 2] }] }],
    [
      { types: '{"I":"number"}', 'no-data': '-999, -888' },
      { types: { I: 'number' }, noData: [-999, -888] },
    ],
    [{ 'no-data': '[]' }, { noData: [] }],
    [
      { join: 't.csv', 'join-where': '{"sex":"T"}', 'join-pivot': 'year', 'join-aliases': '{"a":"b"}' },
      { join: { source: 't.csv', where: { sex: 'T' }, pivot: 'year', aliases: { a: 'b' } } },
    ],
    [
      { join: '[{"source":"t.csv"},{"source":"u.csv","on":"N"}]', 'join-on': 'G' },
      {
        join: [
          { source: 't.csv', on: { map: 'G', table: 'G' } },
          { source: 'u.csv', on: 'N' },
        ],
      },
    ],
    [
      { value: 'A', minus: 'B', times: '1e5', 'min-coverage': '0.5', 'fill-weights': '', merge: 'Alike' },
      { value: { field: 'A', minus: 'B', times: 1e5, minCoverage: 0.5, fillWeights: true }, merge: 'alike' },
    ],
    [
      { value: 'A', per: 'P', minus: 'B', 'minus-per': 'Q' },
      { value: { field: 'A', per: 'P', minus: { field: 'B', per: 'Q' } } },
    ],
    [{ method: ' Quantile', classes: '7' }, { classification: { method: 'quantile', classes: 7 } }],
    [{ breaks: '-1, 2.5,1e3' }, { classification: { breaks: [-1, 2.5, 1000] } }],
    [{ breaks: '100,200,300' }, { classification: { breaks: [100, 200, 300] } }],
    [{ breaks: '100 200' }, { classification: { breaks: [100, 200] } }],
    [{ 'min-screen-fraction': '0' }, { minScreenFraction: 0 }],
    [{ palette: 'Blues', reverse: '' }, { palette: { colors: 'Blues', reverse: true } }],
    [{ palette: '#fff, rgb(1, 2, 3) red' }, { palette: ['#fff', 'rgb(1, 2, 3)', 'red'] }],
    [
      { palette: 'color-mix(in srgb, var(--a), red) var(--b)' },
      { palette: ['color-mix(in srgb, var(--a), red)', 'var(--b)'] },
    ],
    [
      { locale: 'de', messages: '{"noData":"?"}' },
      { locale: 'de', messages: { noData: '?' } },
    ],
    [{ legend: 'false', unit: '%' }, { legend: false }],
    [{ legend: 'legend', unit: '%', 'legend-title': 'Rate' }, { legend: { title: 'Rate', unit: '%' } }],
    [
      { borders: 'none', tooltip: 'OFF' },
      { borders: false, tooltip: false },
    ],
    [{ borders: 'white' }, { borders: { color: 'white' } }],
    [{ join: 't.csv' }, { join: { source: 't.csv' } }],
    [{ join: 't.csv', 'join-on': 'id' }, { join: { source: 't.csv', on: { map: 'id', table: 'id' } } }],
    [{ join: 't.csv', 'join-table-on': 'fips' }, { join: { source: 't.csv', on: { table: 'fips' } } }],
    [{ center: '-3.5, 52', zoom: '2' }, { view: { center: [-3.5, 52], zoom: 2 } }],
    [{ center: '500000, 180000' }, { view: { center: [500_000, 180_000] } }],
  ])('%j give %j', (attributes, options) => {
    expect(optionsFrom(attributes)).toEqual(options);
  });

  it.each([
    ['classes', 'five'],
    ['min-screen-fraction', '0,001'],
    ['breaks', '1,500, 2,500'],
    ['breaks', '10; 20'],
    ['tooltip', 'perhaps'],
  ])('refuse %s="%s" by name', (name, text) => {
    expect(() => optionsFrom({ [name]: text })).toThrow(new RegExp(`attribute ${name} must be .* "${text}"`));
  });

  it('override the same members of `options`, and keep the others', () => {
    const options = { classification: { method: 'balanced', w: 0.2, classes: 3 }, palette: 'Reds', snap: 2 };
    expect(optionsOf({ options, classes: 6, palette: 'Blues' })).toEqual({
      classification: { method: 'balanced', w: 0.2, classes: 6 },
      palette: 'Blues',
      snap: 2,
    });
  });
});

describe('the difference of two sets of options', () => {
  const rows = [{ id: 1 }];
  const make = () => ({
    source: new URL('http://localhost/a'),
    join: { source: rows },
    palette: ['red', 'blue'],
  });

  it('is empty where they are made anew with the same content', () => {
    expect(difference(copyOf(make()), copyOf(make()))).toEqual({});
  });

  it('holds what was removed, and a source that is another object', () => {
    const patch = difference(make(), { ...make(), palette: undefined, join: { source: [...rows] } });
    expect(Object.keys(patch)).toEqual(['join', 'palette']);
  });

  it('sees an edit made in place', () => {
    const options = { highlight: { features: Uint32Array.of(1) } };
    const before = copyOf(options);
    options.highlight.features[0] = 2;
    expect(difference(before, copyOf(options))).toEqual({ highlight: { features: [2] } });
  });
});
