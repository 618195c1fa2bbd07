import { expect, it } from 'vitest';
import { expectFailure, read } from './support.js';

const points = (text) => text.split(',').map((point) => point.trim().split(' ').map(Number));
const square = points('0 0, 0 2, 2 2, 2 0, 0 0');
const set = (geometry, more = {}) => ({
  geometryType: 'esriGeometryPolygon',
  features: [{ attributes: { N: 1 }, geometry }],
  ...more,
});

it.each([
  ['a bare geometry', { rings: [square] }, 4],
  [
    'one feature, with Z and M',
    { geometry: { hasZ: true, rings: [square.map((point) => [...point, 9, null])] } },
    4,
  ],
  ['an arc through a point', set({ curveRings: [[[0, 0], { c: points('2 0, 1 1') }, [0, 0]]] }), Math.PI / 2],
  [
    'a clockwise arc round a centre',
    set({ curveRings: [[[0, 0], [0, 1], { a: [[1, 0], [0, 0], 1, 1] }]] }),
    Math.PI / 4,
  ],
  [
    'the arc the other way',
    set({ curveRings: [[[0, 0], [0, 1], { a: [[1, 0], [0, 0], 0, 0] }]] }),
    0.75 * Math.PI,
  ],
  ['a circle', set({ curveRings: [[[1, 0], { a: [[1, 0], [0, 0], 0, 1] }]] }), Math.PI],
  ['a Bézier curve', set({ curveRings: [[[0, 0], { b: points('1 0, 0 1, 1 1') }]] }), 0.6],
])('Esri JSON may be %s', async (_, json, area) => expect((await read(json)).areas[0]).toBeCloseTo(area, 2));

it('quantized rings are steps on a grid', async () => {
  const transform = { originPosition: 'upperLeft', scale: [2, 3], translate: [10, 50] };
  const { polygons } = await read(set({ rings: [points('1 1, 1 0, 0 1, -1 -1')] }, { transform }));
  expect([...polygons.coords]).toEqual([12, 47, 14, 44, 14, 47]);
});

it.each([
  [{ wkid: 102100 }, 'EPSG:3857'],
  [{ wkid: 102718, latestWkid: 2263 }, 'EPSG:2263'],
  [{ wkid: 102003 }, 'ESRI:102003'],
  [{ wkt: 'PROJCS["x"]' }, 'PROJCS["x"]'],
  [undefined, null],
])('the spatial reference %j is %s', async (spatialReference, crs) => {
  expect((await read(set({ rings: [square] }, { spatialReference }))).crs).toBe(crs);
  expect((await read(set({ rings: [square], spatialReference }))).crs).toBe(crs);
});

it('warns of a page of a larger layer', async () =>
  expect((await read(set({ rings: [square] }, { exceededTransferLimit: true }))).codes).toEqual([
    'partial-download',
  ]));

it.each([
  [
    set({ curveRings: [[[1, 0], { a: [[1, 0], [0, 0], 0, 1, 0, 1, 0.5] }]] }),
    'not-polygons',
    /elliptic arcs/,
  ],
  [set({ paths: [square] }), 'not-polygons', /1 Polyline/],
  [set({ rings: square }), 'invalid-geometry', /arrays/],
  [set(null, { features: [] }), 'no-polygons', /empty/],
  [{ error: { code: 499, message: 'Token Required' } }, 'fetch-failed', /Token Required/],
])('refuses %j', (json, code, message) => expectFailure(json, code, message));
