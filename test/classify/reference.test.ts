import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { hasShared, sharedJson } from '../support/shared.js';
import { range, sum } from './support.js';

describe.skipIf(!hasShared)('against published results', () => {
  const cutsOf = ({ counts }) => counts.slice(1).map((_, index) => sum(counts.slice(0, index + 1)));

  it.each([
    ['quantile', 34928],
    ['greedy', 15192],
    ['greedy-cumulative', 5572],
    ['optimal', 3244],
  ])("reproduces the equal-area paper's Table 2 for %s", (algorithm, meanError) => {
    const { areas, cuts } = sharedJson('reference/equal-area.json');
    const options = algorithm === 'quantile' ? { method: 'quantile' } : { method: 'equal-area', algorithm };
    const result = classify(range(areas.length), { ...options, classes: 5, areas });
    // The first greedy rule leaves its fifth class empty: we return four, and the table counts five.
    expect(cutsOf(result)).toEqual(cuts[algorithm].filter((cut) => cut < areas.length));
    const covered = range(5).map((index) => sum(areas.filter((_, row) => result.classOf(row) === index)));
    expect(Math.round(sum(covered.map((area) => Math.abs(area - sum(areas) / 5))) / 5)).toBe(meanError);
  });

  it.each([0, 0.25, 0.5, 0.75, 1])('finds the cuts of least W-score for W = %s', (w) => {
    const { areas, balancedCuts } = sharedJson('reference/equal-area.json');
    expect(cutsOf(classify(range(areas.length), { method: 'balanced', w, areas }))).toEqual(balancedCuts[w]);
  });

  it.each(['equal-interval', 'quantile', 'natural-breaks', 'maximum-breaks', 'head-tail'])(
    "gives classInt's breaks and counts for %s",
    (method) => {
      for (const { values, expected } of sharedJson('reference/classint.json')) {
        const { breaks, counts } = classify(values, { method, classes: 5 });
        expect(counts).toEqual(expected[method].counts);
        expect(breaks).toEqual(expected[method].breaks.map((value) => expect.closeTo(value, 6)));
      }
    },
  );
});
