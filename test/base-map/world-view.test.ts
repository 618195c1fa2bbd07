import proj4 from 'proj4';
import { expect, it } from 'vitest';
import { placementOf } from '../../src/base-map/mercator.js';
import { transformOver } from '../../src/base-map/world-view.js';
import { amalgamate, load, save } from '../../src/core.js';
import { areaAt, areasOnScreen } from '../../src/layer/queries.js';
import { openLayer, SIZE } from '../layer/support.js';
import { jitteredGrid } from '../support/maps.js';
import { writeShapefile, zipFiles } from '../support/shapefile.js';
import { quarters } from './quarters.js';

const squareOf = ([lon, lat]) => [
  lon / 360 + 0.5,
  0.5 - Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360)) / (2 * Math.PI),
];

function viewOf(center, zoom, repeats = true) {
  const [x, y] = squareOf(center);
  const [across, up] = [SIZE.width, -SIZE.height].map((side) => (1024 * 2 ** zoom) / side);
  return { ...SIZE, repeats, matrix: [across, 0, 0, 0, 0, up, 0, 0, 0, 0, 1, 0, -across * x, -up * y, 0, 1] };
}

async function stateOf(source, options = { projection: 'mercator' }) {
  const hierarchy = amalgamate(await load(source, options));
  return (await openLayer({ source: hierarchy, minScreenFraction: 0 })).layer.state;
}

const named = (name, map) => ({ ...map, crs: { type: 'name', properties: { name } } });
const CARDIFF = [-3.179, 51.4816];
const PARIS_MERIDIAN =
  'GEOGCS["From Paris",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Paris",2.33722917],UNIT["degree",0.0174532925199433]]';
const inSystem = (code, definition) => {
  const corner = proj4(definition).forward(CARDIFF);
  return [corner, async () => named(code, quarters(corner, 2000))];
};

it.each([
  ['longitude and latitude', CARDIFF, async () => quarters(CARDIFF, 1)],
  [
    'a saved map in another projection',
    CARDIFF,
    async () => save(amalgamate(await load(quarters(CARDIFF, 1)))),
  ],
  ['UTM', ...inSystem('EPSG:32630', '+proj=utm +zone=30 +datum=WGS84')],
  ['Web Mercator', ...inSystem('EPSG:3857', 'EPSG:3857')],
  [
    'degrees from Paris',
    [CARDIFF[0] - 2.33722917, CARDIFF[1]],
    async (corner) => {
      const shapes = quarters(corner, 1).features.map(({ geometry }) => [
        geometry.coordinates[0].toReversed(),
      ]);
      return zipFiles(writeShapefile(shapes, { fields: { ID: [0, 1, 2, 3] }, prj: PARIS_MERIDIAN }));
    },
  ],
])('a corner in %s lies within a tenth of a pixel of its place at zoom 18', async (_, corner, sourceOf) => {
  const { layerData } = await stateOf(await sourceOf(corner));
  const transform = transformOver(viewOf(CARDIFF, 18), placementOf(layerData));
  const [x, y] = transform.toPixel(layerData.projector.forward(corner));
  expect(Math.hypot(x - SIZE.width / 2, y - SIZE.height / 2)).toBeLessThan(0.1);
});

it('a map across 180° is found from either side, and in any copy of the world', async () => {
  const state = await stateOf(quarters([180, -17], 2));
  for (const lon of [180, -180, 540]) {
    const transform = transformOver(viewOf([lon, -17], 5), placementOf(state.layerData));
    expect([190, 210].map((x) => areaAt(state, transform, [x, 160])?.features)).toEqual([[0], [1]]);
  }
});

it('a map is in each copy of the world that shows, unless the world does not repeat', async () => {
  const state = await stateOf(quarters([0, 0], 20));
  const [repeated, single] = [true, false].map((repeats) =>
    transformOver(viewOf([0, 0], -2, repeats), placementOf(state.layerData)),
  );
  const featuresAt = (transform) =>
    [74, 202, 330].map((x) => areaAt(state, transform, [x, 148])?.features[0]);
  expect(repeated.footprint.matrices).toHaveLength(3);
  expect(featuresAt(repeated)).toEqual([3, 3, 3]);
  expect(areasOnScreen(state, repeated)).toHaveLength(4);
  expect(featuresAt(single)).toEqual([undefined, 3, undefined]);
});

it('a map with no place on Earth is refused', async () => {
  const { layerData } = await stateOf(jitteredGrid({ columns: 2 }), { projection: 'none' });
  expect(() => placementOf(layerData)).toThrow(/place on Earth is not known/);
});
