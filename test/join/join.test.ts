import { describe, expect, it } from 'vitest';
import { load } from '../../src/prepare/load.js';
import { failure, join } from '../formats/table/support.js';

const numbered = (keys) => keys.map((id, i) => ({ id, n: i + 1 }));

describe('keys', () => {
  it.each([
    ['case and spaces', ['Ayr', 'Le Puy'], [' le\u00a0 puy', 'AYR ']],
    ['dropped zeros', ['01001', '00'], ['0', '1001']],
    ['zeros that the map dropped', [1001, 1003], ['01003', '01001']],
    ['a float or grouped spelling', ['01001', '01003'], ['1,003', '1001.0']],
    ['composed accents', ['Zoë', 'é'], ['e\u0301', 'Zoe\u0308']],
    ['names that objects have', ['__proto__', 'constructor'], ['constructor', '__proto__']],
    ['looking like no data', ['NA', 'null'], ['null', 'NA']],
    ['near twins, where each is exact', ['01', '1'], ['1', '01']],
  ])('match despite %s', async (_, features, rows) => {
    expect(await join(numbered(rows), {}, features)).toMatchObject({ values: { n: [2, 1] }, codes: [] });
  });

  it.each([
    ['two features', ['01', '001', 'z'], ['1', 'z']],
    ['two rows', ['Ab', 'z'], ['ab', 'AB', 'z']],
  ])('stay unmatched where %s could be meant', async (_, features, rows) => {
    const { report, codes } = await join(numbered(rows), {}, features);
    expect(report.matched).toBe(1);
    expect(codes).toContain('join-ambiguous-keys');
  });

  it('never give an exactly matched row to a lookalike, nor match on nothing', async () => {
    const { values } = await join(numbered(['1', '1.10', '']), {}, ['1', '01', '1.1', null]);
    expect(values.n).toEqual([1, null, null, null]);
  });

  it('may have different names, in any case', async () => {
    const { values } = await join(
      'FIPS,n\n1001,5\n',
      { on: { map: 'geoid', table: 'fips' } },
      { GEOID: ['01001'] },
    );
    expect(values).toEqual({ GEOID: ['01001'], FIPS: ['1001'], n: [5] });
  });
});

describe('the report', () => {
  it('lists unmatched rows, unmatched features and duplicate keys', async () => {
    const { values, report, codes } = await join('id,n\na,1\nb,2\na,3\nTotal,6\nz,\n');
    expect(values.n).toEqual([1, 2, null]);
    expect(report).toEqual({
      matched: 2,
      unmatchedRows: ['Total', 'z'],
      unmatchedFeatures: ['c'],
      duplicateKeys: ['a'],
      on: { map: 'id', table: 'id' },
      candidates: [],
      columns: ['id', 'n'],
      fields: ['n'],
    });
    expect(codes).toEqual(['join-unmatched-rows', 'join-unmatched-features', 'join-duplicate-keys']);
  });

  it('does not take unmatched places at the end for notes', async () => {
    const { report } = await join('id,n\na,1\nFuente Álamo,3\nIsle of Man and others,2\nNew York,\n', {}, [
      'a',
    ]);
    expect(report.unmatchedRows).toEqual(['Fuente Álamo', 'Isle of Man and others', 'New York']);
  });

  it('warns when features share a row', async () => {
    expect(await join('id,n\na,1\n', {}, ['a', 'a'])).toMatchObject({
      values: { n: [1, 1] },
      codes: ['join-shared-keys'],
    });
  });

  it('keeps both of two fields with one name, unless they are the same', async () => {
    const map = { id: ['a', 'b'], pop: [1, 2], name: ['Ayr', 'Rye'] };
    const { values, report, codes, message } = await join('id,pop,name\na,10,Ayr\nb,20,Rye\n', {}, map);
    expect(values).toEqual({ ...map, pop_table: [10, 20] });
    expect([report.fields, codes]).toEqual([['pop_table'], ['join-field-renamed']]);
    expect(message).toContain('"pop_table"');
  });
});

describe('with keys left out', () => {
  const map = {
    FID: [1, 2, 3, 4],
    STATE: ['01', '01', '02', '02'],
    NAME: ['Ayr', 'Rye', 'Ely', 'Ayr'],
    GEOID: ['01001', '01003', '02001', '02003'],
  };
  const table =
    'row,state,county,fips,n\n1,2,Ely,2001,30\n2,1,Rye,1003,20\n3,1,Ayr,1001,10\n4,2,Ayr,2003,40\n';

  it('the best pair is used and the others are listed', async () => {
    const { values, report, codes } = await join(table, { on: undefined }, map);
    expect(values.n).toEqual([10, 20, 30, 40]);
    expect(report.on).toEqual({ map: 'GEOID', table: 'fips' });
    expect(report.candidates[0]).toEqual({ map: 'NAME', table: 'county', share: 0.75 });
    expect(codes).toEqual(['join-key-guessed']);
  });

  it('row numbers lose to an imperfect real key', async () => {
    const { report } = await join(
      table.replace('2003', '9999'),
      { on: undefined },
      { FID: map.FID, GEOID: map.GEOID },
    );
    expect(report.on.map).toBe('GEOID');
  });

  it('one name finds the other', async () => {
    expect((await join(table, { on: { map: 'NAME' } }, map)).report.on.table).toBe('county');
  });

  it('a few features find their key in a long table', async () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => ({ n: i * 7, code: `E${i}` }));
    expect((await join(rows, { on: undefined }, ['E17', 'E19001'])).values.n).toEqual([119, 133007]);
  });

  it.each([
    ['fips', 'join-key-missing'],
    [{ map: 'GEOID', table: 'code' }, 'join-key-missing'],
    [{ map: 'NAME', table: 'fips' }, 'join-no-match'],
  ])('a wrong key (%j) is an error that suggests the right one', (on, code) =>
    expect(join(table, { on }, map)).rejects.toMatchObject(
      failure(code, /Try the map's "GEOID" and the table's "fips"/),
    ),
  );

  it('an unrelated table is an error', () =>
    expect(join('x,y\nq,7\n', { on: undefined }, map)).rejects.toMatchObject(failure('join-no-match')));
});

it.each([
  { on: 3 },
  { on: [] },
  { on: ['a', 2] },
  { where: 'sex=T' },
  { pivot: 2024 },
  { aliases: ['a'] },
  { on: { left: 'a' } },
  { decimal: ';' },
  { delimiter: '' },
  { encoding: 'klingon' },
])('the option %j is refused', (options) =>
  expect(join(new Blob(['id,n\na,1\n']), options)).rejects.toMatchObject(failure('bad-option')),
);

it('US counties find their unemployment rates with no key given', async () => {
  const source = 'node_modules/vega-datasets/data/unemployment.tsv';
  const dataset = await load('node_modules/us-atlas/counties-10m.json', {
    layer: 'counties',
    join: { source },
  });
  expect(dataset.joinReport.on).toEqual({ map: 'id', table: 'id' });
  expect(dataset.joinReport.matched).toBeGreaterThan(3200);
  expect(dataset.column('rate')[dataset.column('id').indexOf('01001')]).toBe(0.097);
}, 30_000);
