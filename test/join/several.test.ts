import { describe, expect, it } from 'vitest';
import { amalgamate, load, save } from '../../src/core.js';
import { collection, feature, polygon } from '../formats/support.js';

/** Strips along the equator, so that their areas are as their widths. */
function strips(...properties) {
  let x = 0;
  const strip = ({ width = 1, ...own }) => {
    const [west, east] = [x / 100, (x + width) / 100];
    x += width;
    return feature(
      polygon([
        [west, 0],
        [east, 0],
        [east, 0.01],
        [west, 0.01],
        [west, 0],
      ]),
      own,
    );
  };
  return collection(...properties.map(strip));
}

describe('features that share a row', async () => {
  const pieces = [
    { key: 'a', width: 9, homes: 30, land: 50, score: 2 },
    { key: 'b', width: 5, homes: 20, land: 7, score: 4 },
    { key: 'a', width: 1, homes: 10, land: 50, score: 12 },
  ];
  const join = { source: 'key,pop,kind\na,1000,x\nb,1500,y\n', on: 'key' };
  const dataset = await load(strips(...pieces), { join });
  const reopened = await load(await save(amalgamate(dataset)));
  const valuesOf = (data, value, share) =>
    amalgamate(data, { value })
      .cut(share)
      .map((area) => area.value)
      .sort((a, b) => a - b);

  it.each([
    [{ field: 'pop', aggregate: 'sum' }, [1000, 1000, 1500], 2500],
    [{ field: 'pop' }, [1000, 1000, 1500], 1250],
    [{ field: 'pop', per: 'homes' }, [25, 25, 75], 2500 / 60],
    [{ field: 'pop', per: 'land' }, [20, 20, 1500 / 7], 2500 / 57],
    [{ field: 'homes', per: 'pop' }, [20 / 1500, 0.04, 0.04], 60 / 2500],
    [{ field: 'score', weight: 'pop' }, [2, 4, 12], (2 * 900 + 4 * 1500 + 12 * 100) / 2500],
    [{ field: 'pop', weight: 'homes' }, [1000, 1000, 1500], (40 * 1000 + 20 * 1500) / 60],
  ])('count once in %j, also when saved', (value, each, whole) => {
    for (const data of [dataset, reopened]) {
      expect(valuesOf(data, value, 1)).toEqual([expect.closeTo(whole, 4)]);
      if (value.aggregate !== 'sum')
        expect(valuesOf(data, value, 0)).toEqual(each.map((one) => expect.closeTo(one, 4)));
    }
  });

  it('have the density that they would have as one feature', async () => {
    const value = { field: 'pop', per: 'area' };
    const [a, b] = valuesOf(
      await load(strips({ key: 'a', width: 10 }, { key: 'b', width: 5 }), { join }),
      value,
      0,
    );
    expect(valuesOf(dataset, value, 0)).toEqual([a, a, b].map((one) => expect.closeTo(one, 3)));
  });
});

describe('a list of joins', () => {
  const map = strips({ key: 'a', own: '7' }, { key: 'b', own: '-1' });
  const lookup = { source: 'key,region\na,N\nb,S\n', on: 'key' };

  it('joins each table in turn, under the same types and codes', async () => {
    const join = [lookup, { source: 'region,n,zone\nS,-1,1\nN,5,2\nW,6,3\n', on: 'region' }];
    const dataset = await load(map, { join, noData: [-1], types: { zone: 'string', typo: 'number' } });
    expect(['own', 'n', 'zone'].map(dataset.column)).toEqual([
      [7, null],
      [5, null],
      ['2', '1'],
    ]);
    expect(dataset.joinReports.map(({ fields }) => fields)).toEqual([['region'], ['n', 'zone']]);
    expect(dataset.joinReport).toBe(dataset.joinReports[0]);
    const messages = dataset.warnings.map(({ message }) => message).join('\n');
    expect(messages).toMatch(/Table 2: 1 row matched no feature/);
    expect(messages).toMatch(/"types" names "typo"/);
  });

  it('names the table that fails', () =>
    expect(load(map, { join: [lookup, { ...lookup, on: 'gone' }] })).rejects.toThrow(/^Table 2: .*"gone"/));

  it('may be empty', async () => expect((await load(map, { join: [] })).joinReport).toBeNull());

  it('a saved map takes types and codes, but is not guessed at again', async () => {
    const saved = await save(
      amalgamate(await load(strips({ v: -999, w: 1 }, { v: 3, w: 2 }), { noData: [] })),
    );
    expect((await load(saved, { types: { w: 'string' } })).column('v')).toEqual([-999, 3]);
    expect((await load(saved, { noData: [3] })).column('v')).toEqual([-999, null]);
  });
});

it.each([
  { types: { a: 'text' } },
  { types: ['number'] },
  { noData: -999 },
  { noData: { a: 1 } },
  { decimal: ';' },
])('the option %j is refused', (options) =>
  expect(load(strips({}), options)).rejects.toMatchObject({ code: 'bad-option' }),
);
