import { expect, it } from 'vitest';
import { NearSearch } from '../../src/topology/near.js';
import { seededRandom } from '../support/maps.js';

it.each([0, 0.5, 4])('visits once each pair of segments that brute force finds within %s', (reach) => {
  const random = seededRandom(7);
  const coords = [];
  const chains = Array.from({ length: 40 }, (_, ring) => {
    const start = coords.length / 2;
    coords.push(60 * random(), 60 * random());
    for (let step = ring % 10 ? 30 * random() : 400; step > 0; step--) {
      coords.push(coords.at(-2) + 2 * random() - 1, coords.at(-1) + 2 * random() - 1);
    }
    return { start, end: coords.length / 2 - 1, ring, part: ring >> 1 };
  });

  const points = new Uint32Array(coords.length / 2).map((_, i) => i);
  const search = new NearSearch(Float64Array.from(coords), points, reach);
  for (const { start, end, ring, part } of chains) search.addChain(start, end, end, ring, part);
  const found = [];
  const visit = (one, _to, _part, other) => found.push(`${Math.min(one, other)} ${Math.max(one, other)}`);
  expect(search.forEachPair(visit, () => {})).toBe(true);

  const segments = chains.flatMap(({ start, end, part }) =>
    [...points.subarray(start, end)].map((i) => ({ i, part })),
  );
  const isBeyond = (a, b) => Math.min(coords[a], coords[a + 2]) - Math.max(coords[b], coords[b + 2]) > reach;
  const isApart = (a, b) => isBeyond(a, b) || isBeyond(b, a);
  const expected = segments.flatMap((one) =>
    segments
      .filter(
        ({ i, part }) => part > one.part && !isApart(2 * i, 2 * one.i) && !isApart(2 * i + 1, 2 * one.i + 1),
      )
      .map(({ i }) => `${one.i} ${i}`),
  );
  expect(expected.length).toBeGreaterThan(50);
  expect(found.sort()).toEqual(expected.sort());
});

it.each([
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
])('finds a segment that is exactly within reach, at (%d, %d)', (x, y) => {
  const coords = Float64Array.of(0, 0, y, x, x, y, x + y, y + x);
  const visits = [1, 0.999].map((reach) => {
    const search = new NearSearch(coords, Uint32Array.of(0, 1, 2, 3), reach);
    for (const part of [0, 1]) search.addChain(2 * part, 2 * part + 1, 2 * part + 1, part, part);
    let count = 0;
    search.forEachPair(
      () => count++,
      () => {},
    );
    return count;
  });
  expect(visits).toEqual([1, 0]);
});

it('does not give up on a large map whose segments each have few others near', () => {
  const count = 40_000;
  const coords = new Float64Array(4 * count).map((_, i) => [i >> 2, 0, i >> 2, 1][i & 3]);
  const search = new NearSearch(
    coords,
    new Uint32Array(2 * count).map((_, i) => i),
    1.5,
  );
  for (let part = 0; part < count; part++) search.addChain(2 * part, 2 * part + 1, 2 * part + 1, part, part);
  let pairs = 0;
  expect(
    search.forEachPair(
      () => pairs++,
      () => {},
    ),
  ).toBe(true);
  expect(pairs).toBe(count - 1);
});
