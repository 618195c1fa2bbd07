import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { box, jitteredGrid, mapOf, seededRandom } from '../support/maps.js';
import { sumOf } from '../support/planar.js';

/** A strip of three features. Three quarters of the first lie on the strip, and a quarter on an island. */
const rows = [
  { V: 40, W: 1, D: 8, KIND: 'wood', WET: true },
  { V: 10, W: 3, D: 2, KIND: 'town', WET: false },
  { V: null, W: 5, D: 100, KIND: 'town', WET: null },
];
const strip = mapOf(
  [[[box(1000, 0, 1003, 1)], [box(1000, 5, 1001, 6)]], [box(1003, 0, 1005, 1)], [box(1005, 0, 1009, 1)]],
  (index) => rows[index],
);
const stripData = await load(strip);
const cutOf = (value, share) => amalgamate(stripData, { value }).cut(share);

describe('the value of a merged area', () => {
  it.each([
    ['V', (0.75 * 40 + 10) / 1.75, 40],
    [{ field: 'V', aggregate: 'sum' }, 0.75 * 40 + 10, 40],
    [{ field: 'V', weight: 'W' }, (0.75 * 40 + 3 * 10) / (0.75 + 3), 40],
    [{ field: 'V', weight: 'area' }, (3 * 40 + 2 * 10) / 5, 40],
    [{ field: 'V', per: 'D' }, (0.75 * 40 + 10) / (0.75 * 8 + 2), 5],
    [{ field: 'V', per: 'area' }, (0.75 * 40 + 10) / 5, 10],
    [{ field: 'V', per: 'area', aggregate: 'sum' }, (0.75 * 40 + 10) / 5, 10],
    [{ field: 'V', aggregate: 'min' }, 10, 40],
    [{ field: 'V', aggregate: 'max' }, 40, 40],
    [{ field: 'V', aggregate: 'min', per: 'area' }, 5, 10],
    [{ field: 'WET', aggregate: 'mean' }, 0.75 / 1.75, 1],
  ])(
    "under %j follows its parts' shares, and an island shows its feature's own",
    (value, mainland, island) => {
      const [small, large] = cutOf(value, 1);
      expect(large.value).toBeCloseTo(mainland, 12);
      expect(small.value).toBeCloseTo(island, 12);
    },
  );

  it('is the commonest category, with the range of a number beside it', () => {
    expect(cutOf('KIND', 1).map(({ value, min }) => [value, min])).toEqual([
      ['wood', null],
      ['town', null],
    ]);
    expect(cutOf('WET', 1).map(({ value }) => value)).toEqual([true, false]);
    expect(cutOf('V', 1)[1]).toMatchObject({
      features: [0, 1, 2],
      min: 10,
      max: 40,
      groundArea: 9,
      share: 0.9,
    });
  });

  it("is each feature's own where nothing is merged, and null for no data", () => {
    expect(cutOf({ field: 'V', aggregate: 'sum' }, 0).map(({ value }) => value)).toEqual([40, 40, 10, null]);
    expect(amalgamate(stripData, { value: { field: 'V', per: 'D' } }).featureValues()).toEqual([5, 5, null]);
    expect(cutOf(undefined, 1).map(({ value, min, max }) => [value, min, max])).toEqual(
      Array(2).fill([null, null, null]),
    );
  });

  it('is null for a ratio whose divisor is zero', async () => {
    const map = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], (index) => ({ D: 2 * index }));
    const hierarchy = amalgamate(await load(map), { value: { field: 'POP', per: 'D' } });
    expect(hierarchy.cut(0).map(({ value }) => value)).toEqual([null, 100]);
    expect(hierarchy.cut(1)).toMatchObject([{ value: 150, min: 100, max: 100 }]);
  });

  it('is exactly the value that all its members have', async () => {
    const map = jitteredGrid({ columns: 9 });
    for (const { properties } of map.features) properties.RATE = 0.1;
    const areas = amalgamate(await load(map), { value: { field: 'RATE', weight: 'area' } }).cut(0.05);
    expect(new Set(areas.map(({ value }) => value))).toEqual(new Set([0.1]));
  });

  it('is the decimal that it reads as', async () => {
    const map = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], (index) => ({ RATE: [0.1, 0.2][index] }));
    expect(amalgamate(await load(map), { value: 'RATE' }).cut(1)[0].value).toBe(0.15);
  });

  it('equals a count of the votes, for a weighted mode', async () => {
    const random = seededRandom(4);
    const map = jitteredGrid({ columns: 25 });
    for (const { properties } of map.features)
      properties.PARTY = random() < 0.1 ? null : `P${Math.floor(7 * random())}`;
    const hierarchy = amalgamate(await load(map), {
      value: { field: 'PARTY', weight: 'POP' },
      weights: { value: 0 },
    });
    for (const { features, value } of [0.01, 0.1, 1].flatMap((share) => hierarchy.cut(share))) {
      const members = features
        .map((feature) => map.features[feature].properties)
        .filter(({ PARTY }) => PARTY);
      const votes = (party) => sumOf(members, ({ PARTY, POP }) => (PARTY === party ? POP : 0));
      expect(votes(value)).toBe(Math.max(0, ...members.map(({ PARTY }) => votes(PARTY))));
    }
  });

  it.each([
    [7, 3],
    [3, 7],
    [7, 3, 3, 7],
    [3, 9, 7, 7, 9, 3],
  ])('is the lowest of the modes that tie, among %d, %d and any more', async (...values) => {
    const map = mapOf(
      values.map((_, i) => [box(i, 0, i + 1, 1)]),
      (index) => ({ V: values[index] }),
    );
    const hierarchy = amalgamate(await load(map), { value: { field: 'V', aggregate: 'mode' } });
    expect(hierarchy.cut(1)).toMatchObject([{ value: 3 }]);
  });

  it('takes a weight of zero and a negative divisor, but no negative weight', async () => {
    const map = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], (index) => ({ W: index, D: -1 }));
    const dataset = await load(map);
    const valueBy = (more) => amalgamate(dataset, { value: { field: 'POP', ...more } }).cut(1)[0].value;
    expect([valueBy({ weight: 'W' }), valueBy({ per: 'D' })]).toEqual([200, -150]);
    expect(() => valueBy({ weight: 'D' })).toThrow(/"D" has negative numbers/);
  });

  it.each([
    ['NOPE', 'unknown-field', /no field "NOPE".*"KIND"/],
    [{ field: 'V', per: 'NOPE' }, 'unknown-field', /NOPE/],
    [{ field: 'KIND', aggregate: 'sum' }, 'bad-option', /holds text/],
    [{ field: 'V', per: 'KIND' }, 'bad-option', /per needs numbers/],
    [{ field: 'V', aggregate: 'median' }, 'bad-option', /median/],
    [{ field: 'V', aggregate: 'sum', weight: 'W' }, 'bad-option', /no weight/],
    [7, 'bad-option', /name of a field/],
  ])('refuses %j', (value, code, message) => {
    expect(() => cutOf(value, 1)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });
});
