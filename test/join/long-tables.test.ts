import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failure, join, KEYS } from '../formats/table/support.js';

const SEXES = ['F', 'M', 'T'];
const YEARS = [2022, 2024, 2023];
const rate = (id, sex, year) => 100 * (year - 2020) + 10 * SEXES.indexOf(sex) + KEYS.indexOf(id) + 0.5;
const rates = (sex, year) => KEYS.map((id) => rate(id, sex, year));
const ROWS = SEXES.flatMap((sex) =>
  YEARS.flatMap((year) =>
    KEYS.map((id) => ({ unit: 'PC', sex, id, name: id.toUpperCase(), year, rate: rate(id, sex, year) })),
  ),
);

describe('a long table', () => {
  it('gives the total and the latest year, and says what else there is', async () => {
    const { values, report, codes, message } = await join(ROWS);
    expect([values.rate, codes]).toEqual([rates('T', 2024), ['join-slice-guessed']]);
    expect(message).toMatch(/"sex" is "T" \(it also has "F", "M"\) and "year" is "2024" .*join\.where/);
    expect(report.dimensions).toEqual([
      { name: 'sex', values: SEXES, chosen: 'T', isGuessed: true, isTime: false },
      { name: 'year', values: ['2022', '2023', '2024'], chosen: '2024', isGuessed: true, isTime: true },
    ]);
  });

  it('gives the rows that where keeps, and still reports every value', async () => {
    const { values, report, codes } = await join(ROWS, { where: { SEX: 'F', year: '2023' } });
    expect([values.rate, codes]).toEqual([rates('F', 2023), []]);
    expect(report.dimensions[0]).toMatchObject({ values: SEXES, chosen: 'F', isGuessed: false });
  });

  it('gives one slice, whatever its order and whichever rows are missing', async () => {
    const isOneSlice = fc.asyncProperty(fc.shuffledSubarray(ROWS, { minLength: 18 }), async (rows) => {
      const { values, report } = await join(rows);
      const { sex, year } = Object.fromEntries(report.dimensions.map(({ name, chosen }) => [name, chosen]));
      const inSlice = (id) => rows.find((row) => row.id === id && row.sex === sex && row.year === +year);
      expect(values.rate).toEqual(KEYS.map((id) => inSlice(id)?.rate ?? null));
    });
    await fc.assert(isOneSlice, { seed: 7, numRuns: 60 });
  });

  it('passes over a latest year that has no figures yet', async () => {
    const rows = ROWS.map((row) => (row.year === 2024 ? { ...row, rate: ':' } : row));
    expect((await join(rows)).values.rate).toEqual(rates('T', 2023));
  });

  it('is pivoted into a field for each year', async () => {
    const rows = ROWS.filter((row) => row.id !== 'b' || row.year !== 2023);
    const { values, report, codes } = await join(rows, { where: { sex: 'M' }, pivot: 'year' });
    expect(values).toMatchObject({
      name: ['A', 'B', 'C'],
      'rate 2022': rates('M', 2022),
      'rate 2023': [310.5, null, 312.5],
    });
    const fields = ['rate 2022', 'rate 2023', 'rate 2024'];
    expect([report.fields, codes]).toEqual([['unit', 'sex', 'name', ...fields], []]);
    expect(report.pivots).toEqual([{ column: 'rate', values: ['2022', '2023', '2024'], fields }]);
    expect(report.dimensions[1]).toMatchObject({ chosen: null, isTime: true });
  });

  it('is pivoted by two columns, within a list of values', async () => {
    const { values, report } = await join(ROWS, {
      where: { sex: ['F', 'M'], year: 2022 },
      pivot: ['sex', 'year'],
    });
    expect(report.pivots[0].fields).toEqual(['rate F 2022', 'rate M 2022']);
    expect(values['rate M 2022']).toEqual(rates('M', 2022));
  });

  it('gives types and codes to all the fields of a pivoted column', async () => {
    const { values } = await join(ROWS, {
      pivot: 'year',
      noData: { rate: [220.5] },
      types: { 'rate 2024': 'string' },
    });
    expect([values['rate 2022'], values['rate 2024'][0]]).toEqual([[null, 221.5, 222.5], '420.5']);
  });

  it('reports an unmatched area once', async () => {
    const { report } = await join(ROWS, { pivot: 'year' }, ['a', 'b']);
    expect([report.unmatchedRows, report.duplicateKeys]).toEqual([['c'], []]);
  });

  it.each([
    [{ where: { sex: 'X' } }, 'join-no-match', /"X" in "sex".*"F", "M", "T"/],
    [{ where: { age: 1 } }, 'unknown-field', /"age", which join\.where/],
    [{ pivot: 'age' }, 'unknown-field', /"age", which join\.pivot/],
  ])('refuses %j', (options, code, message) =>
    expect(join(ROWS, options)).rejects.toMatchObject(failure(code, message)),
  );
});

describe('long tables as offices lay them out', () => {
  const lines = (header, rowsOf) => [header, ...KEYS.flatMap((id, i) => rowsOf(id, i))].join('\n');

  it.each([
    [
      'codes beside labels',
      lines('id,Sex Code,Sex,Observation', (id, i) => [`${id},1,Female,${i}`, `${id},0,All persons,1${i}`]),
      'Sex',
    ],
    [
      'numbers for codes',
      lines('id;SEXE;Observation', (id, i) => [`${id};1;1${i}`, `${id};2;2${i}`]),
      'SEXE',
    ],
    [
      'a flag',
      lines('id,OBS_FLAG,age,Observation', (id, i) => [`${id},p,Y15,${i}`, `${id},,TOTAL,1${i}`]),
      'age',
    ],
    [
      'days',
      lines('id;Stichtag;Observation', (id, i) => [`${id};01.01.2021;1${i}`, `${id};31.12.2020;${i}`]),
      'Stichtag',
    ],
    [
      'a Japanese total',
      lines('id,男女,Observation', (id, i) => [`${id},男,${i}`, `${id},総数,1${i}`]),
      '男女',
    ],
    [
      'an area named once',
      lines('id;kön;Observation', (id, i) => [`${id};män;${i}`, `;totalt;1${i}`]),
      'kön',
    ],
  ])('with %s', async (_, text, name) => {
    const { values, report, codes } = await join(text);
    expect([values.Observation, codes]).toEqual([[10, 11, 12], ['join-slice-guessed']]);
    expect(report.dimensions.map((dimension) => dimension.name)).toEqual([name]);
  });
});
