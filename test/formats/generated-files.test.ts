/** What public-files.test.ts finds in real files, on generated ones, where no other test has it. */
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { UTM_17, WEB_MERCATOR } from '../crs/ground-support.js';
import { box, writeShapefile, writeZippedShapefile } from '../support/shapefile.js';
import { read } from './support.js';

const hole = (...place) => box(...place).toReversed();

describe('a generated shapefile', () => {
  it('has each hole in the part that holds it, and an island in a hole as a part', async () => {
    const { rings, codes } = await read(
      writeShapefile([
        [box(0, 0, 5), hole(1, 1, 1), hole(3, 3, 1)],
        [box(10, 0, 7), box(20, 0, 4), hole(21, 1, 2), hole(11, 1, 5), box(12, 2, 3)],
      ]),
    );
    expect(rings).toEqual([[[25, -1, -1]], [[49, -25], [16, -4], [9]]]);
    expect(codes).toEqual([]);
  });

  it.each([
    ['國語', 'big5', 'BIG5', 0],
    ['Hněvošický háj', 'cp1250', 'ANSI 1250', 0],
    ['русский', 'koi8-r', 'KOI8-R', 0],
    ['ηελλο ☃', 'utf-8', 'UTF-8', 0],
    ['한국말', 'euc-kr', null, 0x4e],
    ['РУССКИЙ', 'cp1251', null, 0xc9],
    ['简体', 'gbk', null, 0x4d],
  ])('holds %s in %s', async (text, encoding, cpg, languageByte) => {
    const files = writeShapefile([[box(0, 0)]], {
      fields: { V: [text] },
      encoding,
      languageByte,
      cpg: cpg ?? '',
    });
    expect(await read(files)).toMatchObject({ table: { V: [text] }, codes: [] });
  });

  it("with no .prj is taken for degrees, unless projection is 'none'", async () => {
    const files = writeShapefile([[box(8, 10, 2, 3)]], { prj: null });
    expect((await load(files)).warnings).toEqual([
      { code: 'crs-assumed', message: expect.stringMatching(/assumed to be longitude.*projection: 'none'/) },
    ]);
    const plan = await load(files, { projection: 'none' });
    expect(plan.warnings).toEqual([]);
    expect(amalgamate(plan).cut(0)[0].groundArea).toBeCloseTo(6, 9);
  });

  it.each([
    // At 60° north Mercator doubles each side.
    ['Mercator', WEB_MERCATOR, box(0, 8_389_738, 20_000), 100],
    ['UTM', UTM_17, box(495_000, 4_000_000, 10_000), 100],
  ])('in %s has densities by ground area', async (_, prj, ring, km2) => {
    const zip = writeZippedShapefile([[ring]], { prj, fields: { KEY: ['a'] } });
    const dataset = await load(zip, { join: { source: `KEY,people\na,${km2}`, on: 'KEY' } });
    const [density] = amalgamate(dataset, { value: { field: 'people', per: 'area' } }).featureValues();
    expect(density).toBeCloseTo(1, 1);
  });
});
