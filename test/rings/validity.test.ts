import clipping from 'polygon-clipping';
import { expect, it } from 'vitest';
import { mend } from '../../src/rings/mend.js';
import { isValid } from '../../src/rings/validity.js';
import { box, hole, seededRandom } from '../support/maps.js';
import { signedArea } from '../support/planar.js';
import { faultsOf, planarArea } from './validity.js';

const multi = (coordinates) => ({ type: 'MultiPolygon' as const, coordinates });
const faults = (geometry) => faultsOf({ features: [{ id: 0, geometry }] });

/** On so small a grid, rings touch, cross at corners and run together all the time. */
function scribbles(count) {
  const random = seededRandom(7);
  const upTo = (n) => Math.floor(random() * n);
  const scribble = (sign) => {
    const [size, from] = sign > 0 ? [7, 0] : [3, upTo(5)];
    const points = Array.from({ length: 3 + upTo(2) ** 2 * upTo(3) }, (): [number, number] => [
      from + upTo(size),
      from + upTo(size),
    ]);
    const ring = [...points, points[0]];
    return signedArea(ring) * sign < 0 ? ring.reverse() : ring;
  };
  return Array.from({ length: count }, () =>
    Array.from({ length: 1 + upTo(2) }, (_, i) => [
      i === 0 && upTo(2) ? box(0, 0, 6, 6) : scribble(1),
      ...Array.from({ length: upTo(4 - 2 * i) }, () => scribble(-1)),
    ]),
  );
}

it('judges random polygons as JTS does', () => {
  const cases = scribbles(6000);
  const verdicts = cases.map((polygons) => faults(multi(polygons)).length === 0);
  expect(cases.filter((polygons, i) => isValid(polygons) !== verdicts[i])).toEqual([]);
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(500);
  expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(500);
});

it.each([
  [
    'an island in a lake',
    true,
    [
      [box(0, 0, 9, 9), hole(box(1, 1, 8, 8))],
      [box(2, 2, 7, 7), hole(box(3, 3, 4, 4))],
    ],
  ],
  [
    'a pond given to the wrong shell',
    false,
    [[box(0, 0, 9, 9), hole(box(1, 1, 8, 8)), hole(box(3, 3, 4, 4))], [box(2, 2, 7, 7)]],
  ],
  ['a shell on land', false, [[box(0, 0, 9, 9)], [box(2, 2, 7, 7)]]],
  ['a clockwise shell', false, [[hole(box(0, 0, 9, 9))]]],
])('judges %s', (_, verdict, polygons) => expect(isValid(polygons)).toBe(verdict));

it('mends nearly all random polygons round the same ground, and none wrongly', () => {
  const cases = scribbles(1000).filter((polygons) => polygons.flat().every((ring) => signedArea(ring) !== 0));
  const results = cases.map((polygons) => ({ polygons, mended: mend(multi(polygons)) }));
  for (const { polygons, mended } of results.filter(({ mended }) => mended)) {
    expect(faults(mended)).toEqual([]);
    expect(planarArea(mended)).toBeCloseTo(planarArea(multi(clipping.union(polygons))), 9);
  }
  expect(results.filter(({ mended }) => !mended).length).toBeLessThan(cases.length / 50);
});
