import { describe, expect, it } from 'vitest';
import { failure, join } from '../formats/table/support.js';

const numbered = (keys) => keys.map((id, i) => ({ id, n: i + 1 }));

describe('keys', () => {
  it.each([
    ['accents', ['Évry', 'Łódź'], ['LODZ', 'Evry']],
    ['punctuation', ["L'Haÿ-les-Roses", 'St. Ives'], ['St Ives', 'L HAY LES ROSES']],
    ['spelled-out letters', ['Münster', 'Gießen'], ['Giessen', 'Muenster']],
    ['a name after the code', ['0114', '0115'], ['0115 Vallentuna', '0114 Upplands Väsby']],
    ['a colon', ['E06000001', 'E06000002'], ['E06000002 : Redby', 'E06000001:Hartby']],
    ['a code in brackets', ['2A004', '75056'], ['Paris (75056)', 'Ajaccio [2A004]']],
    ['an underscore', [13101, 13102], ['13102_中央区', '13101_千代田区']],
    ['a stop, or the dots of a lower level', ['0114', '0115'], ['0115. Vallentuna', '..0114 Upplands Väsby']],
    ['a bar or a dash', ['0114', '0115'], ['0115|Vallentuna', '0114 — Upplands Väsby']],
    ['no space before ideographs', [13101, 13102], ['13102中央区', '13101千代田区']],
    [
      'a name that starts with no letter',
      ['0796', '75101'],
      ['75101 1er arrondissement', "0796 's-Hertogenbosch"],
    ],
    ['a code joined to the end', ['0114', '0115'], ['Vallentuna_0115', 'Väsby/0114']],
    ['a code before the name', ['Väsby', 'Täby'], ['0160 Täby', '0114 Vasby']],
    ["a name in the map's key", ['01 Ain', '02 Aisne'], ['2', '1']],
  ])('match despite %s', async (_, features, rows) => {
    expect(await join(numbered(rows), {}, features)).toMatchObject({ values: { n: [2, 1] }, codes: [] });
    expect((await join(numbered(rows), { on: undefined }, features)).values.n).toEqual([2, 1]);
  });

  it.each([
    [['Sées', 'Sèes'], ['Sees']],
    [['Habo'], ['Håbo', 'Häbo']],
    [['12'], ['12 North', '12 South']],
    [['12 North'], ['12 South']],
    [
      ['1.10', '1-2'],
      ['11.0', '12'],
    ],
    [['かき'], ['がき']],
  ])('%j do not match %j', async (features, rows) =>
    expect((await join(numbered([...rows, 'z']), {}, [...features, 'z'])).report.matched).toBe(1),
  );

  it('that are misspelt get the nearest names, which aliases accept', async () => {
    const map = ['Saint Albans', 'Ely', 'Bristol', 'E01'];
    const rows = numbered(['St Albans', 'Ely', 'Bristol, City of', 'Total', 'E02']);
    const { report, message } = await join(rows, {}, map);
    expect(report.nearest).toEqual([
      { row: 'St Albans', features: ['Saint Albans'] },
      { row: 'Bristol, City of', features: ['Bristol'] },
    ]);
    expect(message).toContain('join.aliases');
    const aliases = Object.fromEntries(report.nearest.map(({ row, features }) => [row, features[0]]));
    expect((await join(rows, { aliases }, map)).values.n).toEqual([1, 2, 3, null]);
  });
});

describe('places of one name', () => {
  const map = { LAND: ['Ost', 'Ost', 'West', 'West'], id: ['Au', 'Berg', 'Au', 'Tal'] };
  const table = 'LAND,id,n\nWest,Au,3\nOst,Au,1\nOst,Berg,2\nWest,Tal,4\n';

  it('get no data, and the warning names a second column', async () => {
    const { values, codes, message, report } = await join(table, {}, map);
    expect([values.n, report.matched, report.dimensions]).toEqual([[null, 2, null, 4], 2, undefined]);
    expect(codes).toContain('join-ambiguous-keys');
    expect(message).toMatch(/join\.on\), such as "LAND"/);
  });

  it.each([[['LAND', 'id']], [{ map: ['id', 'LAND'], table: ['id', 'land'] }], ['LAND+id']])(
    'are told apart by %j',
    async (on) => {
      const { values, codes, report } = await join(table, { on }, map);
      expect([values.n, codes]).toEqual([[1, 2, 3, 4], []]);
      expect((await join(table, { on: report.on }, map)).values).toEqual(values);
    },
  );

  it('do not share a row that is plainly about one of them', async () =>
    expect((await join(table.replace('West,Au,3\n', ''), {}, map)).values.n).toEqual([1, 2, null, 4]));

  it('in the table alone are in doubt too', async () =>
    expect((await join(table, {}, ['Au', 'Berg', 'Tal'])).values.n).toEqual([null, 2, 4]));
});

describe('a key of several columns against one', () => {
  it.each([
    [['01011', '11001'], '01,011', '11,001'],
    [['01011', '11001'], '1,11', '11,1'],
    [[1011, 11001], '1,11', '11,1'],
    [['1-11', '11-1'], '1,11', '11,1'],
    [['Ayr, Ohio', 'Ayr, Utah'], 'Ayr,Ohio', 'Ayr,Utah'],
  ])('matches %j to %s and %s', async (GEOID, one, other) => {
    const on = { map: 'GEOID', table: ['state', 'county'] };
    const { values, codes } = await join(`state,county,n\n${other},2\n${one},1\n`, { on }, { GEOID });
    expect([values.n, codes]).toEqual([[1, 2], []]);
  });

  it('may be on the side of the map', async () => {
    const map = { STATEFP: ['01', '11'], COUNTYFP: ['011', '001'] };
    const on = { map: ['STATEFP', 'COUNTYFP'], table: 'fips' };
    expect((await join('fips,n\n11001,2\n1011,1\n', { on }, map)).values.n).toEqual([1, 2]);
  });
});

describe('a guessed key', () => {
  it.each(['RANK', 'POS'])('is not %s, a shuffle of the row numbers', async (name) => {
    const { values } = await join(
      'LFD,n\n1,10\n2,20\n3,30\n',
      { on: undefined },
      { [name]: [3, 1, 2], LFD: [1, 2, 3] },
    );
    expect(values.n).toEqual([10, 20, 30]);
  });

  it.each(['population', 'lakosság'])('is not %s, in a table of several years', async (name) => {
    const people = [950, 48200, 950, 1250300];
    const fips = ['48001', '48003', '48005', '48007'];
    const rows = [2019, 2020, 2021].flatMap((year) =>
      fips.map((area, i) => ({ [name]: people[i] + year - 2020, area, year, n: i })),
    );
    const { values, report } = await join(rows, { on: undefined }, { [name]: people, GEOID: fips });
    expect([report.on, report.candidates, values.n]).toEqual([
      { map: 'GEOID', table: 'area' },
      [],
      [0, 1, 2, 3],
    ]);
  });

  it('is never a measure, even where nothing else matches', () =>
    expect(join('pop,n\n120,1\n340,2\n', { on: undefined }, { pop: [120, 340] })).rejects.toMatchObject(
      failure('join-no-match'),
    ));
});
