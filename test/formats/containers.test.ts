/** GeoPackage, FlatGeobuf, GeoParquet, KML and Esri JSON, as other programs write them. */
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { seededRandom } from '../support/maps.js';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';
import { esriFixture, fixture } from './fixtures.js';
import { expectFailure, read } from './support.js';

const source = await read(fixture('areas.geojson'));
const rows = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11];
const table = {
  CODE: rows.map((i) => String(i + 1).padStart(3, '0')),
  TITLE: rows.map((i) => ['Aé & <b>', '𠮷田', null][i % 3]),
  POP: rows.map((i) => (i === 1 ? null : Math.floor((-9) ** i / 100))),
  RATE: rows.map((i) => Number((i / 10 + 0.25).toFixed(2))),
  URBAN: rows.map((i) => i % 2 === 0),
  SINCE: rows.map((i) => new Date(Date.UTC(2020, 0, i + 1))),
  LONG: rows.map((i) => String(9007199254740993n + BigInt(i))),
};
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, n) => (typeof n === 'number' ? +n.toFixed(9) : n)));
const parquets = ['snappy', 'gzip', 'brotli', 'zstd', 'lz4', 'native', 'duckdb', 'duckdb-typed'];
const typed = [
  ...['areas.gpkg', 'areas.fgb', ...parquets.map((name) => `${name}.parquet`)].map(fixture),
  esriFixture(),
];
const oneOfEach = [...['areas.gpkg', 'areas.fgb', 'native.parquet', 'areas.kml'].map(fixture), esriFixture()];
const groundOf = async (file) =>
  amalgamate(await load(file))
    .cut(0)
    .reduce((sum, area) => sum + area.groundArea, 0);

describe('the same map', () => {
  it.each(typed)('comes from $name', async (file) => {
    const { rings, codes, table: found } = await read({ name: 'download', data: file.data });
    expect(rounded(rings)).toEqual(rounded(source.rings));
    expect({ ...found, RATE: rounded(found.RATE) }).toEqual(table);
    // GDAL itself leaves a null shape out of FlatGeobuf.
    expect(codes).toEqual(file.name.endsWith('fgb') ? [] : ['features-skipped']);
  });

  it.each(['areas.kml', 'areas.kmz'])('comes from %s', async (name) => {
    const { rings, table: found } = await read(fixture(name).data);
    expect(rounded(rings)).toEqual(rounded(source.rings));
    expect(rounded(found)).toMatchObject({
      CODE: table.CODE,
      TITLE: table.TITLE,
      POP: table.POP,
      RATE: table.RATE,
    });
  });

  it('comes in the order of its index from an indexed FlatGeobuf', async () => {
    const { areas, table: found } = await read(fixture('indexed.fgb'));
    const byCode = (codes, values) => Object.fromEntries(codes.map((code, i) => [code, values[i]]));
    expect(byCode(found.CODE, areas)).toEqual(byCode(table.CODE, source.areas));
  });

  it.each([...oneOfEach, fixture('areas.kmz')])(
    'comes from $name in a zip, under any name',
    async ({ name, data }) => {
      for (const inner of [`data/${name}`, ...(name.endsWith('json') ? [] : ['export.dat'])]) {
        const zip = zipFiles([
          { name: inner, data },
          { name: 'readme.txt', data: Uint8Array.of(65) },
        ]);
        expect((await read(zip)).table.CODE).toEqual(table.CODE);
      }
    },
  );

  it.each([
    'projected-zm.gpkg',
    'projected-zm.fgb',
    'projected-z.parquet',
    'no-code.parquet',
    'areas.gpkg',
    'duckdb.parquet',
  ])('has its ground area in %s', async (name) => {
    expect((await groundOf(fixture(name))) / (await groundOf(fixture('areas.geojson')))).toBeCloseTo(1, 3);
    expect((await load(fixture(name))).warnings.filter(({ code }) => code.startsWith('crs'))).toEqual([]);
  });
});

it.each(['curves.gpkg', 'curves.fgb'])(
  '%s has its curves approximated, alike on both sides',
  async (name) => {
    const { areas, codes, crs, table: found } = await read(fixture(name));
    const exact = [Math.PI / 2, 5 - Math.PI / 2, 16 - Math.PI, 2];
    for (const [i, area] of areas.entries()) expect(area).toBeCloseTo(exact[found.N[i] - 1], 2);
    expect([areas.length, crs]).toEqual([4, null]);
    expect(codes).toEqual(expect.arrayContaining(['other-geometry', 'curves-approximated']));
    expect((await load(fixture(name), { snap: false, projection: 'none' })).landMassCount).toBe(4);
  },
);

describe('layers', () => {
  it.each(['layers.gpkg', 'layers.kml'])('of %s are chosen as those of a zip are', async (name) => {
    expect((await expectFailure(fixture(name), 'several-layers')).layers).toEqual(['areas', 'two areas']);
    expect((await read(fixture(name), { layer: 'TWO areas' })).table.CODE).toEqual(['001', '002']);
    await expectFailure(fixture(name), 'not-polygons', /1 Point/, { layer: 'towns' });
    await expectFailure(fixture(name), 'layer-not-found', /"towns"/, { layer: 'roads' });
  });

  it('of points are passed over', async () =>
    expect((await read([fixture('towns.fgb'), fixture('areas.fgb')])).codes).toContain('layer-chosen'));

  it('in other formats do not get in the way of a shapefile, but can be asked for', async () => {
    const zip = zipFiles([
      ...writeShapefile([[box(0, 0, 2)]], { fields: { N: [7] } }),
      fixture('areas.gpkg'),
    ]);
    expect(await read(zip)).toMatchObject({ areas: [4], codes: [] });
    expect((await read(zip, { layer: 'areas' })).featureCount).toBe(11);
  });
});

it('a GeoPackage may have small pages, UTF-16 and added columns, but a view is refused by name', async () => {
  const { rings, table: found, warnings } = await read(fixture('edited.gpkg'), { layer: 'areas' });
  expect(rings).toEqual(source.rings);
  expect({ ...found, RATE: rounded(found.RATE) }).toEqual({
    ...table,
    'a "new", (odd) one': rows.map(() => "it's"),
  });
  expect(warnings).toContainEqual({ code: 'fields-skipped', message: expect.stringContaining('photo') });
  await expectFailure(fixture('edited.gpkg'), 'unknown-format', /view/, { layer: 'seen' });
});

it('Parquet with no geometry is a table', () =>
  expectFailure(fixture('table.parquet'), 'table-not-map', /Parquet/));

describe('a damaged file', () => {
  const files = [
    'edited.gpkg',
    'indexed.fgb',
    'curves.fgb',
    'native.parquet',
    'zstd.parquet',
    'areas.kml',
  ].map(fixture);

  it.each(files)('is never a smaller map when $name is cut short', async ({ name, data }) => {
    for (const share of [0.01, 0.2, 0.5, 0.9, 0.99])
      await expectFailure(
        { name, data: data.slice(0, Math.max(60, share * data.length)) },
        'truncated-file',
        new RegExp(name),
      );
  });

  it.each(files)('gives a map or a named error when bytes of $name are changed', async ({ name, data }) => {
    const random = seededRandom(1);
    const codes = new Set();
    for (let round = 0; round < 150; round++) {
      const copy = data.slice();
      for (let i = 0; i < 3; i++) copy[Math.floor(random() * copy.length)] = random() * 256;
      const layer = name.endsWith('gpkg') ? 'areas' : undefined;
      codes.add(
        await read({ name, data: copy }, { layer }).then(
          () => 'a map',
          (error) => error.code ?? String(error),
        ),
      );
    }
    expect(codes).toContain('damaged-file');
    const named =
      /^(a map|(damaged|truncated)-file|unknown-format|too-large|not?-polygons|layer-not-found|table-not-map)$/;
    expect([...codes].filter((code) => !named.test(code))).toEqual([]);
  });
});
