import { readdirSync, readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { readDbf } from '../../src/formats/shapefile/dbf.js';
import { hasShared, sharedJson, sharedPath } from '../support/shared.js';
import { expectFailure, read, recordingTask, tableOf } from './support.js';

function mapIn(folder) {
  const path = sharedPath(`formats/${folder}/`);
  return path + readdirSync(path).find((name) => /\.(shp|zip)$/.test(name));
}

function table(path, encoding?) {
  const stem = sharedPath(`formats/${path}`);
  const hasCpg = readdirSync(stem.replace(/[^/]*$/, '')).includes(`${path.split('/')[1]}.cpg`);
  const task = recordingTask();
  const { columns } = readDbf(
    readFileSync(`${stem}.dbf`),
    path,
    { encoding, cpg: hasCpg ? readFileSync(`${stem}.cpg`, 'utf8') : '' },
    task,
  );
  return {
    fields: tableOf(columns),
    cells: Object.values(tableOf(columns)).flat(),
    codes: task.warnings.map(({ code }) => code),
  };
}

describe.skipIf(!hasShared)('the public test files', () => {
  it.each([
    ['attributes-columbus-no-prj', 49, []],
    ['attributes-nc-sids', 100, []],
    ['deleted-records', 46, []],
    ['holes', 3, []],
    ['holes-multipart', 3, []],
    ['null-shapes-polygons', 2, ['features-skipped', 'missing-dbf']],
    ['polygon-m', 1, ['missing-dbf']],
    ['polygon-z', 1, ['missing-dbf']],
    ['polygon-m-arcmap', 2, []],
    ['polygon-zm-arcmap', 2, []],
    ['projected-mercator', 2, []],
    ['projected-utm-virginia', 136, []],
    ['zip-macosx', 3220, []],
    ['zip-subfolder', 1, []],
    ['zip-uppercase-ext-stateplane', 40, []],
    ['zip-no-dbf', 14, ['missing-dbf', 'self-crossing-rings']],
    ['enc-latin1-no-cpg', 1, ['encoding-guessed']],
  ])('%s has %i features', async (folder, featureCount, codes) => {
    expect((await read(mapIn(folder))).codes).toEqual(codes);
    expect((await load(mapIn(folder))).featureCount).toBe(featureCount);
  });

  it('have their rings and holes', async () => {
    expect((await read(mapIn('attributes-nc-sids'))).rings.flat(2)).toHaveLength(108);
    const { rings } = await read(mapIn('holes'));
    expect([rings.flat().length, rings.flat(2).filter((area) => area < 0).length]).toEqual([4, 6]);
    const multipart = await read(mapIn('holes-multipart'));
    expect([multipart.rings.flat().length, multipart.areas.reduce((a, b) => a + b)]).toEqual([4, 15]);
  });

  it("say that Columbus was taken for degrees, unless projection is 'none'", async () => {
    const path = mapIn('attributes-columbus-no-prj');
    expect((await load(path)).warnings).toEqual([
      { code: 'crs-assumed', message: expect.stringMatching(/assumed to be longitude.*projection: 'none'/) },
    ]);
    const plan = await load(path, { projection: 'none' });
    expect(plan.warnings).toEqual([]);
    // The file's own AREA field is in its squared units.
    for (const { features, groundArea } of amalgamate(plan).cut(0))
      expect(groundArea).toBeCloseTo(plan.column('AREA')[features[0]] as number, 4);
  });

  it('have densities by ground area in Mercator, which doubles Oregon and Washington', async () => {
    const dataset = await load(mapIn('projected-mercator'), {
      join: { source: 'STATE,people\nOR,1000000\nWA,1000000', on: 'STATE' },
    });
    const densities = amalgamate(dataset, { value: { field: 'people', per: 'area' } }).featureValues();
    // Land and inland water, to the nearest thousand km².
    for (const [i, area] of [251_000, 176_000].entries())
      expect(((densities[i] as number) * area) / 1e6).toBeCloseTo(1, 1);
  });

  it('keep rows and shapes aligned round deleted rows', async () => {
    const whole = await read(mapIn('attributes-columbus-no-prj'));
    const kept = (_, row) => ![0, 10, 48].includes(row);
    expect(await read(mapIn('deleted-records'))).toMatchObject({
      areas: whole.areas.filter(kept),
      table: { CRIME: whole.table.CRIME.filter(kept) },
    });
  });

  it('need a layer named where there are two', async () => {
    await expectFailure(mapIn('zip-two-layers'), 'several-layers', /"blockgroups", "blockgroups2"/);
    expect((await read(mapIn('zip-two-layers'), { layer: 'blockgroups' })).featureCount).toBe(663);
  });

  it.each([
    ['zip-no-shp', 'missing-shp', /\.shp/],
    ['points', 'not-polygons', /holds points/],
    ['null-shapes-points', 'not-polygons', /holds points/],
    ['lines', 'not-polygons', /holds lines/],
    ['multipatch', 'not-polygons', /holds multipatch/],
    ['empty', 'no-polygons', /no polygons/],
  ])('%s is refused', (folder, code, message) => expectFailure(mapIn(folder), code, message));

  it.each([
    ['enc-latin1-no-cpg/latin1', 'Ñandú'],
    ['enc-big5-cpg/big5', '國語'],
    ['enc-ldid-chinese-no-cpg/chinese', '简体'],
    ['enc-dbf-only/euckr', '한국말'],
    ['enc-dbf-only/koi8r', 'русский'],
    ['enc-dbf-only/win1251', 'РУССКИЙ'],
    ['enc-dbf-only/shiftjis', 'カタカナひらがな'],
    ['enc-dbf-only/utf8', '国语國語'],
  ])('%s holds %s', (path, text) => expect(table(path).cells).toContain(text));

  it('have their other encodings', () => {
    expect(table('enc-utf8-cpg/utf8-property').fields).toEqual({ '☃': ['ηελλο ςορλδ'] });
    expect(table('enc-dbf-only/gbk', 'gbk')).toMatchObject({ cells: ['简体国语'], codes: [] });
    expect(table('enc-dbf-only/gbk').codes).toEqual(['encoding-guessed']);
    const zip = unzipSync(readFileSync(mapIn('enc-ansi1250-cpg')));
    const { columns } = readDbf(
      zip['codepage.dbf'],
      'codepage.dbf',
      { cpg: Buffer.from(zip['codepage.cpg']).toString() },
      recordingTask(),
    );
    expect(Object.values(tableOf(columns)).map((cells) => cells[1])).toContain('Hněvošický háj');
  });

  it('have dates, booleans and blank numbers', () => {
    expect(table('dbf-field-types/date-property').cells.map((cell) => cell instanceof Date)).toEqual([
      true,
      true,
      true,
    ]);
    expect(new Set(table('dbf-field-types/boolean-property').cells)).toEqual(new Set([true, false, null]));
    const { avg_temp } = table('dbf-field-types/number-null-property').fields;
    expect(avg_temp).toContain(null);
    expect(avg_temp).not.toContain(0);
  });

  it.each(['wales.zip', 'world.zip', 'us-counties.zip'])(
    '%s has the features, parts and people that GDAL finds',
    async (name) => {
      const {
        featureCount,
        rings,
        table: { POP },
        codes,
      } = await read(sharedPath(`data/${name}`));
      const found = {
        features: featureCount,
        parts: rings.flat().length,
        population: POP.reduce((a, b) => a + b),
      };
      expect(sharedJson('reference/datasets.json')[name]).toMatchObject(found);
      // Natural Earth writes -99 for no data.
      expect(codes).toEqual(name === 'world.zip' ? ['no-data-codes'] : []);
    },
  );
});
