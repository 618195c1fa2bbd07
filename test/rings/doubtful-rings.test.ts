import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { box, mapOf } from '../support/maps.js';

async function opened(points, options = {}, crs?) {
  const source = { ...mapOf([[points]]), ...(crs && { crs: { type: 'name', properties: { name: crs } } }) };
  const dataset = await load(source, options);
  const area = amalgamate(dataset)
    .cut(0)
    .reduce((sum, { groundArea }) => sum + groundArea, 0);
  return { area, codes: dataset.warnings.map(({ code }) => code) };
}

const divided = (corners, pieces) =>
  corners.flatMap(([x, y], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    return Array.from({ length: pieces }, (_, k) => [
      x + ((toX - x) * k) / pieces,
      y + ((toY - y) * k) / pieces,
    ]);
  });

it('warns of an edge that may be meant to cross 180°', async () => {
  expect((await opened(box(150, -20, -140, 10))).codes).toEqual(['long-edges']);
});

it.each([
  ['a frame round the world', box(-180, -80, 180, 80), {}],
  ['half the world', box(-90, 0, 90, 10), {}],
  ['a plan', box(150, -20, -140, 10), { projection: 'none' }],
])('does not warn of %s', async (_, points, options) => {
  expect((await opened(points, options)).codes).toEqual([]);
});

it('finds twists that cancel, however many points a small map gives them', async () => {
  const corners = [
    [0, 0],
    [2, 2],
    [4, 0],
    [4, 1.7],
    [2, -0.3],
    [0, 1.7],
  ];
  // Two triangles of 0.7225 and a kite of 2.645.
  expect(await opened(divided(corners, 31), { projection: 'none' })).toEqual({
    area: expect.closeTo(4.09, 9),
    codes: ['self-crossing-rings'],
  });
});

it('does not take every code of the 4000s for degrees from Greenwich', async () => {
  // A grad is 0.9°, which at 45.45° north is 100.03 km along a meridian and 70.40 km along a parallel.
  expect(await opened(box(0, 50, 1, 51), {}, 'EPSG:4807')).toEqual({
    area: expect.closeTo(7042, -1),
    codes: [],
  });
  const square = box(32_499_500, 5_800_000, 32_500_500, 5_801_000);
  expect(await opened(square, {}, 'EPSG:4647')).toEqual({
    area: expect.closeTo(1 / 0.9996 ** 2, 4),
    codes: [],
  });
});

it('gives a bow tie the same area however its straight sides are divided', async () => {
  const corners = [
    [0.1, 0.2],
    [4.1, 3.2],
    [4.1, 0.2],
    [0.1, 3.2],
  ];
  for (let pieces = 1; pieces < 60; pieces++) {
    const { area } = await opened(divided(corners, pieces), { projection: 'none' });
    expect(area, `${pieces} pieces`).toBeCloseTo(6, 9);
  }
});
