import fc from 'fast-check';
import { topology as topologyOf } from 'topojson-server';
import { describe, expect, it } from 'vitest';
import { buildTopology } from '../../src/topology/build.js';
import { withNoise } from '../support/damage.js';
import {
  box,
  enclave,
  hole,
  jitteredGrid,
  mapOf,
  namedMaps,
  ring,
  twoSharedStretches,
} from '../support/maps.js';
import {
  areaOf,
  areaRatios,
  build,
  builtParts,
  coastLength,
  edgePoints,
  neighbourPairs,
  polygonsOf,
  sourceParts,
} from './support.js';

const segmentsOf = (rings) => rings.flatMap((points) => points.map((point, i) => [points.at(i - 1), point]));
const spelled = (parts) => parts.map((rings) => segmentsOf(rings).map(String).sort());
const arcCount = ({ arcStart }) => arcStart.length - 1;

/** Tries every segment against every other. */
function neighboursByBruteForce(parts) {
  const pairs = [];
  parts.forEach((one, i) => {
    const reversed = segmentsOf(one).map(([from, to]) => String([to, from]));
    parts.forEach((other, j) => {
      if (i < j && segmentsOf(other).some((segment) => reversed.includes(String(segment))))
        pairs.push(`${i}-${j}`);
    });
  });
  return pairs.sort();
}

describe('shared borders', () => {
  it.each(namedMaps)(
    'counts the land masses of $name, and keeps every area',
    ({ build: make, parts, landMasses }) => {
      const built = build(make());
      expect(built.topology.partFeature).toHaveLength(parts);
      expect(built.topology.landMassCount).toBe(landMasses);
      expect(Math.max(...areaRatios(built).map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(1e-9);
    },
  );

  it('stores the border of an enclave once, as a closed arc', () => {
    expect([...build(enclave()).topology.edgePart]).toEqual([0, -1, 0, 1]);
  });

  it('stores it once when the hole and the enclave start at different corners', () => {
    const map = mapOf([[ring(2, 2, 1, 2, 1, 1, 2, 1)], [box(0, 0, 3, 3), hole(box(1, 1, 2, 2))]]);
    expect([...build(map).topology.edgePart]).toEqual([0, 1, 1, -1]);
  });

  it('gives a pair that shares two stretches an arc for each', () => {
    const { edgePart } = build(twoSharedStretches()).topology;
    expect(edgePart.filter((part, edge) => edge & 1 && part >= 0)).toHaveLength(2);
  });

  it('takes -0 for 0, and tells a coordinate from its negative', () => {
    const map = mapOf([[box(-1, -1, -0, 1)], [box(0, -1, 1, 1)]]);
    const { polygons, topology } = build(map, { snap: false });
    expect(neighbourPairs(topology)).toEqual(['0-1']);
    expect(builtParts(topology).map(areaOf)).toEqual(sourceParts(polygons).map(areaOf));
  });

  it('finds the neighbours that brute force finds, and keeps every segment', () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(4), fc.array(fc.boolean(), { minLength: 25 }), (seed, wiggle, keep) => {
        const grid = jitteredGrid({ columns: 5, seed, wiggle });
        const { polygons, topology, codes } = build({ features: grid.features.filter((_, i) => keep[i]) });
        expect(neighbourPairs(topology)).toEqual(neighboursByBruteForce(sourceParts(polygons)));
        expect(spelled(builtParts(topology))).toEqual(spelled(sourceParts(polygons)));
        expect(codes).not.toContain('borders-repaired');
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('cuts the same arcs as topojson-server', () => {
    const grid = jitteredGrid({ columns: 12, rows: 9, wiggle: 5 });
    const { topology } = build(grid);
    const undirected = (points) => [String(points), String(points.toReversed())].sort()[0];
    const ours = Array.from({ length: arcCount(topology) }, (_, arc) => edgePoints(topology, 2 * arc));
    expect(ours.map(undirected).sort()).toEqual(topologyOf({ grid }).arcs.map(undirected).sort());
  });

  it('joins 5,000 wedges that meet at one point', () => {
    const rim = (i) => [Math.cos(((i % 5000) * Math.PI) / 2500), Math.sin(((i % 5000) * Math.PI) / 2500)];
    const { topology } = build(
      mapOf(Array.from({ length: 5000 }, (_, i) => [ring(0, 0, ...rim(i), ...rim(i + 1))])),
    );
    expect(neighbourPairs(topology)).toHaveLength(5000);
  });

  it('takes a map with no polygons', () => {
    expect(build(mapOf([])).topology.landMassCount).toBe(0);
  });
});

describe('a part that walks a stretch both ways', () => {
  it.each([
    ['a spike', [ring(0, 0, 2, 0, 2, 2, 3, 3, 4, 3, 3, 3, 2, 2, 0, 2)], 1, 8],
    ['a spike at the start of its ring', [ring(2, 3, 2, 2, 0, 2, 0, 0, 2, 0, 2, 2)], 1, 8],
    ['a slit to a hole', [ring(0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 1, 1, 0, 0, 3, 0, 3, 3, 0, 3)], 2, 16],
    ['the side between two holes', [box(0, 0, 4, 3), hole(box(1, 1, 2, 2)), hole(box(2, 1, 3, 2))], 2, 20],
    [
      'the side of a hole on its shell',
      [ring(0, 0, 1, 0, 2, 0, 3, 0, 3, 3, 0, 3), hole(box(1, 0, 2, 1))],
      1,
      14,
    ],
  ])('loses %s', (_, rings, ringCount, length) => {
    const built = build(mapOf([[box(-9, 0, -8, 1)], rings, [box(8, 0, 9, 1)]]));
    expect(builtParts(built.topology)[1]).toHaveLength(ringCount);
    expect(coastLength(built.topology)).toBe(length + 8);
    expect(areaRatios(built)).toEqual([1, 1, 1]);
  });

  it('stays one ring if it then falls into lobes that touch', () => {
    const lobes = ring(0, 0, 4, 0, 4, 4, 5, 4, 5, 5, 4, 5, 4, 4, 0, 4);
    const built = build(mapOf([[lobes, hole(box(1, 1, 2, 2)), hole(box(2, 1, 3, 2))]]));
    expect(builtParts(built.topology)[0].map((points) => areaOf([points]))).toEqual([17, -2]);
  });

  it('keeps a corridor of no width between its two halves', () => {
    const built = build(mapOf([[ring(0, 0, 1, 0, 2, 0, 3, 0, 3, 1, 2, 1, 2, 0, 1, 0, 1, 1, 0, 1)]]));
    expect(spelled(builtParts(built.topology))).toEqual(spelled(sourceParts(built.polygons)));
  });
});

describe('polygons that overlap', () => {
  const grid = jitteredGrid({ columns: 4 });
  const clean = build(grid).topology;

  it('keeps a duplicate, leaves the neighbours to the first copy, and warns', () => {
    const built = build({ features: [...grid.features, grid.features[5]] });
    expect(neighbourPairs(built.topology)).toEqual(neighbourPairs(clean));
    expect(built.topology.landMassCount).toBe(2);
    expect(areaRatios(built)[16]).toBeCloseTo(1, 9);
    expect(built.warnings).toEqual([
      { code: 'overlapping-areas', message: expect.stringContaining('1 polygon ') },
    ]);
  });

  it('makes two whole sheets of a layer that was appended to itself', () => {
    const { topology } = build({ features: [...grid.features, ...grid.features] });
    expect(topology.landMassCount).toBe(2);
    expect(arcCount(topology)).toBe(2 * arcCount(clean));
  });

  it('leaves alone polygons that cross or cover each other', () => {
    const built = build(mapOf([[box(0, 0, 4, 4)], [box(3, 3, 6, 6)], [box(1, 1, 2, 2)]]));
    expect(spelled(builtParts(built.topology))).toEqual(spelled(sourceParts(built.polygons)));
    expect(built.topology.landMassCount).toBe(3);
  });

  it('keeps its promises for any tangle of rings, at any snap distance', () => {
    const point = fc.tuple(fc.nat(3), fc.nat(3));
    const closed = fc.array(point, { minLength: 3, maxLength: 9 }).map((points) => [...points, points[0]]);
    const areas = fc.array(fc.array(closed, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 7 });
    const snap = fc.constantFrom(false, true, 0.3, 1.2, 10);
    fc.assert(
      fc.property(areas, snap, fc.constantFrom(0, 1e-9, 0.2), (rings, snap, noise) => {
        const built = build(withNoise(mapOf(rings), noise), { snap });
        expect(built.topology.partFeature).toHaveLength(rings.length);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('the stage', () => {
  const polygons = polygonsOf(withNoise(jitteredGrid(), 1e-7));
  const run = (report) => buildTopology(polygons, { geographic: true }, { warn() {}, report });

  it('reports progress that rises from 0 to 1', () => {
    const fractions = [];
    run((_, fraction) => fractions.push(fraction));
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });

  it('can be cancelled in the middle of repairs', () => {
    const cancel = (_, fraction) => {
      if (fraction > 0.6 && fraction < 0.8) throw new Error('Cancelled');
    };
    expect(() => run(cancel)).toThrow('Cancelled');
  });

  it('leaves its input as it was', () => {
    const before = structuredClone(polygons);
    run(() => {});
    expect(polygons).toEqual(before);
  });
});
