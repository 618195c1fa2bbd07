import { describe, expect, test } from 'vitest';
import { guessField, isCountField, isYear } from '../../src/explorer/data/guess.js';
import { toCsv } from '../../src/explorer/export/csv.js';

const column = (cell) => Array.from({ length: 40 }, (_, row) => cell(row));
const counts = column((row) => (row * 7919) % 5003);
const shares = counts.map((count) => count / 5003);

function tableOf(columns) {
  const fields = Object.entries(columns).map(([name, cells]) => ({
    name,
    type: typeof cells.find((cell) => cell !== null),
  }));
  return { fields, column: (name) => columns[name] };
}

describe('the first field', () => {
  test.each([
    [
      'a count over keys and measures of shape',
      { GEOID: counts, Shape_Area: shares, ALAND: counts, votes: counts },
      'votes',
    ],
    ['a value over a column that numbers the rows', { n: column((row) => 140 - row), cows: counts }, 'cows'],
    [
      "a count over ArcInfo's keys and other codes",
      { CNTY_: counts, FIPSNO: counts, WARDNO: column((row) => 1000 + 2 * row), births: counts },
      'births',
    ],
    ['a count whose name only ends like a key', { Latino: counts, births: counts }, 'Latino'],
    ['a rate over a count', { POP: counts, jobless_rate: shares }, 'jobless_rate'],
    [
      'a full field over a sparse one',
      { a: shares.map((share, row) => (row < 5 ? share : null)), b: shares },
      'b',
    ],
    ['categories over a key', { countyId: counts, soil: column((row) => 'abc'[row % 3]) }, 'soil'],
    ['a word that only holds "id"', { OBJECTID_1: counts, humidity: counts }, 'humidity'],
    ['none among names and keys', { fid: counts, name: column((row) => `n${row}`) }, ''],
  ])('is %s', (_, columns, expected) => {
    expect(guessField(tableOf(columns))).toBe(expected);
  });

  test("is one of a joined table's, unless that is a key", () => {
    const table = tableOf({ birth_rate: shares, cows: counts, zip: counts });
    expect([guessField(table, ['zip', 'cows']), guessField(table, ['zip'])]).toEqual(['cows', 'birth_rate']);
  });

  test('counts are told from rates, keys and measures', () => {
    expect(
      ['POP2010', 'cows', 'median_income', 'FIPS', 'POP_YEAR', 'popDensity'].filter((name) =>
        isCountField(name, counts),
      ),
    ).toEqual(['POP2010', 'cows']);
    expect([isCountField('cows', shares), isCountField('cows', [500, -200])]).toEqual([false, false]);
  });
});

test('a field holds years if both its name and its values say so', () => {
  const years = [1999, null, 2020];
  expect([isYear('POP_YEAR', years), isYear('POP', years), isYear('per_year', counts)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a CSV disarms every text that a spreadsheet would run, and leaves numbers alone', () => {
  const risky = ['=1+1', '+1', '-1', '@A1', '\t=1', '  =1', '＝1', '=1\n+2'];
  const csv = toCsv([risky, [-1.5, null, 'a;=1', 'say "hi"']]);
  expect(csv).toBe(`\ufeff${risky.map((text) => `"'${text}"`).join()}\r\n-1.5,,"a;=1","say ""hi"""\r\n`);
});
