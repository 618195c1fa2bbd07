import { describe, expect, it } from 'vitest';
import { collection, feature, polygon, read } from '../formats/support.js';
import { join } from '../formats/table/support.js';
import { box, writeShapefile } from '../support/shapefile.js';

/** The same cells as a text field of a .dbf, as GeoJSON properties and as a joined column. */
async function readEachWay(cells) {
  const rings = cells.map((_, i) => [box(i, 0)]);
  const keys = cells.map((_, i) => `k${i}`);
  const dbf = await read(writeShapefile(rings, { fields: { V: cells } }));
  const json = await read(collection(...cells.map((V, i) => feature(polygon(...rings[i]), { V }))));
  const { values } = await join(
    cells.map((V, i) => ({ id: keys[i], V })),
    {},
    keys,
  );
  return { dbf: dbf.table.V, json: json.table.V, joined: values.V };
}

const everywhere = (cells) => ({ dbf: cells, json: cells, joined: cells });

describe("a map's own text and a joined column", () => {
  it.each([
    [
      ['12', '-3.5', '1.5e-2'],
      [12, -3.5, 0.015],
    ],
    [
      ['1.234,5', '1.234', '0,5'],
      [1234.5, 1234, 0.5],
    ],
    [
      ['1,234.5', '1,234'],
      [1234.5, 1234],
    ],
    [
      ['1 234,5', '12 000'],
      [1234.5, 12000],
    ],
    [
      ["1'234.5", '7'],
      [1234.5, 7],
    ],
    [
      ['12.5%', '7 %'],
      [12.5, 7],
    ],
    [
      ['$1,200.50', '−$3'],
      [1200.5, -3],
    ],
    [
      ['5 kr', '12,- kr'],
      [5, 12],
    ],
    [
      ['1.234', '12.345'],
      [1.234, 12.345],
    ],
  ])('read %j alike', async (cells, numbers) =>
    expect(await readEachWay(cells)).toEqual(everywhere(numbers)),
  );

  it.each([
    'N/A',
    'NA',
    '#NA',
    'n.a.',
    'NaN',
    'null',
    'None',
    '***',
    '-',
    '–',
    '..',
    ':',
    '#DIV/0!',
    '(X)',
    'suppressed',
  ])('take "%s" among numbers for no data', async (mark) =>
    expect(await readEachWay(['0', mark, '7'])).toEqual(everywhere([0, null, 7])),
  );

  it.each([
    [['01001', '48001']],
    [['19', '2A', '21', '22']],
    [['12345678901234567890', '1']],
    [['NA', 'None']],
  ])('keep %j as text', async (cells) => expect(await readEachWay(cells)).toEqual(everywhere(cells)));
});

it.each([
  [
    ['1', '2', 'X'],
    [1, 2, null],
  ],
  [
    ['1', '2', '3+'],
    [1, 2, null],
  ],
  [
    ['12 b', '14'],
    [12, 14],
  ],
  [
    ['(1)', '(2)'],
    [-1, -2],
  ],
  [
    ['01.10', '12.25'],
    [1.1, 12.25],
  ],
  [
    ['1E5', '12'],
    [100000, 12],
  ],
  [
    ['1234567890123456', '1'],
    [1234567890123456, 1],
  ],
  [
    ['552 100 554', '775 665 019'],
    [552100554, 775665019],
  ],
  [
    ['1.5', '2.5', '3,5'],
    [1.5, 2.5, 3.5],
  ],
])('the doubtful %j stays text only where the file calls it text', async (cells, joined) =>
  expect(await readEachWay(cells)).toEqual({ dbf: cells, json: cells, joined }),
);
