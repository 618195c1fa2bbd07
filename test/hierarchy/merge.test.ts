import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { box, jitteredGrid, mapOf } from '../support/maps.js';
import { signedArea, sumOf } from '../support/planar.js';

const lengthOf = ([[x0, y0], [x1, y1]]) => Math.hypot(x1 - x0, y1 - y0);

function regionOf({ geometry, properties }, id) {
  const [ring] = geometry.coordinates;
  const sides = ring.slice(1).map((point, i) => [ring[i], point]);
  const fans = sides.map((side) => [ring[0], ...side]);
  const area = signedArea(ring);
  const center = [0, 1].map(
    (axis) => sumOf(fans, (fan) => (signedArea(fan) * sumOf(fan, (p) => p[axis])) / 3) / area,
  );
  const borders = new Map(sides.map((side) => [side.map(String).sort().join(), lengthOf(side)]));
  return { id, area, center, borders, values: [properties.POP] };
}

/** The paper's procedure, word for word and slowly. */
function mergeByBruteForce(map, weights) {
  let regions = map.features.map(regionOf);
  const points = map.features.flatMap(({ geometry }) => geometry.coordinates[0]);
  const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);
  const [width, height] = [0, 1].map((axis) => spread(points.map((point) => point[axis])));
  const longest = Math.max(...regions.map(({ borders }) => sumOf([...borders.values()])));
  const range = spread(regions.map(({ values }) => values[0]));
  const mean = ({ values }) => sumOf(values) / values.length;
  const shared = (one, other) =>
    sumOf([...one.borders], ([key, length]) => (other.borders.has(key) ? length : 0));
  const least = (items, measure) =>
    items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
  const merges = [];
  while (regions.length > 1) {
    const small = least(regions, ({ area }) => area);
    const large = least(
      regions.filter((other) => other !== small && shared(small, other) > 0),
      (other) =>
        (weights.area * other.area) / (width * height) +
        (weights.distance * lengthOf([small.center, other.center])) / Math.hypot(width, height) +
        (weights.value * Math.abs(mean(small) - mean(other))) / range +
        weights.boundary * (1 - shared(small, other) / longest),
    );
    const area = small.area + large.area;
    regions = regions.filter((region) => region !== small && region !== large);
    regions.push({
      id: map.features.length + merges.length,
      area,
      center: [0, 1].map(
        (axis) => (small.center[axis] * small.area + large.center[axis] * large.area) / area,
      ),
      borders: new Map([...small.borders, ...large.borders]),
      values: [...small.values, ...large.values],
    });
    merges.push([small.id, large.id]);
  }
  return merges;
}

async function mergesOf(map, options) {
  const { tree } = hierarchyInternals(amalgamate(await load(map, { projection: 'none' }), options));
  return Array.from(tree.small, (small, i) => [small, tree.large[i]]);
}

describe('the merge order', () => {
  it.each([
    undefined,
    { area: 1, distance: 0, value: 0, boundary: 0 },
    { area: 0, distance: 1, value: 0, boundary: 0 },
    { area: 0, distance: 0, value: 1, boundary: 0.001 },
    { area: 0, distance: 0, value: 0, boundary: 1 },
    { area: 3, distance: 2, value: 0.1, boundary: 0.3 },
  ])("equals the paper's procedure under the weights %j", async (weights) => {
    for (const seed of [1, 2, 3]) {
      const map = jitteredGrid({ columns: 9, rows: 7, seed });
      const expected = mergeByBruteForce(
        map,
        weights ?? { area: 1 / 2, distance: 1 / 6, value: 1 / 6, boundary: 1 / 6 },
      );
      expect(await mergesOf(map, { value: 'POP', weights })).toEqual(expected);
    }
  });

  it('breaks ties by index', async () => {
    const row = mapOf([[box(1, 0, 2, 1)], [box(2, 0, 3, 1)], [box(0, 0, 1, 1)]]);
    expect(await mergesOf(row, {})).toEqual([
      [0, 1],
      [2, 3],
    ]);
  });

  it.each([
    ['a value joins an unlike value before no data', [10, null, 19, 20], 2],
    ['a value finds no data as unlike as the far end of the range', [10, null, 20, 15], 1],
    ['no data joins no data', [null, 10, null, 20], 2],
    ['a category joins its own', ['b', 'a', 'b', 'c'], 2],
    ['a category finds all others equally unlike', ['a', 'c', 'b', 'd'], 1],
  ])('by value alone: %s', async (_, values, partner) => {
    // The smallest lies between areas 1 and 2, of which a tie takes the first.
    const row = [box(0, 0, 1, 1), box(-2, 0, 0, 1), box(1, 0, 3, 1), box(3, 0, 5, 1)];
    const map = mapOf(
      row.map((ring) => [ring]),
      (index) => ({ V: values[index] }),
    );
    const weights = { area: 0, distance: 0, value: 1, boundary: 0 };
    expect((await mergesOf(map, { value: 'V', weights }))[0]).toEqual([0, partner]);
  });

  it.each([
    { area: -1 },
    { size: 1 },
    { value: Number.NaN },
    { area: 0, distance: 0, value: 0, boundary: 0 },
    3,
  ])('refuses the weights %j', async (weights) => {
    await expect(mergesOf(jitteredGrid({ columns: 2 }), { weights })).rejects.toMatchObject({
      code: 'bad-option',
    });
  });
});
