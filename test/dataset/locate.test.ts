import proj4 from 'proj4';
import { expect, it } from 'vitest';
import { load, locate, lonLatBounds } from '../../src/core.js';
import { box, mapOf, seededRandom } from '../support/maps.js';

const loadAreas = (areas, options) =>
  load(
    mapOf(areas, () => ({})),
    options,
  );

it('finds the feature under each point, and none in a hole or the sea', async () => {
  const dataset = await loadAreas([
    [box(10, 50, 13, 53), box(11, 51, 12, 52)],
    [box(13, 50, 14, 53)],
    [box(15, 50, 16, 51)],
  ]);
  const random = seededRandom(1);
  const points = Array.from({ length: 500 }, () => [9 + 8 * random(), 49 + 5 * random()]);
  const expected = points.map(([x, y]) => {
    const isIn = (left, bottom, right, top) => x > left && x < right && y > bottom && y < top;
    return [
      isIn(10, 50, 13, 53) && !isIn(11, 51, 12, 52),
      isIn(13, 50, 14, 53),
      isIn(15, 50, 16, 51),
    ].indexOf(true);
  });
  expect(new Set(expected).size).toBe(4);
  expect(await locate(dataset, points)).toEqual(expected);
  expect(await lonLatBounds(dataset)).toEqual([10, 50, 16, 53]);
  expect(await lonLatBounds(dataset, [1])).toEqual([13, 50, 14, 53]);
});

it('takes longitude and latitude on a projected map', async () => {
  const crs = '+proj=utm +zone=30 +datum=WGS84';
  const dataset = await loadAreas(
    [[box(400e3, 5700e3, 410e3, 5710e3)], [box(410e3, 5700e3, 420e3, 5710e3)]],
    { crs },
  );
  const points = [409.9e3, 410.1e3, 420.1e3].map((x) => proj4(crs).inverse([x, 5705e3]));
  expect(await locate(dataset, [...points, [176, -51]])).toEqual([0, 1, -1, -1]);
  expect((await lonLatBounds(dataset))[3]).toBeCloseTo(proj4(crs).inverse([420e3, 5710e3])[1], 6);
});

it('finds land whose longitudes run past 180°', async () => {
  const dataset = await loadAreas([[box(178, -18, 180, -16)], [box(180, -18, 182, -16)]]);
  expect(
    await locate(dataset, [
      [179, -17],
      [-179, -17],
    ]),
  ).toEqual([0, 1]);
  expect(await lonLatBounds(dataset)).toEqual([178, -18, 182, -16]);
});

it('gives null for a map whose place is not known, and refuses what is no point', async () => {
  const dataset = await loadAreas([[box(1000, 1000, 2000, 2000)]]);
  expect(await locate(dataset, [[1, 1]])).toBeNull();
  expect(await lonLatBounds(dataset)).toBeNull();
  await expect(locate(dataset, [1, 1])).rejects.toMatchObject({ code: 'bad-option' });
});
