import { expect, it } from 'vitest';
import { findColumn } from '../../src/columns/column.js';
import { load } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { originOf } from '../../src/mesh/detail.js';
import { restingOrder } from '../../src/mesh/orders.js';
import { Regions } from '../../src/regions/regions.js';
import { lookAt, SIZE } from '../layer/support.js';
import { box, hole, jitteredGrid, mapOf } from '../support/maps.js';
import { distanceToLine, sumOf } from '../support/planar.js';

/** In pixels: the borders as drawn, and the sides that two features of different regions both have. */
async function bordersOf(source, look) {
  const data = internalsOf(await load(source, { projection: 'none' }));
  const view = lookAt(data.shapes.box, look);
  const { detail } = restingOrder(view, 0);
  const ends = new Regions(data, findColumn(data.columns, 'REGION')).bordersIn(detail);
  const [x, y] = originOf(detail);
  const pixelAt = (i) => view.toPixel([x + ends[i] * detail.tolerance, y + ends[i + 1] * detail.tolerance]);
  const drawn = Array.from({ length: ends.length / 4 }, (_, i) => [pixelAt(4 * i), pixelAt(4 * i + 2)]);

  const regionOfSide = new Map();
  const expected = [];
  for (const { geometry, properties } of source.features) {
    for (const side of geometry.coordinates.flatMap((ring) => ring.slice(1).map((to, i) => [ring[i], to]))) {
      const key = side.map(String).sort().join();
      if (!regionOfSide.has(key)) regionOfSide.set(key, properties.REGION);
      else if (regionOfSide.get(key) !== properties.REGION) expected.push(side.map(view.toPixel));
    }
  }
  return { drawn, expected };
}

const isOnScreen = ([x, y]) => x >= 0 && x <= SIZE.width && y >= 0 && y <= SIZE.height;
const lengthOf = (sides) => sumOf(sides, ([[x0, y0], [x1, y1]]) => Math.hypot(x1 - x0, y1 - y0));
const farthest = (from, to) =>
  Math.max(
    ...from
      .flat()
      .filter(isOnScreen)
      .map((point) => Math.min(...to.map((side) => distanceToLine(point, side)))),
  );

it.each([0.7, 4])(
  'borders lie within a quarter of a pixel of where two regions meet, at zoom %d',
  async (zoom) => {
    const source = jitteredGrid({ columns: 14, rows: 9, wiggle: 12 });
    for (const [i, { properties }] of source.features.entries()) if (i % 17 === 0) properties.REGION = null;
    const { drawn, expected } = await bordersOf(source, { zoom });
    expect(drawn.length).toBeGreaterThan(20);
    expect(drawn.length).toBeLessThan(expected.length);
    expect(farthest(drawn, expected)).toBeLessThan(0.25);
    expect(farthest(expected, drawn)).toBeLessThan(0.25);
  },
);

it('an enclave is drawn round once, and a coast is not drawn', async () => {
  const source = mapOf([[box(0, 0, 40, 30), hole(box(10, 10, 20, 20))], [box(10, 10, 20, 20)]], (i) => ({
    REGION: `R${i}`,
  }));
  expect(lengthOf((await bordersOf(source, {})).drawn)).toBeCloseTo(400, 2);
});

it('a long border keeps its place at a zoom of ten million', async () => {
  const source = mapOf([[box(0, 0, 20, 30)], [box(20, 0, 40, 30)]], (i) => ({ REGION: `R${i}` }));
  const { drawn } = await bordersOf(source, { zoom: 1e7, at: [0.5 + 1e-8, 0.3] });
  expect(drawn.flat().map(([x]) => Math.round(x))).toEqual([160, 160]);
  expect(lengthOf(drawn)).toBeCloseTo(SIZE.height + 16, 1);
});
