import { describe, expect, it } from 'vitest';
import { rankVertices, rankWithin, skipsOf, toleranceOfRank } from '../../src/shapes/ranks.js';
import { awkwardLine } from '../support/lines.js';
import { distanceToLine } from '../support/planar.js';

const EXTENT = 1000;
const ranksOf = (line) =>
  rankVertices(Float64Array.from(line.flat()), Uint32Array.of(0, line.length), EXTENT);

describe('vertex ranks', () => {
  const zigzag = Array.from({ length: 400 }, (_, i) => [i, (i % 2 ? 1 : -1) * (400 - i)]);
  const lines = [zigzag, ...Array.from({ length: 24 }, (_, seed) => awkwardLine(seed))];

  it('keep a line within any tolerance', () => {
    for (const line of lines) {
      const ranks = ranksOf(line);
      for (const tolerance of [0.03, 0.5, 7, 90]) {
        const rank = rankWithin(tolerance, EXTENT);
        const kept = line.filter((_, i) => ranks[i] > rank);
        expect(toleranceOfRank(rank, EXTENT) / tolerance).toBeGreaterThan(0.7);
        expect(Math.max(...line.map((point) => distanceToLine(point, kept)))).toBeLessThanOrEqual(tolerance);
      }
    }
  });

  it('let a filter skip to the same vertices that it would find one by one', () => {
    const ranks = ranksOf(awkwardLine(3, 20_000));
    const skips = skipsOf(ranks);
    for (const rank of [100, 108, 116]) {
      const found = [];
      for (let at = 0; at < ranks.length; at += ranks[at] > rank ? 1 : skips[at])
        if (ranks[at] > rank) found.push(at);
      expect(found).toEqual([...ranks.keys()].filter((at) => ranks[at] > rank));
    }
  });
});
