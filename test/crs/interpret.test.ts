import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { loadOptionsOfFlags } from '../../src/cli/library-options.js';
import { parseArguments, READING } from '../../src/cli/options.js';
import { amalgamate, load, save } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { readAttribute } from '../../src/element/attributes.js';
import { optionsOf } from '../../src/element/options.js';
import { createProjector } from '../../src/projection/projection.js';
import { box, hole, jitteredGrid, mapOf } from '../support/maps.js';
import { signedArea } from '../support/planar.js';
import { writeShapefile } from '../support/shapefile.js';
import { boxKm2, UTM_17 } from './ground-support.js';
import { metresBetween, named, opened, squareAt } from './places-support.js';

const moved = (map, move) => ({
  ...map,
  features: map.features.map((feature) => ({
    ...feature,
    geometry: {
      ...feature.geometry,
      coordinates: feature.geometry.coordinates.map((ring) => ring.map(move)),
    },
  })),
});
const swapped = (map) => moved(map, ([x, y]) => [y, x]);
const polygonsOf = (dataset, share = 0) =>
  amalgamate(dataset)
    .toGeoJSON(share)
    .features.map(({ geometry }) => geometry.coordinates);
const pointsOf = (rings) => [...new Set(rings.flat().map(String))].sort();

describe('crs', () => {
  const plain = squareAt([500_000, 4_982_950.4], 1000);

  it("takes the place of the file's, or of none", async () => {
    const rings = [plain.features[0].geometry.coordinates];
    for (const source of [plain, named(plain, 'EPSG:27700'), writeShapefile(rings, { prj: UTM_17 })]) {
      const { codes, area, place } = await opened(source, { crs: 'EPSG:32632' });
      expect(codes).toEqual([]);
      expect(area).toBeCloseTo(1 / 0.9996 ** 2, 5);
      expect(metresBetween(place([500_000, 4_982_950.4]), [9, 45])).toBeLessThan(0.1);
    }
  });

  it.each([
    [{ crs: 'EPSG:1' }, 'crs-unsupported'],
    [{ crs: 'Lambert 93' }, 'crs-unsupported'],
    [{ crs: {} }, 'bad-option'],
    [{ swapAxes: 'yes' }, 'bad-option'],
    [{ crs: 'EPSG:5070', yDown: true }, 'bad-option'],
  ])('%j is refused', (options, code) => expect(load(plain, options)).rejects.toMatchObject({ code }));

  it('cannot change a saved map, and says so', async () => {
    const saved = await save(amalgamate(await load(named(plain, 'EPSG:32632'))));
    expect((await opened(saved, { crs: 'EPSG:32633' })).codes).toEqual(['option-ignored']);
    expect((await opened(saved, { swapAxes: false, yDown: false })).codes).toEqual([]);
  });
});

it('the options are attributes and flags too', () => {
  const all = { crs: 'EPSG:3116', swapAxes: true, yDown: true };
  const read = Object.keys(all).map((name) => [name, readAttribute(name, name === 'crs' ? all.crs : '')]);
  expect(optionsOf(Object.fromEntries(read))).toEqual(all);
  const flags = parseArguments(['--crs', 'EPSG:3116', '--swap-axes', '--y-down'], [READING]);
  expect(loadOptionsOfFlags(flags)).toMatchObject(all);
});

describe('swapAxes', () => {
  it('gives the map that was meant, holes included', async () => {
    const map = mapOf([[box(10, 50, 13, 52), hole(box(11, 50.5, 12, 51))], [box(11, 50.5, 12, 51)]]);
    const { dataset, area, codes } = await opened(swapped(map), { swapAxes: true });
    expect(codes).toEqual([]);
    expect(area / boxKm2(10, 50, 13, 52)).toBeCloseTo(1, 6);
    const [polygon] = polygonsOf(dataset);
    expect(pointsOf(polygon)).toEqual(pointsOf(map.features[0].geometry.coordinates));
    expect(polygon.map(signedArea)).toEqual([6, -0.5]);
  });

  it.each([
    ['a latitude beyond the pole', 'EPSG:4326', [139, 35], 0.1],
    ['a European datum', 'urn:ogc:def:crs:EPSG::4258', [10, 50], 0.1],
    ['an American datum', 'EPSG:4269', [-74, 40], 0.1],
    ['a grid', 'EPSG:31467', [3_500_000, 5_500_000], 1000],
    ['a small country', 'EPSG:2056', [2_600_000, 1_200_000], 1000],
    ['a .prj', UTM_17, [500_000, 4_000_000], 1000],
  ])('is suggested by %s', async (_, name, point, size) => {
    const map = named(squareAt(point, size), name);
    expect((await opened(map)).codes).toEqual([]);
    expect(await opened(swapped(map))).toMatchObject({
      codes: ['crs-mismatch'],
      message: expect.stringContaining('swapAxes'),
    });
    expect((await opened(swapped(map), { swapAxes: true })).codes).toEqual([]);
  });

  it.each([
    ['Guam, on the American datum', 'EPSG:4269', [144.7, 13.4], 0.1],
    ['northern Norway, in a southern zone', 'EPSG:25832', [1_300_000, 7_900_000], 1000],
  ])('is not suggested for %s', async (_, name, point, size) => {
    expect((await opened(named(squareAt(point, size), name))).codes).toEqual([]);
  });
});

describe('coordinates that their crs does not describe', () => {
  const transform = {
    crs: '+proj=utm +zone=33 +datum=WGS84 +units=m +no_defs',
    ...{
      scale: 0.001,
      jsonres: 20,
      jsonmarginX: -999,
      jsonmarginY: 9851,
      xoffset: 400_000,
      yoffset: 5_400_000,
    },
  };
  const real = named(squareAt([500_000, 4_982_950.4], 100_000), 'EPSG:32633');
  const scaled = moved(real, ([x, y]) => [(x - 400_000) * 0.02 - 999, (y - 5_400_000) * 0.02 + 9851]);

  it("are scaled back by Highcharts' transform, and stay the file's own", async () => {
    const { area, codes, place, dataset } = await opened({
      ...scaled,
      'hc-transform': { default: transform },
    });
    const { coordinates } = scaled.features[0].geometry;
    expect(codes).toEqual([]);
    expect(area / (await opened(real)).area).toBeCloseTo(1, 6);
    expect(metresBetween(place(coordinates[0][0]), [15, 45])).toBeLessThan(0.1);
    expect(pointsOf(polygonsOf(dataset)[0])).toEqual(pointsOf(coordinates));
  });

  it.each([
    ['an inset', { default: transform, island: transform }],
    ['a rotation', { default: { ...transform, rotation: 0.3 } }],
    ['no scale', { default: { ...transform, scale: 0 } }],
    ['nonsense', 'default'],
  ])('are an unknown plane where that has %s', async (_, member) => {
    expect(await opened({ ...scaled, 'hc-transform': member })).toMatchObject({
      crs: { kind: 'unknown' },
      codes: ['crs-mismatch'],
    });
  });

  it.each([
    ['too small for the grid', scaled],
    ['far from where the grid is used', named(squareAt([1_200_000, 6_500_000], 1000), 'EPSG:27700')],
  ])('get a warning if they are %s', async (_, map) => {
    expect((await opened(map)).codes).toEqual(['crs-mismatch']);
  });
});

describe('yDown', () => {
  const cells = jitteredGrid({ columns: 6, cellSize: 100, origin: [20, 10] });
  const screen = moved(cells, ([x, y]) => [Math.round(x), Math.round(y)]);
  const drawnOf = (dataset) => internalsOf(dataset).shapes;

  it("is suggested for us-atlas's projected files, and not for metres", async () => {
    const atlas = createRequire(import.meta.url)('us-atlas/states-albers-10m.json');
    expect((await opened(atlas, { layer: 'states' })).codes).toContain('y-may-be-down');
    expect((await opened(squareAt([5e5, 4e6], 1000))).codes).toEqual(['crs-mismatch']);
    const { dataset, codes } = await opened(atlas, { layer: 'states', yDown: true });
    expect(codes.filter((code) => /^(crs|y)-/.test(code))).toEqual([]);
    const { topology, shapes } = internalsOf(dataset);
    const names = atlas.objects.states.geometries.map(({ properties }) => properties.name);
    const heightOf = (name) => shapes.partCenter[2 * topology.partFeature.indexOf(names.indexOf(name)) + 1];
    expect(heightOf('Montana')).toBeGreaterThan(heightOf('Texas'));
  });

  it('draws and merges as the same map with y up does', async () => {
    const [down, up] = [await load(screen, { yDown: true }), await load(moved(screen, ([x, y]) => [x, -y]))];
    expect(drawnOf(down)).toMatchObject({
      flipped: false,
      box: drawnOf(up).box,
      partArea: drawnOf(up).partArea,
    });
    const membersOf = (dataset) =>
      amalgamate(dataset)
        .cut(0.1)
        .map(({ features }) => [...features]);
    expect(membersOf(down)).toEqual(membersOf(up));
  });

  it('keeps source coordinates and the winding of exports, also in a saved map', async () => {
    const map = mapOf([
      [box(0, 0, 600, 400), hole(box(100, 100, 200, 300))],
      [box(100, 100, 200, 300)],
      [box(600, 0, 700, 400)],
    ]);
    const dataset = await load(map, { yDown: true });
    const saved = await save(amalgamate(dataset));
    for (const one of [dataset, await load(saved), await load(saved, { projection: 'none' })]) {
      const polygons = polygonsOf(one);
      expect(polygons.map(pointsOf)).toEqual(
        map.features.map(({ geometry }) => pointsOf(geometry.coordinates)),
      );
      expect(polygons[0].map(signedArea)).toEqual([240_000, -20_000]);
      expect(polygonsOf(one, 1)[0].map(signedArea)).toEqual([280_000]);
      const { forward, inverse } = await createProjector(internalsOf(one).projection);
      expect([forward([5, 7]), inverse([5, -7])]).toEqual([
        [5, -7],
        [5, 7],
      ]);
      expect(drawnOf(one).box[1]).toBe(-400);
    }
  });

  it('holds under a projection function', async () => {
    const dataset = await load(screen, { yDown: true, projection: ([x, y]) => [x, y] });
    expect(drawnOf(dataset).box).toEqual(drawnOf(await load(screen, { yDown: true })).box);
  });

  it("says that it sets the file's system aside", async () => {
    expect((await opened(named(screen, 'EPSG:5070'), { yDown: true })).codes).toEqual(['crs-mismatch']);
  });
});
