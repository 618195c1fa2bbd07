import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { amalgamate, load, save, suggest } from '../../src/core.js';
import { box } from '../support/maps.js';
import { count, datasetOf, level, oneOf, people, signed, tableOf } from './support.js';

const dataset = await datasetOf({
  id: (_, __, index) => index + 1,
  POP: people(),
  deaths: count(0.01),
  murders: count(0.00005),
  jobs: count(0.4),
  income: level(31_000, 0.3),
  'life expectancy': signed(80, 0.8),
  margin: signed(-25, 30),
  rank: oneOf(1, 2, 3, 4, 5),
  rate: level(0.06, 0.3, 3),
  X17: level(400, 0.5),
  winner: oneOf('Blue', 'Orange'),
  zone_code: oneOf(1100, 1200, 2100),
});
const optionsFor = (value, more = {}) => suggest(dataset, { value, ...more }).options;
const breaksOf = (value, more = {}) => optionsFor(value, more).classification.breaks;

describe('the value', () => {
  it.each([
    ['POP', { per: 'area' }],
    ['jobs', { per: 'POP', times: 100 }],
    ['deaths', { per: 'POP', times: 1000 }],
    ['murders', { per: 'POP', times: 100_000 }],
    ['income', { weight: 'POP' }],
    ['winner', { aggregate: 'mode', weight: 'POP' }],
  ])('of %s', (field, filling) => {
    expect(optionsFor(field)).toMatchObject({ merge: 'alike' });
    expect(optionsFor(field).value).toEqual({ field, ...filling, minCoverage: 0.5 });
  });

  it.each(['income', 'Total income', 'Einkommen', 'revenus', 'Number of dollars', '所得'])(
    '%s is never divided by area, even where it grows as a count does',
    async (field) => {
      for (const beside of [{}, { POP: people() }]) {
        const totals = await datasetOf({ ...beside, [field]: count(20_000) }, 8);
        expect(suggest(totals, { value: field }).options.value.per).toBe('POP' in beside ? 'POP' : undefined);
      }
    },
  );

  it('is judged by its values where its name says nothing, or misleads', async () => {
    const table = await datasetOf({ POP: people(), v1: count(0.3), unemployed: level(6, 0.3, 1) });
    expect(suggest(table, { value: 'v1' }).options.value.per).toBe('POP');
    expect(suggest(table, { value: 'unemployed' }).options.value).toMatchObject({ weight: 'POP' });
  });

  it('is divided by the population of its own year', async () => {
    const years = await datasetOf({
      pop2010: people(),
      pop2020: people(1.1),
      births2010: count(0.01),
      cars: count(0.5),
    });
    const perOf = (value) => suggest(years, { value }).options.value.per;
    expect(['births2010', 'cars', 'pop2010'].map(perOf)).toEqual(['pop2010', 'pop2020', 'area']);
  });

  it('is a weighted mean where it is unclear, with a question whose answers settle it', () => {
    const { options, choices } = suggest(dataset, { value: 'X17' });
    expect(options.value).toMatchObject({ weight: 'POP' });
    const { text, answers } = choices[0].question;
    expect(text).toBe('What does X17 hold?');
    const settled = answers.map((answer) => suggest(dataset, answer.options));
    expect(settled.map(({ options }) => options.value.per ?? options.value.aggregate)).toEqual([
      'mean',
      'POP',
      'area',
      'mode',
    ]);
    expect(settled.flatMap((one) => one.choices).filter(({ question }) => question)).toEqual([]);
  });

  it('is chosen if none is given: from a joined table first, and never a key', async () => {
    const own = {
      id: (_, __, index) => index + 1,
      ALAND: level(1e6, 1),
      year: oneOf(2019, 2020),
      POP: people(),
    };
    expect(suggest(await datasetOf(own)).options.value.field).toBe('POP');
    const rows = Array.from({ length: 576 }, (_, index) => ({ id: index + 1, cases: index % 40 }));
    const joined = await load(tableOf(own), { join: { source: rows, on: 'id' } });
    expect(suggest(joined).options.value.field).toBe('cases');
    expect(suggest(await datasetOf({ id: own.id })).options).toEqual({});
    expect(optionsFor(null)).toEqual({ value: null });
  });

  it('of a saved map stands, and so do its areas', async () => {
    const saved = await load(await save(amalgamate(dataset, { value: 'income' })));
    const { options } = suggest(saved);
    expect([options.value, options.merge, options.classification.method]).toEqual([
      undefined,
      undefined,
      'manual',
    ]);
  });
});

describe('the breaks', () => {
  it('mirror each other about zero for signed values', () => {
    const { classification, palette } = optionsFor('margin');
    expect(classification.breaks).toContain(0);
    expect(classification.breaks.map((value) => -value || 0).reverse()).toEqual(classification.breaks);
    expect(palette).toEqual({ colors: 'RdBu', referenceValue: 0 });
    expect(optionsFor('margin').legend).toEqual({ ranges: 'words' });
    expect(breaksOf('margin', { classification: { classes: 5 } })).toHaveLength(4);
  });

  it('are whole for small whole numbers, and finer where the range is narrow', () => {
    expect(breaksOf('rank')).toEqual([2, 3, 4, 5]);
    expect(breaksOf('life expectancy').length).toBeGreaterThanOrEqual(3);
  });

  it('are in equal steps for evenly spread values', () => {
    const breaks = breaksOf('rate');
    expect(breaks.length).toBeGreaterThanOrEqual(4);
    expect(new Set(breaks.slice(1).map((value, at) => (value - breaks[at]).toFixed(9))).size).toBe(1);
  });

  it('leave many zeros a class of their own, and give each code one', () => {
    expect(optionsFor('murders').classification.zeroClass).toBe(true);
    expect(optionsFor('deaths').classification.zeroClass).toBeUndefined();
    expect(optionsFor('zone_code')).toMatchObject({
      classification: { method: 'unique' },
      legend: { format: { useGrouping: false } },
    });
  });

  it('follow the zoom for a total, which grows as areas merge', () => {
    expect(optionsFor({ field: 'POP', aggregate: 'sum' }).classification).toEqual({
      scope: 'level',
      round: 'readable',
    });
  });

  it('have two digits, and part the values, whatever their scale and skew', async () => {
    const shapes = fc.record({
      power: fc.integer({ min: -6, max: 9 }),
      spread: fc.double({ min: 0.3, max: 3, noNaN: true }),
      sign: fc.constantFrom(1, -1),
    });
    const property = fc.asyncProperty(shapes, async ({ power, spread, sign }) => {
      const table = await datasetOf(
        { mean: (_, { normal }) => sign * 10 ** power * Math.exp(spread * normal()) },
        14,
      );
      const { breaks } = suggest(table, { value: 'mean' }).options.classification;
      expect(breaks.map((value) => Number(value.toPrecision(2)))).toEqual(breaks);
      expect(breaks.length).toBeGreaterThanOrEqual(3);
      expect(breaks.length).toBeLessThanOrEqual(8);
      const values = table.column('mean');
      for (const [at, high] of [...breaks, Infinity].entries()) {
        const inClass = values.filter((value) => value < high && !(value < breaks[at - 1]));
        expect(inClass.length).toBeLessThanOrEqual(values.length / 2);
      }
    });
    await fc.assert(property, { seed: 11, numRuns: 40 });
  });

  it.each([[null], [7], [0]])('are none where every value is %s', async (cell) => {
    const table = await datasetOf({ mean: (_, __, index) => (index ? cell : (cell ?? 1)) }, 4);
    expect(suggest(table, { value: 'mean' }).options.classification.breaks).toEqual([]);
  });
});

describe('a suggestion', () => {
  const fields = dataset.fields.map(({ name }) => name);

  it('merges no map of a few hundred areas', async () => {
    expect(suggest(await datasetOf({ POP: people() }, 16)).options.minScreenFraction).toBe(0);
    expect(optionsFor('POP').minScreenFraction).toBeUndefined();
  });

  it('merges no legible map on which an area could take the colour of the other side', async () => {
    const columns = {
      POP: people(),
      winner: oneOf('Blue', 'Orange'),
      margin: signed(-25, 30),
      poverty: oneOf(null, 12.5, 14.1, 20.3),
      rent: (_, __, index) => (index < 5 ? null : 500 + index),
    };
    const sizesOf = (table) =>
      Object.keys(columns).map((value) => suggest(table, { value }).options.minScreenFraction);
    expect(sizesOf(await datasetOf(columns))).toEqual([undefined, 0, 0, 0, undefined]);
    // Beside a desert, the same squares are too small to see.
    const town = tableOf(columns);
    town.features.push({
      ...town.features[0],
      geometry: { type: 'Polygon', coordinates: [box(3, -50, 99, 50)] },
    });
    expect(sizesOf(await load(town))).toEqual(Array(5).fill(undefined));
    expect(sizesOf(await datasetOf(columns, 71))).toEqual(Array(5).fill(undefined));
  });

  it.each([[null], [0]])('loses no value in silence where the population is %s', async (none) => {
    const table = await datasetOf({
      POP: (inhabitants, _, index) => (index < 48 ? none : inhabitants),
      income: level(31_000, 0.3),
      winner: oneOf('Blue', 'Orange'),
      deaths: count(0.01),
    });
    for (const value of ['income', 'winner', { field: 'income', weight: 'POP' }]) {
      const { options, reasons } = suggest(table, { value });
      expect(options.value.weight).toBe('POP');
      expect(reasons.join()).toContain('no POP (48 of them)');
      expect(
        amalgamate(table, options)
          .cut(0.004)
          .filter((area) => area.value === null),
      ).toEqual([]);
    }
    expect(suggest(table, { value: 'deaths' }).reasons[0]).toContain('no POP (48 of them) have no such rate');
  });

  it('keeps all that is given, and does not change it', () => {
    const given = {
      value: { field: 'margin', aggregate: 'max', minCoverage: 0 },
      merge: 'compact',
      minScreenFraction: 0.01,
      classification: { breaks: [1.234, 5] },
      palette: 'Greens',
      legend: false,
      background: 'pink',
    };
    expect(suggest(dataset, given)).toEqual({ options: given, reasons: [], choices: [] });
    const partial = {
      value: { field: 'deaths', times: 10 },
      classification: { classes: 4 },
      palette: { reverse: true },
    };
    const before = structuredClone(partial);
    const { options } = suggest(dataset, partial);
    expect(options).toMatchObject(before);
    expect(options.classification.breaks).toHaveLength(3);
    expect(partial).toEqual(before);
  });

  it.each(fields)('for %s is plain data, with a sentence and an undo for each choice', (value) => {
    const suggestion = suggest(dataset, { value });
    expect(JSON.parse(JSON.stringify(suggestion))).toEqual(suggestion);
    expect(suggest(dataset, suggestion.options).options).toEqual(suggestion.options);
    expect(suggestion.reasons).toEqual(suggestion.choices.map(({ reason }) => reason));
    for (const { reason, undo } of suggestion.choices) {
      expect(reason).toMatch(/^\S.* .*\.$/);
      expect(suggest(dataset, { value, ...undo }).reasons).not.toContain(reason);
    }
  });

  it('names what is wrong with bad input', () => {
    expect(() => suggest({})).toThrow('not a data set');
    expect(() => suggest(dataset, 'POP')).toThrow('"options" must be an object');
    expect(() => optionsFor('nothing')).toThrow('There is no field "nothing"');
    expect(() => breaksOf('POP', { classification: { classes: 0 } })).toThrow('"classes" must be');
  });
});
