import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals, membersOf } from '../../src/dataset/hierarchy.js';
import { box, jitteredGrid, mapOf, seededRandom } from '../support/maps.js';
import { sumOf } from '../support/planar.js';

const random = seededRandom(11);
const whole = (most) => 1 + Math.floor(most * random());
const grid = jitteredGrid({ columns: 12 });
for (const { properties } of grid.features) {
  Object.assign(properties, {
    DEAD: random() < 0.3 ? null : whole(20),
    ALIVE: whole(5000),
    DEAD0: random() < 0.1 ? null : whole(20),
    ALIVE0: whole(5000),
    PARTY: random() < 0.2 ? null : `P${whole(3)}`,
  });
}
const dataset = await load(grid);
const rowsOf = ({ features }) => features.map((feature) => grid.features[feature].properties);
const total = (rows, name) => sumOf(rows, (row) => row[name]);
const areasOf = (hierarchy) => [0, 0.02, 0.1, 1].flatMap((share) => hierarchy.cut(share));

/** Squares in a row, the i-th of which is i + 1 wide. */
async function strip(rows, value) {
  const areas = rows.map((_, i) => [box(1000 + (i * (i + 1)) / 2, 0, 1000 + ((i + 1) * (i + 2)) / 2, 1)]);
  return amalgamate(await load(mapOf(areas, (index) => rows[index])), { value });
}

describe('minus, times and minCoverage', () => {
  it.each(['compact', 'alike'])(
    "follow from each area's sums, over the features that have both sides: %s",
    (merge) => {
      const minus = { field: 'DEAD0', per: 'ALIVE0' };
      const value = { field: 'DEAD', per: 'ALIVE', minus, times: 1e5, minCoverage: 0.5 };
      const areas = areasOf(amalgamate(dataset, { value, merge }));
      for (const area of areas) {
        const known = rowsOf(area).filter(({ DEAD, DEAD0 }) => DEAD !== null && DEAD0 !== null);
        const coverage = total(known, 'ALIVE') / total(rowsOf(area), 'ALIVE');
        const change =
          total(known, 'DEAD') / total(known, 'ALIVE') - total(known, 'DEAD0') / total(known, 'ALIVE0');
        expect(area.coverage).toBeCloseTo(coverage, 12);
        expect(area.value).toEqual(coverage < 0.5 ? null : expect.closeTo(1e5 * change, 6));
      }
      expect(areas.some(({ value, coverage }) => value === null && coverage > 0)).toBe(true);
    },
  );

  const years = [
    { A: 14.1, B: 14, W: 1 },
    { A: 0.07, B: 0.3, W: 3 },
  ];
  it.each([
    [{ minus: 'B' }, [0.1, -0.23], -0.065],
    [{ minus: { field: 'B' }, aggregate: 'sum' }, [0.1, -0.23], -0.13],
    [{ minus: 'B', weight: 'W' }, [0.1, -0.23], -0.1475],
    [{ minus: 'A', per: 'W' }, [0, 0], 0],
    [{ minus: { field: 'B' }, per: 'W' }, [0.1, expect.closeTo(0.07 / 3 - 0.3, 12)], -3.6075],
    [
      { minus: { field: 'B' }, per: 'W', aggregate: 'sum' },
      [0.1, expect.closeTo(0.07 / 3 - 0.3, 12)],
      -3.6075,
    ],
    [{ times: 100 }, [1410, 7], 708.5],
    [{ times: 100, aggregate: 'min' }, [1410, 7], 7],
  ])('give the decimals that %j reads as', async (more, own, merged) => {
    const hierarchy = await strip(years, { field: 'A', ...more });
    expect([hierarchy.featureValues(), hierarchy.cut(1)[0].value]).toEqual([own, merged]);
  });

  it('take a boolean for 0 or 1', async () => {
    const hierarchy = await strip([{ A: true }, { A: false }], { field: 'A', times: 100 });
    expect(hierarchy.cut(1)).toMatchObject([{ value: 50, min: 0, max: 100 }]);
  });

  it.each([
    [{ times: 0 }, /"times" must be a number above 0/],
    [{ times: '100' }, /"times"/],
    [{ minCoverage: 50 }, /"minCoverage" must be a number from 0 to 1/],
    [{ minus: 3 }, /minus must be the name of a field/],
    [{ minus: 'NOPE' }, /no field "NOPE"/],
    [{ minus: 'PARTY' }, /"PARTY" does not hold/],
    [{ field: 'PARTY', times: 2 }, /"PARTY" does not hold/],
    [{ minus: 'DEAD0', aggregate: 'mode' }, /Modes cannot be subtracted/],
    [{ minus: { field: 'DEAD0', times: 2 } }, /cannot stand inside minus/],
  ])('refuse %j', (more, message) => {
    expect(() => amalgamate(dataset, { value: { field: 'DEAD', ...more } })).toThrow(message);
  });
});

describe('coverage', () => {
  const rows = [
    { V: 1, W: 6, U: 6 },
    { V: 2, W: 2, U: 2 },
    { V: null, W: 2, U: null },
  ];
  it.each([
    [{}, 2 / 3],
    [{ aggregate: 'sum' }, 2 / 3],
    [{ weight: 'W' }, 0.8],
    [{ per: 'W' }, 0.8],
    [{ per: 'area' }, 0.5],
    [{ weight: 'U' }, 2 / 3],
    [{ field: 'W' }, 1],
  ])('under %j is %d', async (more, coverage) => {
    const hierarchy = await strip(rows, { field: 'V', ...more, minCoverage: coverage });
    expect(hierarchy.cut(1)).toMatchObject([
      { coverage: expect.closeTo(coverage, 12), value: expect.any(Number) },
    ]);
  });

  it('is 0 with no value', () => {
    expect(new Set(areasOf(amalgamate(dataset)).map(({ coverage }) => coverage))).toEqual(new Set([0]));
  });
});

it("the winning share is that of the winner's votes", () => {
  const hierarchy = amalgamate(dataset, { value: { field: 'PARTY', weight: 'ALIVE' } });
  const { winningShare } = hierarchyInternals(hierarchy).values;
  for (const area of areasOf(hierarchy)) {
    const voted = rowsOf(area).filter(({ PARTY }) => PARTY);
    const won = voted.filter(({ PARTY }) => PARTY === area.value);
    expect(winningShare[area.id]).toEqual(
      voted.length > 0 ? expect.closeTo(total(won, 'ALIVE') / total(voted, 'ALIVE'), 12) : Number.NaN,
    );
  }
});

it.each([
  [{ field: 'DEAD', weight: 'ALIVE', per: 'ALIVE0' }, 'ALIVE'],
  [{ field: 'DEAD', per: 'ALIVE0' }, 'ALIVE0'],
  [{ field: 'DEAD', per: 'area' }, 'DEAD'],
  [{ field: 'ALIVE', aggregate: 'sum' }, 'ALIVE'],
  ['ALIVE', 'the ground'],
])('the weightiest members under %j go by %s', (value, name) => {
  const hierarchy = amalgamate(dataset, { value });
  const members = membersOf(hierarchyInternals(hierarchy));
  const ground = hierarchy.cut(0).map(({ groundArea }) => groundArea);
  const weightOf = (feature) => grid.features[feature].properties[name] ?? 0;
  const leading = members.leadingParts();
  for (const { id, features } of areasOf(hierarchy)) {
    const sorted = features.toSorted((a, b) => weightOf(b) - weightOf(a) || ground[b] - ground[a]);
    expect([members.weightiest(id, 3), leading[id]]).toEqual([sorted.slice(0, 3), sorted[0]]);
  }
});

it('a feature with two parts in an area is one member', async () => {
  const map = mapOf([[[box(0, 0, 3, 1)], [box(4, 0, 6, 1)]], [box(3, 0, 4, 1)]]);
  const hierarchy = amalgamate(await load(map));
  expect(membersOf(hierarchyInternals(hierarchy)).weightiest(hierarchy.cut(1)[0].id, 2)).toEqual([0, 1]);
});

describe('fillWeights', () => {
  const value = { field: 'V', weight: 'W', fillWeights: true };
  const rows = (weight) => [
    { V: 10, W: weight },
    { V: 20, W: weight },
    { V: 50, W: 2 },
    { V: 0, W: 94 },
  ];
  const valuesAt = (hierarchy, share) => hierarchy.cut(share).map((area) => area.value);

  it.each([[null], [0]])('gives the least weight to features whose own is %s', async (weight) => {
    const filled = await strip(rows(weight), value);
    expect(valuesAt(filled, 0.15)).toEqual([50, 0, 15]);
    expect(valuesAt(filled, 1)).toEqual([(2 * (10 + 20 + 50)) / 100]);
    expect(valuesAt(await strip(rows(weight), { ...value, fillWeights: false }), 0.15)).toEqual([
      50,
      0,
      null,
    ]);
  });

  it('weighs both sides of a difference, and all alike if none has a weight', async () => {
    const change = await strip(
      [
        { V: 10, U: 1, W: 0 },
        { V: 20, U: 3, W: null },
      ],
      { ...value, minus: 'U' },
    );
    expect(valuesAt(change, 1)).toEqual([13]);
  });

  it('leaves a gap its share of the coverage', async () => {
    const hierarchy = await strip(
      [
        { V: null, W: null },
        { V: 20, W: null },
        { V: 5, W: 7 },
      ],
      value,
    );
    expect(hierarchy.cut(1)[0].coverage).toBeCloseTo(2 / 3, 12);
  });

  it('is true or false', async () => {
    await expect(strip(rows(1), { ...value, fillWeights: 'yes' })).rejects.toThrow(
      '"fillWeights" must be true or false',
    );
  });
});
