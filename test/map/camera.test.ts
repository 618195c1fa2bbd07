import { geoDistance } from 'd3-geo';
import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { readAttribute } from '../../src/element/attributes.js';
import { optionsOf } from '../../src/element/options.js';
import { paddingClearOf } from '../../src/map/auto-padding.js';
import { Camera } from '../../src/map/camera.js';
import { barLength, groundScaleOf } from '../../src/map/ground-scale.js';
import { limitsOf } from '../../src/map/limits.js';
import { checkMapOptions } from '../../src/map/options.js';
import { openLayer } from '../layer/support.js';
import { box, mapOf } from '../support/maps.js';

const cameraOf = (options, size = { width: 400, height: 300 }, mapBox = [0, 0, 10, 10]) =>
  new Camera(mapBox, { ...size, pixelRatio: 1 }, undefined, limitsOf(options));
const dataOf = async (areas, options) =>
  (await openLayer({ source: amalgamate(await load(mapOf(areas), options), {}) })).layer.state.layerData;

describe('limits', () => {
  it('fit the map inside the padding, where its matrix draws it too', () => {
    const camera = cameraOf({ padding: { left: 200, bottom: 20 } });
    expect([...camera.toPixel([0, 10]), ...camera.toPixel([10, 0])].map(Math.round)).toEqual([
      202, 42, 398, 238,
    ]);
    const [x, y] = vec3.transformMat4([], [0, 10, 0], camera.matrix);
    expect([200 * (x + 1), 150 * (1 - y)].map(Math.round)).toEqual([202, 42]);
    expect(cameraOf({ padding: 5000 }).room.map(Math.round)).toEqual([80, 60]);
  });

  it('bound the zoom, and without them only that of a reader', () => {
    const zoomsOf = (camera) => [0.01, 3, 1e8].map((zoom) => camera.at({ x: 0, y: 0, zoom }).pose.zoom);
    expect(zoomsOf(cameraOf({ minZoom: 2, maxZoom: 8 }))).toEqual([2, 3, 8]);
    expect(zoomsOf(cameraOf({}))).toEqual([0.01, 3, 1e8]);
    expect(cameraOf({}).readerZooms).toEqual([0.5, 2 ** 22]);
    expect(cameraOf({ maxZoom: 0.2 }).readerZooms).toEqual([0.2, 0.2]);
  });

  it.each([
    { minZoom: 0 },
    { maxZoom: '4' },
    { minZoom: 4, maxZoom: 2 },
    { padding: -1 },
    { padding: '10' },
    { padding: [1, 2] },
    { controls: 'zoom' },
    { controls: { scale: 'furlongs' } },
  ])('refuse %j', (options) => {
    expect(() => checkMapOptions(options)).toThrow(Object.keys(options)[0]);
  });

  it('have attributes, as have labels', () => {
    const attributes = {
      padding: '10px 20',
      controls: 'scale',
      labels: '',
      places: 'a.json',
      regions: 'DEP',
      regionLabel: 'none',
    };
    const properties = Object.entries(attributes).map(([name, text]) => [name, readAttribute(name, text)]);
    expect(optionsOf(Object.fromEntries(properties))).toEqual({
      padding: { top: 10, right: 20, bottom: 10, left: 20 },
      controls: { zoom: false, scale: true },
      labels: { places: 'a.json' },
      regions: { field: 'DEP', label: false },
    });
  });
});

describe("padding 'auto'", () => {
  const paddingFor = async (areas, width, height) => {
    const { tree, data } = await dataOf(areas, { projection: 'none' });
    return paddingClearOf(
      [10, height - 150, 140, height - 10],
      tree,
      cameraOf({}, { width, height }, data.shapes.box),
    );
  };

  it('moves the map up on a tall canvas, aside on a wide one, and not at all where the legend is over the sea', async () => {
    const square = [[box(0, 0, 10, 10)]];
    const [up, aside] = [await paddingFor(square, 390, 600), await paddingFor(square, 600, 390)];
    expect([up, aside].map((padding) => padding.map(Math.sign))).toEqual([
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ]);
    const foot = cameraOf({ padding: { bottom: up[2] } }, { width: 390, height: 600 }).toPixel([0, 0])[1];
    expect(foot).toBeGreaterThan(440);
    expect(foot).toBeLessThan(450);
    expect(await paddingFor([[box(0, 6, 1, 10)], [box(6, 0, 10, 10)]], 390, 390)).toEqual([0, 0, 0, 0]);
  });
});

describe('the scale bar', () => {
  it.each([
    ['fitted', [5, 68]],
    ['mercator', [5, 68]],
    ['mercator', [20, 3]],
    ['none', [5, 60]],
  ])('is true to the ground under the projection %s at %j', async (projection, place) => {
    const layerData = await dataOf([[box(0, 0, 30, 70)]], { projection, crs: 'EPSG:4326' });
    const [x, y] = layerData.projector.forward(place);
    const run = layerData.data.shapes.extent / 1000;
    const ends = [x - run, x + run].map((end) => layerData.projector.inverse([end, y]));
    // A sphere is within 0.6% of the ellipsoid.
    const ratio = ((await groundScaleOf(layerData))([x, y]) * 2 * run) / (6_371_000 * geoDistance(...ends));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.006);
  });

  it('knows feet and the stretch of Web Mercator, and has nothing to say of a plan', async () => {
    const feet = await groundScaleOf(
      await dataOf([[box(980_000, 190_000, 990_000, 200_000)]], { crs: 'EPSG:2263' }),
    );
    expect(feet([985_000, 195_000])).toBeCloseTo(0.3048, 4);
    const web = await groundScaleOf(await dataOf([[box(0, 8.3e6, 2e5, 8.5e6)]], { crs: 'EPSG:3857' }));
    expect(web([1e5, 8_399_738])).toBeCloseTo(0.501, 3);
    expect(await groundScaleOf(await dataOf([[box(0, 0, 900, 900)]], { projection: 'none' }))).toBeNull();
  });

  it('has a round length', () => {
    expect(barLength(700, 100, 'metric')).toEqual({ amount: 50, unit: 'kilometer', pixels: 50_000 / 700 });
    expect(barLength(4, 100, 'metric')).toEqual({ amount: 200, unit: 'meter', pixels: 50 });
    expect(barLength(20, 100, 'imperial')).toEqual({ amount: 1, unit: 'mile', pixels: 1609.344 / 20 });
  });
});
