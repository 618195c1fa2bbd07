import { readFileSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { amalgamate, load, save } from '../../../src/core.js';
import { internalsOf } from '../../../src/dataset/dataset.js';
import { faultsOf } from '../../rings/validity.js';
import { damages } from '../../support/damage.js';
import { box, jitteredGrid, mapOf, namedMaps, ring } from '../../support/maps.js';
import { writeShapefile } from '../../support/shapefile.js';
import { hasShared, sharedPath } from '../../support/shared.js';
import { inCrs, mapPoints } from './move.js';
import { coordsOf, density, drift, expectSameCuts, failureOf, roundTrip } from './support.js';

const OTHER_OPTIONS = [
  { value: 'POP' },
  { value: null },
  { value: 'REGION', weights: { distance: 1, boundary: 2 } },
  { value: 'POP', weights: { area: 0, value: 0, boundary: 0 }, within: 'REGION' },
];

function expectSameMap({ dataset, hierarchy, opened }, otherOptions = OTHER_OPTIONS) {
  const facts = ({ featureCount, partCount, landMassCount, fields, warnings }) => [
    featureCount,
    partCount,
    landMassCount,
    fields,
    warnings,
  ];
  expect(facts(opened)).toEqual(facts(dataset));
  for (const { name } of dataset.fields) expect(opened.column(name)).toEqual(dataset.column(name));
  expectSameCuts(hierarchy, amalgamate(opened));
  for (const options of otherOptions)
    expectSameCuts(amalgamate(dataset, options), amalgamate(opened, options));
}

describe('a saved map', () => {
  it.each(namedMaps)('gives the same cuts as $name', async ({ build }) => {
    expectSameMap(await roundTrip(build()), OTHER_OPTIONS.slice(0, 1));
  });

  it.each(damages)('gives the same cuts as a map repaired of $name', async ({ apply }) => {
    expectSameMap(await roundTrip(apply(jitteredGrid({ columns: 6 }), 1e-5, 3), density, { snap: 2e-5 }));
  });

  it('gives the same cuts, under any options, and coordinates within the stated bound', async () => {
    const maps = fc.record({
      columns: fc.integer({ min: 1, max: 7 }),
      seed: fc.nat(1000),
      wiggle: fc.nat(20),
      cellSize: fc.constantFrom(1e-6, 1e-3, 0.01, 3),
      origin: fc.constantFrom([0, 0], [-70, -40], [179.99, 60]),
    });
    const property = fc.asyncProperty(
      maps,
      fc.constantFrom('fitted', 'mercator', 'none'),
      async (shape, projection) => {
        const trip = await roundTrip(jitteredGrid(shape), density, { projection });
        expectSameMap(trip);
        const spans = [0, 1].map((axis) => coordsOf(trip.dataset).filter((_, at) => at % 2 === axis));
        const extent = Math.max(...spans.map((values) => Math.max(...values) - Math.min(...values)));
        expect(drift(trip.dataset, trip.opened)).toBeLessThanOrEqual(5.001e-9 * extent);
        expect(drift(trip.dataset, trip.opened)).toBe(internalsOf(trip.opened).saved.rounding);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('keeps the order of merges among equal cells, which last digits decide', async () => {
    const side = Math.PI / 100;
    const cells = Array.from({ length: 144 }, (_, i) => [i % 12, Math.floor(i / 12)]);
    const map = mapOf(cells.map(([x, y]) => [box(x * side, y * side, (x + 1) * side, (y + 1) * side)]));
    const trip = await roundTrip(map, {}, { projection: 'none' });
    expect(drift(trip.dataset, trip.opened)).toBeGreaterThan(0);
    expectSameMap(trip);
    const again = await load(await save(amalgamate(trip.opened)));
    expectSameMap({ ...trip, opened: again });
  });

  it.each([
    ['EPSG:27700', 'fitted'],
    ['EPSG:27700', 'mercator'],
    ['EPSG:3857', 'mercator'],
  ])('keeps a map in %s drawn as %s', async (crs, projection) => {
    const map = inCrs(jitteredGrid({ columns: 5, cellSize: 900, origin: [3e5, 2e5] }), crs);
    expectSameMap(await roundTrip(map, density, { projection }));
  });

  it.each([0, 2, 5, 7])(
    'loses nothing of coordinates with %i decimals, even across the world',
    async (decimals) => {
      const wide = mapPoints(jitteredGrid({ columns: 6, cellSize: 18, origin: [-54, -54] }), ([x, y]) => [
        2.9 * x,
        y,
      ]);
      const map = mapPoints(wide, (point) => point.map((value) => Number(value.toFixed(decimals)) + 0));
      map.features.push(mapOf([[ring(0, 85, Math.PI, 85, 1, 86)]]).features[0]);
      const { hierarchy, opened } = await roundTrip(map);
      expect(amalgamate(opened).toGeoJSON(0)).toEqual(hierarchy.toGeoJSON(0));
    },
  );

  it('rounds nothing of a part, a neck or a gap that is too fine for its grid', async () => {
    const [x, y, hair] = [Math.E, Math.PI, 1e-11];
    const speck = [box(-x, -y, -x + hair, -y + hair)];
    const neck = [ring(0, 0, 2 * x, 2 * y, 3, 9, x, y + hair, -1, 2)];
    const map = jitteredGrid({ cellSize: 2, origin: [20, 20] });
    map.features.push(...mapOf([speck, neck]).features);
    const { hierarchy, dataset, opened } = await roundTrip(map, density, { snap: false });
    const [before, after] = [hierarchy, amalgamate(opened)].map((one) => one.toGeoJSON(0));
    expect(drift(dataset, opened)).toBeGreaterThan(100 * hair);
    expect(after.features[100].geometry).toEqual(before.features[100].geometry);
    expect(after.features[101].geometry.coordinates[0]).toContainEqual([x, y + hair]);
    expect(faultsOf(after)).toEqual([]);
  });

  it('keeps every kind of cell exactly', async () => {
    const cells = {
      whole: [-(2 ** 31) + 1, 2 ** 31 - 1, null, 0],
      large: [2 ** 31, -(2 ** 31), 2 ** 53, null],
      cents: [0.01, -19.99, null, 5],
      floats: [0.1 + 0.2, 1e-310, -1.7e308, null],
      zeros: [-0, 0, 1, 2],
      empty: [null, null, null, null],
      flags: [true, false, null, true],
      dates: [new Date('1901-02-03T04:05:06.007Z'), new Date(0), null, new Date(8.64e15)],
      texts: ['\ufeffŁódź 東京 🌍', '"\\\0\n', null, 'x'],
      halves: ['\ud83c', '\udf0d', '\ud83c', 'a'],
      ['__proto__']: ['a', 'b', 'a', null],
    };
    const map = jitteredGrid({ columns: 2 });
    map.features.forEach((feature, row) => {
      feature.properties = Object.fromEntries(
        Object.entries(cells).map(([name, values]) => [name, values[row]]),
      );
    });
    const trip = await roundTrip(map, { value: '__proto__' }, { noData: [] });
    expectSameMap(trip, []);
    expect(trip.opened.column('floats')).toEqual(cells.floats);
    expect(trip.opened.column('halves')).toEqual(cells.halves);
    expect(new Set(trip.opened.fields.map(({ type }) => type)).size).toBe(4);
  });

  it('keeps the warnings of its source, and a map with no fields', async () => {
    const files = writeShapefile([[box(0, 0, 1, 1)]], { prj: null }).filter(
      ({ name }) => !name.endsWith('dbf'),
    );
    const trip = await roundTrip(files, {});
    expectSameMap(trip, []);
    expect(trip.opened.warnings.map(({ code }) => code)).toContain('crs-assumed');
  });

  it('holds the joined columns, but nothing of the rows that matched no feature', async () => {
    const join = { source: 'NAME,income\nArea 0,5\nArea 1,7\nPrivate Road,9\n', on: 'NAME' };
    const { bytes, opened } = await roundTrip(jitteredGrid({ columns: 2 }), { value: 'income' }, { join });
    expect(amalgamate(opened).featureValues()).toEqual([5, 7, null, null]);
    expect(Buffer.from(bytes).includes('Private')).toBe(false);
  });

  it('is the same bytes each time', async () => {
    const [one, other] = [await roundTrip(jitteredGrid()), await roundTrip(jitteredGrid())];
    expect(Buffer.compare(one.bytes, other.bytes)).toBe(0);
  });

  it('cannot be made under a projection function, or of anything but a hierarchy', async () => {
    const dataset = await load(jitteredGrid(), { projection: ([x, y]) => [2 * x, y] });
    expect(await failureOf(save(amalgamate(dataset)))).toMatchObject({ code: 'cannot-save' });
    expect((await failureOf(save(dataset))).code).toBe('bad-option');
  });
});

describe.skipIf(!hasShared)('a real map, once saved', () => {
  it.each(['wales', 'world'])('gives the same cuts as %s, and valid polygons', async (name) => {
    const trip = await roundTrip(sharedPath(`data/${name}.zip`));
    expectSameMap(trip, OTHER_OPTIONS.slice(0, 1));
    expect(faultsOf(amalgamate(trip.opened).toGeoJSON(0.0005))).toEqual([]);
  });

  it('is exact for France, in under half the size of its zip', async () => {
    const path = sharedPath('data/france.zip');
    const { bytes, dataset, hierarchy, opened } = await roundTrip(readFileSync(path));
    expect(bytes.length).toBeLessThan(statSync(path).size / 2);
    expect(drift(dataset, opened)).toBe(0);
    expectSameCuts(hierarchy, amalgamate(opened));
  });
});
