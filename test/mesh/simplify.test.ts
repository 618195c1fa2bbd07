import { describe, expect, it } from 'vitest';
import { List, Path } from '../../src/mesh/lists.js';
import { simplify } from '../../src/mesh/simplify.js';
import { awkwardLine, pairsOf } from '../support/lines.js';
import { distanceToLine } from '../support/planar.js';

function simplified(line, tolerance) {
  const [path, out] = [new Path(), new List(new Float64Array(2))];
  for (const [x, y] of line) path.push(x, y, 0);
  simplify(path, tolerance, out);
  return pairsOf(out.view());
}

describe('simplify', () => {
  it('keeps both ends, and every point within the tolerance', () => {
    for (let seed = 0; seed < 400; seed++) {
      const line = awkwardLine(seed, 120);
      const kept = simplified(line, 1);
      expect([kept[0], kept.at(-1)]).toEqual([line[0], line.at(-1)]);
      expect(
        Math.max(...line.map((point) => distanceToLine(point, kept))),
        `seed ${seed}`,
      ).toBeLessThanOrEqual(1 + 1e-9);
    }
  });

  it('draws a circle with nearly the fewest sides that the tolerance allows', () => {
    const circle = Array.from({ length: 5001 }, (_, i) =>
      [Math.cos, Math.sin].map((wave) => 500 * wave((i * Math.PI) / 2500)),
    );
    const fewest = Math.PI / Math.acos(1 - 1 / 500);
    expect(simplified(circle, 1).length - 1).toBeLessThan(1.06 * fewest);
  });

  it.each([1, -1])('drops a point just within the tolerance, close to the start, on side %d', (side) => {
    const countWith = (y) =>
      simplified(
        [
          [0, 0],
          [1.2, side * y],
          [20, 0],
        ],
        1,
      ).length;
    expect([countWith(0.97), countWith(1.01)]).toEqual([2, 3]);
  });

  it.each([64, 1 / 64])('keeps the same points when turned a quarter, at %d times the size', (factor) => {
    const moved = (line) => line.map(([x, y]) => [-factor * y, factor * x]);
    for (let seed = 0; seed < 60; seed++) {
      const line = awkwardLine(seed, 120);
      expect(simplified(moved(line), factor)).toEqual(moved(simplified(line, 1)));
    }
  });

  it('keeps the tip of a spike that doubles back along itself', () => {
    const spike = [0, 5, 10, 6].map((x) => [x, 0]);
    expect(simplified(spike, 1)).toEqual([spike[0], spike[2], spike[3]]);
  });
});
