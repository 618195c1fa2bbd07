/** If one of these fails, files that people have published no longer open as they did. Mend the code, not the test. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../../src/core.js';
import { internalsOf } from '../../../src/dataset/dataset.js';
import { createProjector } from '../../../src/projection/projection.js';
import { toleranceOfRank } from '../../../src/shapes/ranks.js';
import { jitteredGrid } from '../../support/maps.js';
import { cells, fixtureSources } from './fixture-sources.js';
import { readByTheManual } from './reference-reader.js';
import { roundTrip } from './support.js';

const bytesOf = (name) => readFileSync(new URL(`../../fixtures/${name}.amap`, import.meta.url));
const pointsOf = (polygons) =>
  [...new Set(polygons.flat(2).map((point) => point.map((value) => value.toFixed(7)).join()))].sort();

describe.each([
  {
    name: 'version-1',
    hash: 'bb0852d9e62f1a57',
    ids: [
      [0, 1, 2, 3, 4, 5],
      [1, 3, 4, 5, 6],
      [1, 5, 6, 7],
      [1, 5, 8],
    ],
    last: {
      id: 6,
      features: [0, 1],
      share: 0.5815252935993506,
      groundArea: 16065.823465926314,
      value: expect.closeTo(0.07455486289987, 12),
    },
    crs: 'WGS 84',
  },
  {
    name: 'version-1-needs',
    hash: '75c6e70de764f8f7',
    ids: [
      [0, 1, 2, 3, 4, 5],
      [1, 3, 4, 5, 6],
      [1, 5, 6, 7],
      [1, 5, 8],
    ],
    last: { id: 6, features: [0, 1], coverage: 1, value: expect.closeTo(74.63315039458, 9) },
    crs: 'WGS 84',
  },
  {
    name: 'version-1-projected',
    hash: '0ec38963bc8d955c',
    ids: [
      [0, 1, 2, 3, 4],
      [0, 1, 2, 3, 4],
      [1, 2, 3, 5],
      [1, 2, 3, 5],
    ],
    last: { id: 4, features: [3], share: 0.19171018860058767, groundArea: 5.504059197100165, value: null },
    crs: 'EPSG:27700',
  },
])('the fixture $name', ({ name, hash, ids, last, crs }) => {
  it('is the file that it always was', () => {
    expect(createHash('sha256').update(bytesOf(name)).digest('hex').slice(0, 16)).toBe(hash);
  });

  it('opens to the table, the polygons and the cuts that it was saved with', async () => {
    const dataset = await load(bytesOf(name));
    const hierarchy = amalgamate(dataset);
    expect(Object.fromEntries(dataset.fields.map(({ name }) => [name, dataset.column(name)]))).toEqual(cells);
    expect([0, 0.1, 0.3, 1].map((share) => hierarchy.cut(share).map(({ id }) => id))).toEqual(ids);
    expect(hierarchy.cut(0.1).at(-1)).toMatchObject(last);
    const polygonsOf = ({ features }) =>
      features.flatMap(({ geometry }) =>
        geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
      );
    expect(pointsOf(polygonsOf(hierarchy.toGeoJSON(0)))).toEqual(
      pointsOf(polygonsOf(amalgamate(await load(fixtureSources[name].map)).toGeoJSON(0))),
    );
    expect(internalsOf(dataset).crs.name).toBe(crs);
  });

  it('has ranks that mean what the renderer takes them to', async () => {
    const { coords, ranks, extent } = internalsOf(await load(bytesOf(name))).shapes;
    const lone = [...ranks.keys()].filter(
      (at) => ranks[at - 1] === 255 && ranks[at] < 255 && ranks[at + 1] === 255,
    );
    expect(lone).toHaveLength(3);
    for (const at of lone) {
      const [ax, ay, x, y, bx, by] = coords.subarray(2 * at - 2);
      const offset = Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
      expect(offset).toBeLessThan(toleranceOfRank(ranks[at], extent));
      expect(offset).toBeGreaterThan(toleranceOfRank(ranks[at] - 1, extent));
    }
  });
});

it.each([
  [{ name: 'equal-earth' }, 1312049.3, 4352308.18],
  [{ name: 'mercator' }, 1669792.36, 4163881.14],
  [{ name: 'cylindrical', parallel: 10 }, 1644590.46, 3694972.35],
  [{ name: 'azimuthal', latitude: 40 }, 1362232.93, -442967.97],
  [{ name: 'albers', parallels: [30, 50] }, 1348660.51, -450421.18],
])('the saved projection %j keeps its meaning', async (shape, x, y) => {
  const { forward } = await createProjector({
    kind: 'globe',
    shape,
    seam: -10,
    centre: 170,
    degreesPerUnit: 1,
    sourceWest: -180,
  });
  expect(forward([-175, 35])).toEqual([expect.closeTo(x, 1), expect.closeTo(y, 1)]);
});

it('the manual says enough to read old files and new ones', async () => {
  const fresh = (await roundTrip(jitteredGrid({ columns: 7 }))).bytes;
  for (const bytes of [...Object.keys(fixtureSources).map(bytesOf), fresh]) {
    const read = readByTheManual(bytes);
    const dataset = await load(bytes);
    const { shapes, partGround, saved } = internalsOf(dataset);
    const corners = (rings) => rings.map((ring) => [...new Set(ring.map(String))].sort());
    expect(read.features.flat().map(corners)).toEqual(
      amalgamate(dataset)
        .toGeoJSON(0)
        .features.map(({ geometry }) => corners(geometry.coordinates)),
    );
    expect(read.columns).toEqual(
      dataset.fields.map(({ name, type }) =>
        dataset.column(name).map((cell) => (cell === null || type === 'string' ? cell : Number(cell))),
      ),
    );
    expect([read.ranks, read.drawnAreas, read.groundAreas, read.small, read.large]).toEqual(
      [shapes.ranks, shapes.partArea, partGround, saved.tree.small, saved.tree.large].map((list) => [
        ...list,
      ]),
    );
  }
});
