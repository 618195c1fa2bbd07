import clipping from 'polygon-clipping';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { validateCut } from '../support/cuts.js';
import { box, hole, jitteredGrid, mapOf, namedMaps, ring, ringRoundLake } from '../support/maps.js';
import { polygonArea, polygonsOf, signedArea, sumOf } from '../support/planar.js';

const SHARES = [0, 1e-5, 0.001, 0.01, 0.05, 0.2, 0.5, 1];
const grids = [1, 2, 3].map((seed) => ({
  name: `generated grid ${seed}`,
  build: () => jitteredGrid({ columns: 14, rows: 11, seed }),
  parts: 154,
  landMasses: 1,
}));

async function merged(map, options = {}) {
  const dataset = await load(map, { projection: 'none' });
  return amalgamate(dataset, { value: { field: 'POP', aggregate: 'sum' }, ...options });
}

describe.each([...namedMaps, ...grids])('$name', ({ build, parts, landMasses }) => {
  const map = build();

  it('is covered by each cut once, in connected areas that are large enough and conserve its totals', async () => {
    const hierarchy = await merged(map);
    const total = sumOf(map.features, ({ properties }) => properties.POP);
    const counts = SHARES.map((share) => validateCut(hierarchy, share, total).length);
    expect([counts[0], counts.at(-1)]).toEqual([parts, landMasses]);
  });

  it('has merged outlines that equal the union of their parts', async () => {
    const hierarchy = await merged(map);
    const sources = map.features.flatMap(({ geometry }) => polygonsOf(geometry));
    // The library takes seconds over a union of thousands.
    for (const share of parts > 5000 ? [0.3] : [0.02, 0.3, 1]) {
      const { features } = hierarchy.toGeoJSON(share);
      expect(sumOf(features, ({ geometry }) => polygonArea(geometry.coordinates))).toBeCloseTo(
        sumOf(sources, polygonArea),
        9,
      );
      for (const { geometry, properties } of features) {
        expect(geometry.type).toBe('Polygon');
        expect(geometry.coordinates.map((one) => signedArea(one) > 0)).toEqual(
          geometry.coordinates.map((_, i) => i === 0),
        );
        const members = properties.features.map((feature) => map.features[feature].geometry.coordinates);
        // The union of a feature with several parts falls apart into the areas that hold them.
        const pieces = clipping.union(...members);
        const mismatches = pieces.map((piece) =>
          sumOf(clipping.xor(piece, geometry.coordinates), polygonArea),
        );
        expect(Math.min(...mismatches)).toBeLessThan(1e-12);
      }
    }
  });
});

describe('a merged outline', () => {
  const ringSizes = async (map) =>
    (await merged(map)).toGeoJSON(1).features.map(({ geometry }) => geometry.coordinates.map(signedArea));

  it('keeps a lake as a hole', async () => {
    expect(await ringSizes(ringRoundLake())).toEqual([[9, -1]]);
  });

  it('makes a ring of its own for a hole that touches the coast at a point', async () => {
    const map = ringRoundLake();
    map.features.pop();
    expect(await ringSizes(map)).toEqual([[8, -1]]);
  });

  it('keeps apart two holes that touch at a point', async () => {
    const land = [box(0, 0, 4, 4), hole(box(1, 1, 2, 2)), hole(box(2, 2, 3, 3))];
    expect(await ringSizes(mapOf([land, [ring(4, 0, 5, 0, 5, 4, 4, 4)]]))).toEqual([[20, -1, -1]]);
  });
});

describe('cuts', () => {
  it('nest: each area of a fine cut lies in one area of a coarser', async () => {
    const hierarchy = await merged(jitteredGrid({ columns: 20 }));
    const [fine, coarse] = [0.005, 0.04].map((share) => hierarchy.cut(share));
    const owner = new Map(coarse.flatMap(({ id, features }) => features.map((feature) => [feature, id])));
    expect(fine.length).toBeGreaterThan(3 * coarse.length);
    for (const { features } of fine)
      expect(new Set(features.map((feature) => owner.get(feature))).size).toBe(1);
  });

  it('never join areas that differ in `within`', async () => {
    const map = jitteredGrid({ columns: 12 });
    const areas = (await merged(map, { within: 'REGION' })).cut(1);
    const regions = areas.map(
      ({ features }) => new Set(features.map((i) => map.features[i].properties.REGION)).size,
    );
    expect(regions).toEqual([1, 1, 1, 1]);
  });

  it('cope with a tree as deep as the map is large', async () => {
    const edge = (i) => 1.0005 ** i;
    const tiny = Array.from({ length: 30_000 }, (_, i) => box(i, 0, i + 1, edge(i) / 1e7));
    const shore = [...tiny.map(([corner]) => corner), [30_000, 0], [30_000, -9], [0, -9], [0, 0]];
    const dataset = await load(mapOf([[shore], ...tiny.map((cell) => [cell])]), {
      projection: 'none',
      snap: false,
    });
    const hierarchy = amalgamate(dataset, { weights: { area: 0, distance: 0, value: 0, boundary: 1 } });
    expect(hierarchy.toGeoJSON(1).features.map(({ properties }) => properties.features.length)).toEqual([
      30_001,
    ]);
  });

  it.each([-1, Number.NaN, '0.1', undefined])('refuse a share of %s', async (share) => {
    const hierarchy = await merged(ringRoundLake());
    expect(() => hierarchy.cut(share)).toThrow(expect.objectContaining({ code: 'bad-option' }));
  });
});
