import { describe, expect, it } from 'vitest';
import { EarClipper } from '../../src/mesh/ears.js';
import { List } from '../../src/mesh/lists.js';
import { ALLOWED_SPILL, triangulate } from '../../src/mesh/triangulate.js';
import { pairsOf } from '../support/lines.js';
import { seededRandom } from '../support/maps.js';
import { holds, signedArea, sumOf } from '../support/planar.js';

/** A ring about a centre. Its points are shaken, so that with enough `shake` it twists. */
function star(random, count, radius, shake) {
  return Array.from({ length: count }, (_, i) => {
    const reach = radius * (0.6 + 0.4 * random());
    return [Math.cos, Math.sin].map((wave) =>
      Math.fround(reach * wave((2 * Math.PI * i) / count) + shake * (random() - 0.5)),
    );
  });
}

function windingOf(rings, [x, y]) {
  const turns = ([x0, y0], [x1, y1]) =>
    y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) ? Math.sign(y1 - y0) : 0;
  return sumOf(rings, (ring) => sumOf(ring.map((point, i) => turns(point, ring[(i + 1) % ring.length]))));
}

const trianglesOf = (points, corners) =>
  Array.from({ length: corners.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => points[corners[3 * i + corner]]),
  );

/** The areas that the triangles leave bare inside the rings, and cover outside them, by a lattice of samples. */
function faultsOf(rings, triangles) {
  const faults = { bare: 0, spilt: 0 };
  for (let x = -13.01; x < 13; x += 0.5) {
    for (let y = -13.02; y < 13; y += 0.5) {
      const isCovered = triangles.some((triangle) => holds([triangle], [x, y]));
      const winding = windingOf(rings, [x, y]);
      if (winding > 0 && !isCovered) faults.bare += 0.25;
      if (winding === 0 && isCovered) faults.spilt += 0.25;
    }
  }
  return faults;
}

describe('the ear clipper', () => {
  const clip = (ring) => {
    const out = new Uint32Array(3 * ring.length);
    const end = new EarClipper().clip(Float32Array.from(ring.flat()), 0, ring.length, out, 0, ALLOWED_SPILL);
    return end < 0 ? null : trianglesOf(ring, out.subarray(0, end));
  };

  it('tiles a simple ring exactly', () => {
    for (let seed = 0; seed < 300; seed++) {
      const ring = star(seededRandom(seed), 3 + (seed % 30), 10, 0);
      expect(sumOf(clip(ring), (triangle) => Math.abs(signedArea(triangle)))).toBeCloseTo(
        signedArea(ring),
        9,
      );
    }
  });

  it('tiles a ring of steps exactly, though many of its corners lie in line', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed);
      const steps = [0, 1, 2, 3, 4, 5].flatMap((x) => {
        const height = 1 + Math.floor(3 * random());
        return [
          [6 - x, height],
          [5 - x, height],
        ];
      });
      const ring = [[0, 0], [6, 0], ...steps.filter((point, i) => String(point) !== String(steps[i - 1]))];
      expect(
        sumOf(clip(ring), (triangle) => Math.abs(signedArea(triangle))),
        `seed ${seed}`,
      ).toBe(signedArea(ring));
    }
  });

  it('leaves no gap in a twisted ring, or else declines it', () => {
    const rings = Array.from({ length: 40 }, (_, seed) => star(seededRandom(seed), 30, 10, 6));
    const accepted = rings.filter(clip);
    expect(accepted.length).toBeGreaterThan(5);
    expect(accepted.length).toBeLessThan(40);
    for (const ring of accepted) expect(faultsOf([ring], clip(ring)).bare).toBe(0);
  });
});

describe('triangulate', () => {
  it('needs no sweep for rings that do not cross', () => {
    const random = seededRandom(1);
    const rings = [star(random, 60, 10, 0), star(random, 12, 3, 0).reverse()];
    const out = new List(new Uint32Array(3));
    expect(triangulate(Float32Array.from(rings.flat(2)), Int32Array.of(60, 72), out)).toBeNull();
    expect(sumOf(trianglesOf(rings.flat(), out.view()), signedArea)).toBeCloseTo(sumOf(rings, signedArea), 9);
  });

  it.each([0, 1.5, 6])(
    'leaves no gap and spills little, in rings with a hole that are shaken by %d',
    (shake) => {
      for (let seed = 0; seed < 12; seed++) {
        const random = seededRandom(seed);
        const rings = [star(random, 60, 10, shake), star(random, 12, 5.5, shake).reverse()];
        const xy = Float32Array.from(rings.flat(2));
        const out = new List(new Uint32Array(3));
        const added = triangulate(xy, Int32Array.of(60, 72), out) ?? [];
        const { bare, spilt } = faultsOf(rings, trianglesOf(pairsOf([...xy, ...added]), out.view()));
        expect(bare).toBe(0);
        expect(spilt).toBeLessThanOrEqual(shake === 0 ? 0.5 : ALLOWED_SPILL + 1);
      }
    },
  );
});
