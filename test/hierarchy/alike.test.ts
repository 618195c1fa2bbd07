import { describe, expect, it } from 'vitest';
import { faithfulnessOf } from '../../bench/core/faithfulness.js';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { ValueRanks } from '../../src/hierarchy/value-ranks.js';
import { box, jitteredGrid, mapOf, namedMaps, seededRandom } from '../support/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';

const SIDE = 30;
const random = seededRandom(7);
const grid = jitteredGrid({ columns: SIDE, rows: SIDE });
for (const [index, { properties }] of grid.features.entries()) {
  const [x, y] = [index % SIDE, Math.floor(index / SIDE)];
  const wave = Math.sin(x / 2.5 + y / 7) + Math.cos(y / 3) + 0.3 * (random() - 0.5);
  Object.assign(properties, {
    SKEWED: Math.exp(4 * wave),
    SIGNED: wave ** 3,
    BEFORE: 50 * x,
    AFTER: 50 * x + wave,
    PARTY: wave > 0.5 ? 'blue' : 'red',
    GAPPY: wave > 0.8 ? null : x,
    SAME: 0.1,
  });
}
const dataset = await load(grid, { projection: 'none' });
const mergesOf = (options, data = dataset) => {
  const { tree } = hierarchyInternals(amalgamate(data, { merge: 'alike', ...options }));
  return [[...tree.small], [...tree.large]];
};

/** How many features differ from their area, once both are put through `kindOf`. */
function misdrawn(options, kindOf) {
  const hierarchy = amalgamate(dataset, { merge: 'alike', ...options });
  const own = hierarchy.featureValues();
  return hierarchy
    .cut(0.008)
    .flatMap(({ features, value }) => features.filter((feature) => kindOf(own[feature]) !== kindOf(value)))
    .length;
}

describe("merge: 'alike'", () => {
  it.each([
    'SKEWED',
    { field: 'SKEWED', per: 'area' },
    { field: 'AFTER', minus: 'BEFORE' },
    { field: 'SIGNED', weight: 'POP' },
  ])('is truer to %j than merging that ignores it', (value) => {
    const [alike, blind] = [{}, { value: 0 }].map((weights) =>
      faithfulnessOf(amalgamate(dataset, { value, merge: 'alike', weights }), 0.008, false),
    );
    expect(alike.error).toBeLessThan(0.75 * blind.error);
    expect(alike.compactness).toBeGreaterThan(0.6 * blind.compactness);
    expect(alike.compactness).toBeLessThan(blind.compactness);
  });

  it.each([
    ['categories', 'PARTY', (party) => party],
    ['signs', 'SIGNED', Math.sign],
    ['gaps and data', 'GAPPY', (value) => value === null],
  ])('keeps %s apart', (_, value, kindOf) => {
    expect(misdrawn({ value }, kindOf)).toBeLessThan(misdrawn({ value, weights: { value: 0 } }, kindOf) / 3);
  });

  /** The smallest has a long border with area 1, and a short one with area 2. */
  const partnerOf = async (rows, options) => {
    const areas = [box(0, 0, 1, 2), box(-2, 0, 0, 2), box(0, 2, 1, 8)].map((ring) => [ring]);
    const map = mapOf(areas, (index) => rows[index]);
    return mergesOf(options, await load(map, { projection: 'none' }))[1][0];
  };
  const values = (...list) => list.map((V) => ({ V }));

  it.each([
    ['shape decides among equals', values(5, 5, 5), {}, 1],
    ['a like value outweighs it', values(100, 1, 100), {}, 2],
    ['so does a like total', values(100, 1, 100), { value: { field: 'V', aggregate: 'sum' } }, 2],
    ['data joins unlike data before a gap', values(1, null, 100), {}, 2],
    ['a gap joins a gap', values(null, 1, null), {}, 2],
    ['the border can be made to win', values(100, 1, 100), { weights: { boundary: 50 } }, 1],
    ['or the size', values(100, 1, 100), { weights: { area: 500 } }, 1],
    ['or the distance', values(100, 1, 100), { weights: { distance: 500 } }, 1],
    [
      'a city joins the neighbour that it outvotes',
      [
        { V: 'blue', W: 90 },
        { V: 'red', W: 100 },
        { V: 'red', W: 1 },
      ],
      { value: { field: 'V', weight: 'W' } },
      2,
    ],
  ])('%s', async (_, rows, options, partner) => {
    expect(await partnerOf(rows, { value: 'V', ...options })).toBe(partner);
  });

  it('finds no pattern in rounding noise, and none in the unit', () => {
    expect(mergesOf({ value: { field: 'SAME', weight: 'POP' } })).toEqual(mergesOf({}));
    expect(
      mergesOf({ value: { field: 'SKEWED', times: 1000, minCoverage: 1 }, weights: { area: 0.5 + 1e-15 } }),
    ).toEqual(mergesOf({ value: 'SKEWED' }));
  });

  it.each(namedMaps)('merges the smallest first, until each land mass is one: $name', async ({ build }) => {
    const data = await load(build());
    const { tree } = hierarchyInternals(amalgamate(data, { value: 'POP', merge: 'alike' }));
    const sizes = Array.from(tree.small, (node) => tree.area[node]);
    expect(sizes.every((size, at) => size >= (sizes[at - 1] ?? 0) && size <= tree.area[tree.large[at]])).toBe(
      true,
    );
    expect(tree.roots).toHaveLength(data.landMassCount);
  });

  it('keeps within regions', () => {
    const regions = dataset.column('REGION');
    const areas = amalgamate(dataset, { value: 'SKEWED', merge: 'alike', within: 'REGION' }).cut(1);
    expect(areas.map(({ features }) => new Set(features.map((one) => regions[one])).size)).toEqual(
      areas.map(() => 1),
    );
  });

  it('is asked for by name', () => {
    expect(mergesOf({ value: 'SKEWED', merge: null })).toEqual(
      mergesOf({ value: 'SKEWED', merge: 'compact' }),
    );
    expect(() => mergesOf({ merge: true })).toThrow(/"merge" must be one of compact, alike/);
  });

  it.runIf(hasShared)("has at most 0.75 of the default's error on the US counties", async () => {
    const counties = await load(sharedPath('data/us-counties.zip'));
    const [compact, alike] = ['compact', 'alike'].map((merge) =>
      faithfulnessOf(amalgamate(counties, { value: { field: 'POP', per: 'area' }, merge }), 0.002, true),
    );
    expect(compact.error).toBeCloseTo(0.166, 3);
    expect(alike.error / compact.error).toBeLessThan(0.75);
    expect(alike.compactness / compact.compactness).toBeGreaterThan(0.7);
    expect(alike.areas / compact.areas).toBeLessThan(1.15);
  });
});

it('ranks rise with the value, ties share one, and the tails are stretched', () => {
  const ranks = new ValueRanks(
    Float64Array.from({ length: 5000 }, (_, i) => (i < 1000 ? 0 : Math.exp(i / 300))),
  );
  const at = (i) => ranks.of(Math.exp(i / 300));
  for (let i = 1000; i < 4990; i += 10) expect(at(i + 10)).toBeGreaterThan(at(i));
  expect(at(2500)).toBeCloseTo(0.5, 2);
  expect(ranks.of(0)).toBeCloseTo(0.1 + 0.03 * Math.log(1 / 9), 2);
  expect(at(4999) - at(4900)).toBeGreaterThan(3 * (at(2599) - at(2500)));
  expect([ranks.of(Number.NaN), new ValueRanks(Float64Array.of(Number.NaN)).of(1)]).toEqual([
    Number.NaN,
    Number.NaN,
  ]);
});
