import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { traceOutline } from '../../src/dataset/geojson.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { mend } from '../../src/rings/mend.js';
import { damages } from '../support/damage.js';
import { box, hole, jitteredGrid, mapOf, namedMaps, ring, seededRandom } from '../support/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { faultsOf, planarArea } from './validity.js';

const SHARES = [0, 0.01, 0.03, 0.1, 0.3, 1];
const totalOf = (features) => features.reduce((sum, { geometry }) => sum + planarArea(geometry), 0);

/** Checks every cut, and gives the area of each, and how many outlines were redrawn in all. */
async function exported(source, options = {}, shares = SHARES) {
  const hierarchy = amalgamate(await load(source, options), { value: 'POP' });
  const { data, outlines } = hierarchyInternals(hierarchy);
  let redrawn = 0;
  const totals = shares.map((share) => {
    const { features } = hierarchy.toGeoJSON(share);
    for (const { id, geometry } of features) {
      if (JSON.stringify(geometry) !== JSON.stringify(traceOutline(id, data.topology, outlines))) redrawn++;
    }
    expect(faultsOf({ features })).toEqual([]);
    return totalOf(features);
  });
  return { totals, redrawn };
}

async function expectUntouched(source, shares = SHARES) {
  const { totals, redrawn } = await exported(source, {}, shares);
  expect(redrawn).toBe(0);
  for (const total of totals) expect(total / totals[0]).toBeCloseTo(1, 9);
}

describe('exported polygons are valid', () => {
  it.each(namedMaps.slice(0, -1))('as they are, for $name', ({ build }) => expectUntouched(build()));

  it('as they are, where holes touch each other and the shell', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = seededRandom(seed);
      const cells = Array.from({ length: 64 }, (_, i) => [box(i % 8, i >> 3, (i % 8) + 1, (i >> 3) + 1)]);
      await expectUntouched(mapOf(cells.filter(() => random() < 0.75)));
    }
  });

  it.skipIf(!hasShared).each(['wales', 'us-counties'])('as they are, for %s', (name) =>
    expectUntouched(sharedPath(`data/${name}.zip`), [0.001, 1]),
  );

  it.each(damages)('for a map with $name, repaired or not', async ({ apply }) => {
    for (const [seed, snap] of [
      [1, 2e-5],
      [2, 2e-5],
      [3, 3e-6],
    ]) {
      const clean = jitteredGrid({ columns: 5, seed });
      const { totals } = await exported(apply(clean, 1e-5, seed), { snap });
      for (const total of totals) expect(total / totalOf(clean.features)).toBeCloseTo(1, 2);
    }
  });

  it.each([
    ['a shell that loops round a hole', 14, [ring(0, 0, 2, 0, 1, 2, 3, 2, 2, 0, 4, 0, 4, 4, 0, 4)]],
    ['a bow tie', 8, [ring(0, 0, 4, 4, 4, 0, 0, 4)]],
    ['a spike', 16, [ring(0, 0, 4, 0, 4, 4, 2, 4, 2, 6, 2, 4, 0, 4)]],
    ['a hole that touches the middle of a side', 14, [box(0, 0, 4, 4), hole(ring(2, 0, 3, 2, 1, 2))]],
    ['a hole that cuts the shell in two', 12, [box(0, 0, 4, 4), hole(ring(2, 0, 3, 2, 2, 4, 1, 2))]],
    ['a hole along a side', 14, [box(0, 0, 4, 4), hole(box(0, 1, 2, 2))]],
    ['holes that overlap', 13, [box(0, 0, 4, 4), hole(box(1, 1, 2.5, 2.5)), hole(box(2, 2, 3, 3))]],
  ])('for a source with %s', async (_, area, rings) => {
    const { totals } = await exported(mapOf([rings, [box(4, 0, 8, 4)]]));
    expect(totals).toEqual(SHARES.map(() => expect.closeTo(area + 16, 9)));
  });

  it('where merged neighbours overlap, which then count once', async () => {
    const hook = ring(2, 0, 5, 0, 5, 4, 1, 4, 1, 1.5, 1.5, 1.5, 1.5, 3, 3, 3, 2, 2);
    const { totals, redrawn } = await exported(mapOf([[box(0, 0, 2, 2)], [hook]]), {}, [0, 1]);
    expect([totals[0] - totals[1], redrawn]).toEqual([0.25, 1]);
  });
});

it('gives up on an outline with no inside', () => {
  expect(mend({ type: 'Polygon', coordinates: [ring(0, 0, 1, 1, 2, 2)] })).toBeNull();
});
