import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { feature as decode } from 'topojson-client';
import { topology } from 'topojson-server';
import { describe, expect, it } from 'vitest';
import { IMPLIED_CRS } from '../../src/crs/crs.js';
import { box, zipFiles } from '../support/shapefile.js';
import { collection, expectFailure, feature, polygon, read, textFile } from './support.js';

const map = collection(
  feature(polygon(box(0, 0, 4), box(1, 1).reverse()), { name: 'Ærø', n: 1 }),
  feature(polygon(box(4, 0, 2)), { name: 'B', n: null }),
);
const expected = { rings: [[[16, -1]], [[4]]], table: { name: ['Ærø', 'B'], n: [1, null] }, codes: [] };
const text = JSON.stringify(map);
const square = polygon(box(0, 0));

describe('GeoJSON', () => {
  it.each([
    ['an object', map],
    ['text', text],
    ['a list of features', map.features],
    ['bytes with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['gzip', gzipSync(text)],
    [
      'a zip that also holds metadata',
      zipFiles([textFile('about.json', '{"title":"x"}'), textFile('a.json', text)]),
    ],
    ['one feature on each line', Buffer.from(map.features.map((each) => JSON.stringify(each)).join('\r\n'))],
    [
      'a text sequence',
      Buffer.from(map.features.map((each) => `\x1e${JSON.stringify(each, null, 1)}\n`).join('')),
    ],
    ["text with Python's NaN", text.replace('null', 'NaN')],
  ])('is read from %s', async (_, source) => expect(await read(source)).toMatchObject(expected));

  it('is read in a legacy code page, with a warning unless it is named', async () => {
    expect(await read(Buffer.from(text, 'latin1'))).toMatchObject({
      ...expected,
      codes: ['encoding-guessed'],
    });
    expect(await read(Buffer.from(text, 'latin1'), { encoding: '1252' })).toMatchObject(expected);
  });

  it('stays UTF-8 despite one stray byte', async () => {
    const [before, after] = text.replace('Ærø', 'Ærø São Tomé').split('B');
    const source = Buffer.concat([Buffer.from(before), Buffer.of(0xe9), Buffer.from(after)]);
    expect(await read(source)).toMatchObject({
      table: { name: ['Ærø São Tomé', '\ufffd'] },
      codes: ['encoding-guessed'],
    });
  });

  it('gives the same rings for either winding, and is left as it was', async () => {
    const flipped = structuredClone(map);
    for (const { geometry } of flipped.features) for (const ring of geometry.coordinates) ring.reverse();
    expect((await read(flipped)).polygons).toEqual((await read(map)).polygons);
    expect(JSON.stringify(map)).toBe(text);
  });

  it('may be one feature or a bare geometry, with heights', async () => {
    expect((await read(feature(square))).areas).toEqual([1]);
    expect((await read(polygon(box(0, 0, 2).map((point) => [...point, 99])))).areas).toEqual([4]);
  });

  it('drops features that have no polygon, with their rows', async () => {
    const point = { type: 'Point', coordinates: [0, 0] };
    const nested = {
      type: 'GeometryCollection',
      geometries: [point, square, { type: 'GeometryCollection', geometries: [polygon(box(5, 5, 2))] }],
    };
    const layer = await read(
      collection(
        feature(null, { n: 0 }),
        null,
        feature(point, { n: 1 }),
        feature(nested, { n: 2 }),
        feature(polygon(), { n: 3 }),
      ),
    );
    expect(layer).toMatchObject({
      rings: [[[1], [4]]],
      table: { n: [2] },
      codes: ['other-geometry', 'features-skipped'],
    });
    expect(layer.warnings[1].message).toMatch(/4 features/);
  });

  it('keeps a polygon that lies on another of the same feature', async () => {
    expect((await read({ type: 'MultiPolygon', coordinates: [[box(0, 0, 4)], [box(1, 1)]] })).rings).toEqual([
      [[16], [1]],
    ]);
  });

  it('takes a null coordinate as missing, not as 0', async () => {
    expect(await read(polygon(box(5, 5).toSpliced(1, 0, [null, 3])))).toMatchObject({
      areas: [1],
      codes: ['invalid-coordinates'],
    });
  });

  it('passes on its coordinate system', async () => {
    expect((await read(map)).crs).toBe(IMPLIED_CRS);
    const name = 'urn:ogc:def:crs:EPSG::27700';
    expect((await read({ ...map, crs: { type: 'name', properties: { name } } })).crs).toBe(name);
    expect((await read({ ...map, crs: { type: 'EPSG', properties: { code: 3857 } } })).crs).toBe('EPSG:3857');
  });

  it('has a field for every property of any feature', async () => {
    const rows = [
      { flag: true, mixed: 'a', list: [1], count: '12', day: new Date(0) },
      JSON.parse('{"mixed":2,"count":3,"__proto__":7}'),
    ];
    const { table } = await read(collection(...rows.map((row) => feature(square, row))));
    expect(Object.entries(table)).toEqual([
      ['flag', [true, null]],
      ['mixed', ['a', '2']],
      ['list', ['[1]', null]],
      ['count', [12, 3]],
      ['day', [new Date(0), null]],
      ['__proto__', [null, 7]],
    ]);
  });

  it("has a field for the features' ids, which hides no property", async () => {
    expect((await read(feature(square, {}, { id: '48001' }))).table).toEqual({ id: ['48001'] });
    expect((await read(feature(square, { id: 'a' }, { id: 'a' }))).table).toEqual({ id: ['a'] });
    expect((await read(feature(square, { id: 'a' }, { id: 0 }))).table).toEqual({
      id: ['a'],
      feature_id: [0],
    });
  });

  it.each([
    [
      'only lines',
      feature({ type: 'LineString', coordinates: box(0, 0) }),
      'not-polygons',
      /LineString.*polygons are needed/,
    ],
    ['no features', collection(), 'no-polygons', /no polygons/],
    ['its end cut off', text.slice(0, -9), 'invalid-json', /truncated/],
    ['a comment', `// saved by hand\n${text}`, 'invalid-json', /not valid JSON/],
    ['too few brackets', { type: 'Polygon', coordinates: box(0, 0) }, 'invalid-geometry', /nested/],
    ['too many brackets', polygon([box(0, 0)]), 'invalid-geometry', /nested/],
    ['an unknown type', feature({ type: 'Circle' }), 'invalid-geometry', /Circle/],
    ['no type', { hello: 1 }, 'unknown-format', /neither GeoJSON nor TopoJSON/],
    ['only rows', '[{"a":1}]', 'table-not-map', /join/],
  ])('is refused with %s', (_, source, code, message) =>
    expectFailure(typeof source === 'string' ? Buffer.from(source) : source, code, message),
  );
});

describe('TopoJSON', () => {
  const places = collection(feature({ type: 'Point', coordinates: [0, 0] }));
  const topo = (objects, quantization?) => topology(structuredClone(objects), quantization);

  it.each([undefined, 13])('is read with the quantization %s', async (steps) =>
    expect(await read(topo({ map }, steps))).toMatchObject(expected),
  );

  it('gives what topojson-client gives for us-atlas', async () => {
    const atlas = JSON.parse(readFileSync('node_modules/us-atlas/states-10m.json', 'utf8'));
    const ours = await read(atlas, { layer: 'states' });
    expect(ours.polygons).toEqual((await read(decode(atlas, atlas.objects.states))).polygons);
    expect(ours.table.id[ours.table.name.indexOf('Alabama')]).toBe('01');
  });

  it('lists its objects of polygons until one is named', async () => {
    const source = Buffer.from(JSON.stringify(topo({ map, places, other: square })));
    expect({ ...(await expectFailure(source, 'several-layers', /"map", "other"/)) }.layers).toEqual([
      'map',
      'other',
    ]);
    expect((await read(source, { layer: 'other' })).areas).toEqual([1]);
    await expectFailure(source, 'layer-not-found', /"nope"/, { layer: 'nope' });
    await expectFailure(source, 'not-polygons', /Point/, { layer: 'places' });
  });

  it('needs no name for its only object of polygons', async () => {
    expect(await read(topo({ places, map }))).toMatchObject({ ...expected, codes: ['layer-chosen'] });
  });

  it('is refused where an arc or the transform is missing', async () => {
    await expectFailure({ ...topo({ map }), arcs: [] }, 'invalid-geometry', /arc/);
    await expectFailure({ ...topo({ map }), transform: {} }, 'invalid-geometry', /transform/);
  });
});
