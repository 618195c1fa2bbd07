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
