import { describe, expect, test } from 'vitest';
import { amalgamate, load, suggest } from '../../src/core.js';
import { advise, asStored, settle, withoutAdvice } from '../../src/explorer/advice/advise.js';
import { firstSettings } from '../../src/explorer/advice/first-settings.js';
import { withField, withValue } from '../../src/explorer/advice/new-value.js';
import { regionField } from '../../src/explorer/advice/regions.js';
import { atTime, seriesOf, sourceFor } from '../../src/explorer/advice/years.js';
import { isReadAs, readingOf, withReading } from '../../src/explorer/data/opening.js';
import { withTimesSpread } from '../../src/explorer/data/read.js';
import { fieldNamedIn, readCodes, remediesFor } from '../../src/explorer/data/remedies.js';
import { lookOf } from '../../src/explorer/settings/options.js';
import { loadOptionsOf, withSlice } from '../../src/explorer/settings/reading.js';
import { DEFAULTS } from '../../src/explorer/settings/settings.js';
import { readLink, writeLink } from '../../src/explorer/settings/url.js';
import { box, mapOf, seededRandom } from '../support/maps.js';

const SIDE = 24;
const CELLS = Array.from({ length: SIDE * SIDE }, (_, cell) => cell);

/** A generated map with enough areas to be merged. */
function land() {
  const random = seededRandom(3);
  const placeOf = (cell) => [cell % SIDE, Math.floor(cell / SIDE)];
  const squares = CELLS.map(placeOf).map(([x, y]) => [box(x / 8, y / 8, (x + 1) / 8, (y + 1) / 8)]);
  return mapOf(squares, (cell) => {
    const [x, y] = placeOf(cell);
    const POP = Math.round(500 * 400 ** (random() * random()));
    const count = (rate) => Math.round(POP * rate * (0.5 + random()));
    return {
      ...{ NAME: `Cell ${cell}`, POP, births: count(0.01), deaths: count(0.012) },
      median_income: Math.round(20_000 + 30_000 * random()),
      margin: Math.round(1000 * (random() - 0.7)) / 10,
      party: random() < 0.4 ? 'Red' : 'Blue',
      soil: 'abcd'[Math.floor(4 * random())],
      county: `County ${Math.floor(x / 8)}${Math.floor(y / 8)}`,
      jobless: `${(3 + 14 * random()).toFixed(1)}%`,
      q7: Math.round(200 + 5000 * random()),
    };
  });
}

const dataset = await load(land());
const NO_TABLES = { reading: { tables: [] } };
const opened = firstSettings(dataset, NO_TABLES, DEFAULTS);
const on = (field) => withField(dataset, opened, field);
const changed = (settings, patch) => settle(dataset, settings, { ...settings, ...patch });
const topicsOf = (settings) => advise(dataset, settings).reasons.map(({ topic }) => topic);

describe('what is chosen', () => {
  test.each(['POP', 'births', 'median_income', 'margin', 'party', 'jobless', 'q7'])(
    "%s gets the library's suggestion, and a link keeps it",
    (field) => {
      const { options } = suggest(dataset, { value: field });
      const settings = on(field);
      const look = lookOf(settings);
      expect(look).toMatchObject({ value: options.value, merge: 'alike', palette: options.palette });
      expect(look.classification).toMatchObject(options.classification);
      expect(look.noDataColor).toBe(options.noDataColor);
      const { link } = readLink(writeLink({ data: 'a', ...NO_TABLES, settings, view: null }));
      expect(asStored(dataset, link.settings)).toEqual(settings);
    },
  );

  test('leaves categories unmerged, and keeps the values of areas with no population', async () => {
    const map = land();
    for (const { properties } of map.features.slice(0, SIDE)) properties.POP = null;
    const patchy = await load(map);
    const settings = withField(patchy, firstSettings(patchy, NO_TABLES, DEFAULTS), 'party');
    expect(lookOf(settings)).toMatchObject({
      minScreenFraction: 0,
      value: { weight: 'POP', fillWeights: true },
    });
    const { link } = readLink(writeLink({ data: 'a', ...NO_TABLES, settings, view: null }));
    expect(asStored(patchy, link.settings)).toEqual(settings);
    expect(withoutAdvice(patchy, settings, 'coverage').fillWeights).toBe(false);
  });

  test('each choice can be undone alone, and its reason goes', () => {
    const start = on('POP');
    const plain = {
      statistic: { per: '' },
      breaks: { method: 'balanced', scope: 'level' },
      colors: { palette: 'YlOrBr', colors: [] },
      merge: { rule: 'compact' },
      coverage: { minCoverage: 0 },
      regions: { regions: '' },
    };
    expect(topicsOf(start)).toEqual(Object.keys(plain));
    for (const [topic, expected] of Object.entries(plain)) {
      const undone = withoutAdvice(dataset, start, topic);
      expect(start).not.toMatchObject(expected);
      expect(undone).toMatchObject(expected);
      expect(topicsOf(undone)).toEqual(Object.keys(plain).filter((other) => other !== topic));
    }
  });

  test('an unclear field gets a question, whose answer changes the value and its breaks', () => {
    const { question } = advise(dataset, on('q7')).reasons[0];
    const answered = withValue(
      dataset,
      on('q7'),
      question.answers.find(({ label }) => /density/.test(label)).patch,
    );
    expect([on('q7').per, answered.per]).toEqual(['', 'area']);
    expect(answered.breaks).toEqual(
      suggest(dataset, { value: { field: 'q7', per: 'area' } }).options.classification.breaks,
    );
    expect(topicsOf(answered)).not.toContain('statistic');
  });

  test("a change by hand makes its topic the user's, and no other", () => {
    const moved = changed(on('POP'), { breaks: [10, 20] });
    expect(moved.breaks).toEqual([10, 20]);
    expect(on('POP').auto.filter((topic) => !moved.auto.includes(topic))).toEqual(['breaks']);
    expect(changed(on('POP'), { title: 'People' })).toEqual({ ...on('POP'), title: 'People' });
    expect(changed(on('POP'), { maxClasses: 4 }).breaks).toHaveLength(3);
  });

  test('a stored map stays as it is where the suggestion has since changed', () => {
    const stored = asStored(dataset, { ...on('POP'), breaks: [1, 2, 3] });
    expect(changed(stored, { credit: 'Me' }).breaks).toEqual([1, 2, 3]);
    const old = readLink('#v=1&field=POP').link.settings;
    expect(changed(asStored(dataset, old), { credit: 'Me' })).toEqual({ ...old, credit: 'Me' });
  });

  test("the user's palette stays for a new field, with zero in its middle", () => {
    const own = changed(on('POP'), { palette: 'PuOr', colors: [] });
    const { palette, classification } = lookOf(withField(dataset, own, 'margin'));
    expect(palette).toEqual({ colors: 'PuOr', referenceValue: 0 });
    expect(classification.breaks).toEqual(classification.breaks.map((one) => 0 - one).reverse());
  });

  test("a new field keeps the user's divisor if it is a count, and a title that does not speak of the old one", () => {
    const own = { ...withValue(dataset, on('births'), { per: 'area', times: 1 }), title: 'Our counties' };
    expect(withField(dataset, own, 'deaths')).toMatchObject({ per: 'area', title: 'Our counties' });
    for (const field of ['median_income', 'q7', 'party']) expect(withField(dataset, own, field).per).toBe('');
    expect(withField(dataset, { ...own, title: 'Births in 2020' }, 'deaths').title).toBe('');
  });

  test('settings that the map must refuse are left for it to explain', () => {
    expect(changed(on('median_income'), { weight: 'margin' }).weight).toBe('margin');
  });

  test('another year of one measure keeps its words and takes its own divisor, as a change does', async () => {
    const map = land();
    for (const { properties: own } of map.features)
      Object.assign(own, {
        dead2019: own.deaths,
        dead2023: own.births,
        all2019: own.POP,
        all2023: 2 * own.POP,
      });
    const years = await load(map);
    const given = { ...DEFAULTS, field: 'dead2019', per: 'all2019', title: 'Dead in 2019', percent: true };
    const later = withField(years, given, 'dead2023');
    expect(later).toMatchObject({ per: 'all2023', title: 'Dead in 2023', percent: true });
    expect(lookOf(withValue(years, later, { minus: 'dead2019' })).value.minus).toEqual({
      field: 'dead2019',
      per: 'all2019',
    });
  });

  test('names are written where the map has some, and codes are not', async () => {
    const map = land();
    for (const [cell, { properties }] of map.features.entries())
      properties.NAME = `Lower ${String(cell).replace(/\d/g, (digit) => 'aeioulmnrs'[digit])}`;
    const named = await load(map);
    const settings = firstSettings(named, NO_TABLES, DEFAULTS);
    expect([lookOf(settings).labels, lookOf(opened).labels]).toEqual([true, undefined]);
    expect(lookOf(withoutAdvice(named, settings, 'labels'))).toMatchObject({
      labels: undefined,
      regions: { label: false },
    });
  });

  test('regions are a field of connected blocks, and not one of scattered classes or with scattered blanks', async () => {
    expect(regionField(dataset)).toBe('county');
    const map = land();
    for (const cell of CELLS) if (cell % 29 === 0) map.features[cell].properties.county = null;
    expect(regionField(await load(map))).toBe('');
  });
});

describe('a long table', async () => {
  const rentOf = (cell, year, sex) => 300 + (cell % 97) * 3 + 60 * (year - 2015) + (sex === 'F' ? 1000 : 0);
  const years = [2015, 2018, 2021, 2024];
  const rows = years.flatMap((year) =>
    ['F', 'Total'].flatMap((sex) =>
      CELLS.map((cell) => `Cell ${cell},${sex},${year},${rentOf(cell, year, sex)}`),
    ),
  );
  const text = ['NAME,sex,year,rent', ...rows].join('\n');
  const read = (table) => load(land(), loadOptionsOf({ tables: [table] }, [text]));
  const table = withTimesSpread({ name: 'rents.csv' }, (await read({ name: 'rents.csv' })).joinReport);
  const long = await read(table);
  const reading = { tables: [table] };
  const latest = firstSettings(long, { reading }, DEFAULTS);

  test('opens on its latest year and its total', () => {
    expect(seriesOf(long, latest.field)).toEqual({
      dimension: 'year',
      stem: 'rent',
      times: years.map(String),
      time: '2024',
    });
    expect(long.column(latest.field)[5]).toBe(rentOf(5, 2024, 'Total'));
    expect(readingOf({ reading, dataset: long }).tables[0]).toMatchObject({
      where: { sex: 'Total' },
      pivot: ['year'],
    });
  });

  test('has the same areas and legend in every year, and the legend tells each year apart', () => {
    const areasOf = (settings) =>
      sourceFor(long, settings)
        .cut(0.02)
        .map(({ features }) => features);
    const alike = amalgamate(long, { ...lookOf(latest), merge: 'alike' }).cut(0.02);
    expect(areasOf(latest)).toEqual(alike.map(({ features }) => features));
    for (const year of years) {
      const settings = atTime(long, { ...latest, title: 'Rents in 2024' }, String(year));
      expect(settings).toMatchObject({ field: `rent ${year}`, title: `Rents in ${year}` });
      expect(advise(long, settings).settings).toEqual(settings);
      expect(areasOf(settings)).toEqual(areasOf(latest));
      const inside = latest.breaks.filter((one) => one > rentOf(0, year) && one < rentOf(96, year));
      expect(inside.length).toBeGreaterThanOrEqual(2);
    }
  });

  test('keeps its column and year when another slice is chosen', async () => {
    const women = withSlice(table, long.joinReport, 'sex', 'F');
    const again = async (next) =>
      firstSettings(await read(next), { isSameMap: true, reading: { tables: [next] } }, latest);
    expect((await again(women)).breaks[0]).toBeGreaterThan(1000);
    expect((await again(withSlice(table, long.joinReport, 'sex', null))).field).toMatch(/^rent \w+ 2024$/);
    expect(await again(withSlice(table, long.joinReport, 'year', '2018'))).toMatchObject({
      field: 'rent',
      fixedAreas: false,
    });
  });
});

test("a link's tables are joined in its order, and read again only if it reads them otherwise", () => {
  const linked = { snap: 2, tables: [{ name: 'a', decimal: ',' }, { name: 'b' }] };
  const { tables, reading } = withReading(
    { tables: ['B', 'A'], reading: { tables: [{ name: 'b' }, { name: 'a' }] } },
    linked,
  );
  expect([tables, reading]).toEqual([['A', 'B'], linked]);
  const now = {
    ...linked,
    layer: 'wards',
    tables: linked.tables.map((table) => ({ ...table, mapKey: 'ID' })),
  };
  expect(isReadAs(now, linked)).toBe(true);
  expect(isReadAs({ ...now, where: { A: ['1'] } }, linked)).toBe(false);
  expect(isReadAs(now, { ...linked, tables: [{ name: 'a', pivot: ['year'] }] })).toBe(false);
});

test('a warning offers the control that settles it, for the field that it names', async () => {
  const squares = CELLS.slice(0, 12).map((cell) => [box(cell * 40, 0, cell * 40 + 40, 500)]);
  const { warnings, fields } = await load(
    mapOf(squares, (cell) => ({ snap: cell, rain: cell ? 10.5 * cell : -999 })),
  );
  const about = (code) => warnings.find((warning) => warning.code === code);
  expect(remediesFor(about('no-data-codes'))).toEqual(['fields']);
  expect(fieldNamedIn(about('no-data-codes'), fields)).toBe('rain');
  expect(remediesFor(about('y-may-be-down'))).toContain('yDown');
  expect(remediesFor({ code: 'fields-renamed', message: 'The field "snap" was renamed.' })).toEqual([]);
});

test('codes for no data are typed as a list', () => {
  expect(['-999,-888; k.A., −99,9', 'None', ' '].map(readCodes)).toEqual([
    [-999, -888, 'k.A.', -99.9],
    [],
    undefined,
  ]);
});
