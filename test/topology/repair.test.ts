import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AmalgamapError } from '../../src/base/errors.js';
import { damages, digitisedTwice, withGaps, withNoise, withShifts } from '../support/damage.js';
import { box, hole, jitteredGrid, mapOf, namedMaps, ring, tJunction } from '../support/maps.js';
import { areaRatios, build, coastLength, neighbourPairs } from './support.js';

/** About half a metre. */
const HAIRLINE = 5e-6;

/** Two land masses with lakes in them, and a strait between. */
function archipelago(seed, wiggle = 4) {
  const { features } = jitteredGrid({ columns: 9, rows: 7, seed, wiggle });
  return { features: features.filter((_, cell) => cell % 9 !== 4 && cell !== 19 && cell !== 43) };
}

const worstAreaChange = (built) => Math.max(...areaRatios(built).map((ratio) => Math.abs(ratio - 1)));
const pairWithGap = (gap, side = 0.01) =>
  mapOf([[box(0, 0, side, side)], [box(side + gap, 0, 2 * side, side)]]);

describe.each(damages)('a map with $name', ({ name, apply }) => {
  // Two corners that touched, once cut, do run together for a short way.
  const cases = namedMaps
    .slice(0, -1)
    .filter((map) => !(name.includes('twice') && map.name.includes('point')));

  it('gets back its neighbours and land masses, with no stray border', () => {
    for (let seed = 1; seed <= 4; seed++) {
      const clean = build(archipelago(seed)).topology;
      const built = build(apply(archipelago(seed), HAIRLINE, seed));
      expect(built.topology.landMassCount).toBe(2);
      expect(neighbourPairs(built.topology)).toEqual(expect.arrayContaining(neighbourPairs(clean)));
      expect(coastLength(built.topology) / coastLength(clean)).toBeCloseTo(1, 3);
      expect(worstAreaChange(built)).toBeLessThan(0.005);
      expect(built.codes).toEqual(['borders-repaired']);
    }
  });

  it.each(cases)('is repaired in the case of $name', ({ build: make, landMasses }) => {
    const { topology } = build(apply(make(), 1e-4, 2));
    expect(topology.landMassCount).toBe(landMasses);
    expect(coastLength(topology)).toBeCloseTo(coastLength(build(make()).topology), 2);
  });

  it('is repaired in metres, far from the origin', () => {
    const grid = jitteredGrid({ columns: 6, cellSize: 1000, origin: [500_000, 5_700_000] });
    const { topology } = build(apply(grid, 0.5, 1), { geographic: false });
    expect(topology.landMassCount).toBe(1);
    expect(coastLength(topology) / coastLength(build(grid).topology)).toBeCloseTo(1, 3);
  });

  it('is repaired when snap spans several vertices', () => {
    const grid = jitteredGrid({ columns: 3, wiggle: 300 });
    const damaged = apply(grid, 4e-5, 1);
    const { topology } = build(damaged, { snap: 1e-4 });
    expect(topology.landMassCount).toBe(1);
    expect(topology.edgePart.filter((part) => part < 0)).toHaveLength(8);
  });
});

describe('repairs', () => {
  it('lead a slanted edge through a T-junction, and say so', () => {
    const { topology, warnings } = build(tJunction());
    expect(neighbourPairs(topology)).toEqual(['0-1', '0-2', '1-2']);
    expect(coastLength(topology)).toBeCloseTo(12, 12);
    expect(warnings).toEqual([
      {
        code: 'borders-repaired',
        message: expect.stringMatching(/1 polygon .* 0 points moved and 1 inserted/),
      },
    ]);
  });

  it('find 2,000 small neighbours along one long segment', () => {
    const at = (i, rise) => [i / 1000, i / 3000 + rise];
    const small = Array.from({ length: 2000 }, (_, i) => [
      ring(...at(i, 0), ...at(i + 1, 0), ...at(i + 1, 0.001), ...at(i, 0.001)),
    ]);
    const map = mapOf([[ring(0, -1, 2, -1, ...at(2000, 0), 0, 0)], ...small]);
    expect(neighbourPairs(build(withNoise(map, 1e-6)).topology)).toHaveLength(2000 + 1999);
  });

  it('close dense borders that were digitised twice and then shaken', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const twice = digitisedTwice(jitteredGrid({ columns: 3, wiggle: 40, seed }), 1e-4, seed);
      const { topology } = build(withNoise(twice, 1e-4 / 3, seed), { snap: 2.5e-4 });
      expect(topology.edgePart.filter((part) => part < 0)).toHaveLength(8);
    }
  });

  it('keep open a strait of 5 m', () => {
    const { topology, warnings } = build(pairWithGap(4.5e-5));
    expect(topology.landMassCount).toBe(2);
    expect(warnings).toEqual([]);
  });

  it('keep open a strait of a hundredth of a cell, in unknown units', () => {
    expect(build(pairWithGap(0.01, 1), { geographic: false }).topology.landMassCount).toBe(2);
  });

  it('leave a cape that almost touches another shore', () => {
    const { topology, warnings } = build(mapOf([[box(0, 0, 1, 1)], [ring(1 + 1e-9, 0.5, 2, 0, 2, 1)]]));
    expect(topology.landMassCount).toBe(2);
    expect(warnings).toEqual([]);
  });

  it('make no neighbours of areas that noise has pushed together at a corner', () => {
    const grid = jitteredGrid({ wiggle: 0 });
    const board = { features: grid.features.filter((_, cell) => (cell + Math.floor(cell / 10)) % 2) };
    expect(build(withNoise(board, HAIRLINE / 3)).topology.landMassCount).toBe(50);
  });

  it('join the parts of one feature across noise, but not across a gap', () => {
    const feature = (gap) => mapOf([[[box(0, 0, 1, 1)], [box(1 + gap, 0, 2, 1)]]]);
    expect(build(feature(1e-12)).topology.landMassCount).toBe(1);
    expect(build(feature(1e-4)).topology.landMassCount).toBe(2);
  });

  it('do not jump across a strip that is narrower than snap', () => {
    const map = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 1.001, 1)], [box(1.001, 0, 2, 1)]]);
    const built = build(withNoise(map, 1e-5), { snap: 0.01 });
    expect(neighbourPairs(built.topology)).toEqual(['0-1', '1-2']);
    expect(worstAreaChange(built)).toBeLessThan(0.05);
  });

  it('bring a hole to an enclave that is smaller than snap', () => {
    const speck = box(1, 1, 1 + 1e-6, 1 + 1e-6);
    const built = build(withShifts(mapOf([[box(0, 0, 2, 2), hole(speck)], [speck]]), 1e-7), { snap: 0.01 });
    expect(built.topology.landMassCount).toBe(1);
    expect(worstAreaChange(built)).toBeLessThan(1e-6);
  });

  it('bring a shore to a speck, if moving the speck would crush it', () => {
    const shore = ring(0, 0, 1, 0, 1, 0.5, 1, 0.501, 1, 1, 0, 1);
    const built = build(mapOf([[shore], [box(0.9992, 0.5, 1.0002, 0.501)]]), { snap: 0.01 });
    expect(built.topology.landMassCount).toBe(1);
    expect(areaRatios(built)[1]).toBeCloseTo(1, 9);
  });

  it('do not turn a thin frame inside out', () => {
    const frame = [box(0, 0, 1, 1), hole(box(0.001, 0.001, 0.999, 0.999))];
    const around = [box(-1, -1, 2, 2), hole(box(0.003, 0.003, 0.997, 0.997))];
    const built = build(mapOf([around, frame]), { snap: 0.01 });
    expect(built.topology.landMassCount).toBe(1);
    expect(areaRatios(built)[1]).toBeCloseTo(1, 9);
  });

  it('never halve, double or invert a part, however large snap is', () => {
    const size = fc.constantFrom(1e-6, 1e-4, 1e-3, 1e-2);
    fc.assert(
      fc.property(fc.nat(), size, size, (seed, noise, snap) => {
        const grid = jitteredGrid({ columns: 4, seed, wiggle: seed % 4, cellSize: 0.003 });
        const ratios = areaRatios(
          build(withShifts(withNoise(grid, noise / 30, seed), noise, seed), { snap }),
        );
        expect(Math.min(...ratios)).toBeGreaterThan(0.5);
        expect(Math.max(...ratios)).toBeLessThan(2);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('keep a duplicate whole in a damaged map', () => {
    const grid = jitteredGrid({ columns: 4 });
    const built = build(withNoise({ features: [...grid.features, grid.features[5]] }, HAIRLINE / 3));
    expect(worstAreaChange(built)).toBeLessThan(0.005);
    expect(built.topology.landMassCount).toBeLessThanOrEqual(2);
  });

  it('are not held up by a stack of 3,000 duplicates', () => {
    const stack = Array(3000).fill(jitteredGrid({ columns: 1, wiggle: 5 }).features[0]);
    const { topology } = build({ features: [...tJunction().features, ...stack] });
    expect(neighbourPairs(topology)).toEqual(['0-1', '0-2', '1-2']);
  });

  it('are skipped with a warning when everything is within snap of everything', () => {
    const built = build(withGaps(jitteredGrid({ columns: 20, wiggle: 15 }), 1e-5), { snap: 5 });
    expect(built.codes).toContain('repairs-skipped');
    expect(worstAreaChange(built)).toBeLessThan(1e-9);
  });
});

describe('snap', () => {
  it.each([false, 0])('turns repairs off when it is %s', (snap) => {
    const { topology, warnings } = build(tJunction(), { snap });
    expect(neighbourPairs(topology)).toEqual(['1-2']);
    expect(warnings).toEqual([]);
  });

  it('is automatic when it is true', () => {
    expect(build(tJunction(), { snap: true })).toEqual(build(tJunction()));
  });

  it('closes gaps up to the distance given, and no wider', () => {
    expect(build(pairWithGap(0.00099), { snap: 0.001 }).topology.landMassCount).toBe(1);
    expect(build(pairWithGap(0.00101), { snap: 0.001 }).topology.landMassCount).toBe(2);
  });

  it.each([-1, Number.NaN, Number.POSITIVE_INFINITY, '0.5', null, {}])('refuses %s', (snap) => {
    const attempt = () => build(tJunction(), { snap });
    expect(attempt).toThrow(AmalgamapError);
    expect(attempt).toThrow(
      expect.objectContaining({ code: 'bad-option', message: expect.stringMatching(/^snap is/) }),
    );
  });
});

describe('the warning of few neighbours', () => {
  const apart = withGaps(jitteredGrid(), 1e-4);

  it('names snap when the gaps are too wide for the automatic distance', () => {
    expect(build(apart).warnings).toEqual([
      { code: 'few-neighbours', message: expect.stringMatching(/0 of 100 features.*set snap/) },
    ]);
  });

  it('goes away when its advice is followed', () => {
    const { topology, codes } = build(apart, { snap: 1.5e-4 });
    expect(topology.landMassCount).toBe(1);
    expect(codes).toEqual(['borders-repaired']);
  });

  it('is not set off by the many islands of a feature that has neighbours', () => {
    const islands = Array.from({ length: 50 }, (_, i) => [box(2 * i, 5, 2 * i + 1, 6)]);
    const row = Array.from({ length: 10 }, (_, i) => [box(i + 1, 0, i + 2, 1)]);
    expect(build(mapOf([[[box(0, 0, 1, 1)], ...islands], ...row])).warnings).toEqual([]);
  });
});
