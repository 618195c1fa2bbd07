/**
 * The library equals the definitions on generated data. Where the published results are at hand, the library
 * and the definitions are both held to them. Their inputs are not ours to keep in the project.
 */
import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { hasShared, sharedJson } from '../support/shared.js';
import { CLASS_INT, EQUAL_AREA, leastWScoreCuts, meanAreaError } from './definitions.js';
import { groups, range, seeded, skewed, sum } from './support.js';

const WS = [0, 0.25, 0.5, 0.75, 1];
const ascending = (values) => values.toSorted((one, other) => one - other);
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 6));

function cutsOf(areas, options) {
  const { counts } = classify(range(areas.length), { ...options, classes: 5, areas });
  return counts.slice(1).map((_, index) => sum(counts.slice(0, index + 1)));
}

const equalAreaCuts = (areas, algorithm) =>
  cutsOf(areas, algorithm === 'quantile' ? { method: 'quantile' } : { method: 'equal-area', algorithm });

describe.each([11, 222, 3333])('against the definitions, on generated data of seed %d', (seed) => {
  const random = seeded(seed);
  // Like countries in order of population: the areas span orders of magnitude, and tend to grow.
  const areas = skewed(190, seed).map((area, row) => area * 1.02 ** row);
  const columns = [skewed(400, seed), range(100).map(() => random() + random() - 1)];

  it.each(Object.keys(CLASS_INT))("%s follows classInt's conventions", (method) => {
    for (const values of columns) {
      const breaks = CLASS_INT[method](ascending(values), 5);
      const counts = groups(values, breaks).map((rows) => rows.length);
      expect(classify(values, { method, classes: 5 })).toMatchObject({ breaks: near(breaks), counts });
    }
  });

  it.each(Object.keys(EQUAL_AREA))("%s has the mean error of the equal-area paper's rule", (algorithm) => {
    const [cuts, expected] = [equalAreaCuts(areas, algorithm), EQUAL_AREA[algorithm](areas, 5)];
    expect(meanAreaError(areas, cuts, 5)).toBeCloseTo(meanAreaError(areas, expected, 5), 6);
    // Several optima can tie.
    if (algorithm !== 'optimal') expect(cuts).toEqual(expected);
  });

  it.each(WS)('balanced finds the cuts of least W-score for W = %s', (w) => {
    expect(cutsOf(areas, { method: 'balanced', w })).toEqual(leastWScoreCuts(areas, 5, w));
  });
});

describe.skipIf(!hasShared)('against published results', () => {
  it.each([
    ['quantile', 34928],
    ['greedy', 15192],
    ['greedy-cumulative', 5572],
    ['optimal', 3244],
  ])("reproduces the equal-area paper's Table 2 for %s", (algorithm, meanError) => {
    const { areas, cuts } = sharedJson('reference/equal-area.json');
    const found = equalAreaCuts(areas, algorithm);
    // The first greedy rule leaves its fifth class empty: we return four, and the table counts five.
    expect(found).toEqual(cuts[algorithm].filter((cut) => cut < areas.length));
    for (const each of [found, EQUAL_AREA[algorithm](areas, 5)]) {
      expect(Math.round(meanAreaError(areas, each, 5))).toBe(meanError);
    }
  });

  it.each(WS)('finds the cuts of least W-score for W = %s', (w) => {
    const { areas, balancedCuts } = sharedJson('reference/equal-area.json');
    expect(cutsOf(areas, { method: 'balanced', w })).toEqual(balancedCuts[w]);
    expect(leastWScoreCuts(areas, 5, w)).toEqual(balancedCuts[w]);
  });

  it.each(Object.keys(CLASS_INT))("gives classInt's breaks and counts for %s", (method) => {
    for (const { values, expected } of sharedJson('reference/classint.json')) {
      const { breaks, counts } = expected[method];
      expect(classify(values, { method, classes: 5 })).toMatchObject({ breaks: near(breaks), counts });
      expect(CLASS_INT[method](ascending(values), 5)).toEqual(near(breaks));
    }
  });
});
