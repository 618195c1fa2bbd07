import { describe, expect, it } from 'vitest';
import { collection, feature, polygon, read } from '../formats/support.js';
import { join } from '../formats/table/support.js';
import { box, writeShapefile } from '../support/shapefile.js';

const boxes = (cells) => cells.map((_, i) => [box(i, 0)]);

async function own(name, cells, options = {}) {
  const features = cells.map((cell, i) => feature(polygon(box(i, 0)), { [name]: cell }));
  const { table, codes } = await read(collection(...features), options);
  return [table[name], ...codes.filter((code) => code !== 'numbers-as-text' && !/crs|prj/.test(code))];
}

async function joined(name, cells, options = {}) {
  const keys = cells.map((_, i) => `k${i}`);
  const rows = cells.map((cell, i) => ({ id: keys[i], [name]: cell }));
  const { values, codes } = await join(rows, options, keys);
  return [values[name], ...codes];
}

describe.each([
  ["a map's own field", own],
  ['a joined column', joined],
])('%s', (_, reading) => {
  it.each([
    ['score', [0.2, -999, 0.9], -999],
    ['people', [5000, -99, 120000], -99],
    ['rain', [12, -9999, 0, -9999], -9999],
    ['rain', [12.5, Math.fround(-9999.9), 0], Math.fround(-9999.9)],
    ['height', [12, -3.4028234663852886e38, -4], -3.4028234663852886e38],
    ['height', [12, -32768, 700], -32768],
    ['z', [-1.2, -999, 0.4], -999],
    ['cold', [-12, -999, -999, 8, -999], -999],
    ['empty', [-999, -999], -999],
  ])('%s %j loses its code %d, with a warning', async (name, cells, code) => {
    const expected = [cells.map((cell) => (cell === code ? null : cell)), 'no-data-codes'];
    expect(await reading(name, cells)).toEqual(expected);
    expect(await reading(name, cells, { noData: [] })).toEqual([cells]);
  });

  it.each([
    [[-999, -1200, 40, 310]],
    [[-999, -420, 800]],
    [[-99, -101.5, -87.2]],
    [[999, 1200, 40]],
    [[-1, 0, 1]],
  ])('%j holds real numbers', async (cells) => expect(await reading('v', cells)).toEqual([cells]));

  it.each([
    ['v', [-999, -20, 35]],
    ['net_migration', [-999, 2000, 35]],
    ['v', [9999, 20, 35]],
    ['v', [-1, 20, -1, 35]],
  ])('%s %j cannot tell, so it is kept with a warning', async (name, cells) =>
    expect(await reading(name, cells)).toEqual([cells, 'no-data-doubtful']),
  );

  it('takes the codes that are named, and no others', async () => {
    expect(await reading('v', [-1, -999, 4], { noData: [-1] })).toEqual([[null, -999, 4]]);
    expect(await reading('v', ['-1.0', 'gone', 'gone', '4'], { noData: { v: [-1, 'gone'] } })).toEqual([
      [null, null, null, 4],
    ]);
    expect(await reading('v', [-1, 4], { noData: { other: [-1] } })).toEqual([[-1, 4]]);
  });

  it.each(['<5', '< 10', '≤5', '1-4', 'less than 5', '>95', '250,000+', '5未満'])(
    'is numeric however many cells read "%s"',
    async (cell) =>
      expect(await reading('cases', [cell, '12', cell, cell])).toEqual([
        [null, 12, null, null],
        'table-not-a-number',
      ]),
  );

  it('keeps classes as text', async () =>
    expect(await reading('age', ['<5', '5-14', '15-64', '65+'])).toEqual([['<5', '5-14', '15-64', '65+']]));

  it("reads Eurostat's flags and a Japanese minus", async () => {
    expect(await reading('v', ['13.1 f', '0 n', '2.5 bsz', ': c', ':z', '4(e)', '△ 3', 'x'])).toEqual([
      [13.1, 0, 2.5, null, null, 4, -3, null],
    ]);
  });

  it.each([
    'persons',
    'PERSONS',
    'price',
    'incidence',
    'prisoners',
    'turkeys',
    'contracts',
    'tract_income',
    'post_2020',
  ])('holds numbers under the name %s', async (name) =>
    expect(await reading(name, ['5', '180', '4400'])).toEqual([[5, 180, 4400]]),
  );

  it('reads thousands beside small whole numbers, and says so', async () => {
    expect(await reading('v', ['850', '1.200', '15.345'])).toEqual([
      [850, 1200, 15345],
      'table-ambiguous-number',
    ]);
  });

  it.each([
    ['number', ['01001', '48001', 'n/a'], [1001, 48001, null]],
    ['string', ['1,200', '5.0'], ['1,200', '5.0']],
    ['string', [1001, null], ['1001', null]],
    ['date', [20240229, 2023], [new Date('2024-02-29'), new Date('2023-01-01')]],
    ['date', ['31.12.2020', ''], [new Date('2020-12-31'), null]],
    ['boolean', ['Y', 'no', '1'], [true, false, true]],
  ])('may be declared a %s: %j', async (type, cells, values) =>
    expect(await reading('code', cells, { types: { code: type } })).toEqual([values]),
  );

  it('warns of cells that are not of the declared type', async () => {
    expect(await reading('v', ['two', 'E1', '3'], { types: { v: 'number' } })).toEqual([
      [null, null, 3],
      'table-not-a-number',
    ]);
    expect(await reading('v', ['01/02/2024'], { types: { v: 'date' } })).toEqual([
      [null],
      'unreadable-values',
    ]);
  });
});

describe("a map's own text", () => {
  it.each([
    'GEOID',
    'STATEFP',
    'COUNTYNS',
    'TRACTCE10',
    'LAD21CD',
    'INSEE_COM',
    'postcode',
    'ZIP',
    'areaId',
    'AGS',
  ])('holds codes under the name %s', async (name) =>
    expect(await own(name, ['48001', '48003'])).toEqual([['48001', '48003']]),
  );

  it('of five-digit incomes is in doubt until its type is given', async () => {
    const incomes = Array.from({ length: 25 }, (_, i) => 31000 + 997 * i);
    const texts = incomes.map(String);
    expect(await own('INCOME', texts)).toEqual([texts, 'numbers-or-codes']);
    expect(await own('INCOME', texts, { types: { INCOME: 'number' } })).toEqual([incomes]);
  });

  it('of a few shared codes stays text, with no warning', async () => {
    const regions = Array.from({ length: 40 }, (_, i) => ['11', '24', '84'][i % 3]);
    expect(await own('REG', regions)).toEqual([regions]);
  });

  it('follows the decimal option', async () =>
    expect(await own('v', ['1,200', '5'], { decimal: ',' })).toEqual([[1.2, 5]]));
});

it("a shapefile's numbers lose their codes too", async () => {
  const V = [0.5, -999, 0.25];
  expect((await read(writeShapefile(boxes(V), { fields: { V } }))).table.V).toEqual([0.5, null, 0.25]);
});
