import fc from 'fast-check';
import { expect } from 'vitest';

export const check = (property, numRuns = 200) => fc.assert(property, { seed: 7, numRuns });
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const range = (length) => Array.from({ length }, (_, index) => index);
export const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function skewed(length, seed = 12345) {
  const random = seeded(seed);
  return range(length).map(() => Math.exp(2 * (random() + random() + random())));
}

/** The rows of each class. */
export function groups(values, breaks) {
  const result = range(breaks.length + 1).map(() => []);
  values.forEach((value, row) => {
    result[breaks.filter((threshold) => value >= threshold).length].push(row);
  });
  return result;
}

/** Every way to make so many classes without parting equal values. */
export function allBreaks(values, classes) {
  const choose = (from, count) =>
    count === 0
      ? [[]]
      : from.flatMap((first, i) => choose(from.slice(i + 1), count - 1).map((rest) => [first, ...rest]));
  return choose(distinct(values).slice(1), classes - 1);
}

export function classError(members, measure) {
  if (members.length === 0) return 0;
  const sorted = members.map((value) => value - members[0]).sort((a, b) => a - b);
  const center = measure === 'median' ? sorted[sorted.length >> 1] : sum(sorted) / sorted.length;
  const cost = { mean: (d) => d * d, median: (d) => d, entropy: (d) => d * Math.log(d + 1) }[measure];
  return sum(sorted.map((value) => cost(Math.abs(value - center))));
}

export const errorOf = (values, breaks, measure) =>
  sum(
    groups(values, breaks).map((rows) =>
      classError(
        rows.map((row) => values[row]),
        measure,
      ),
    ),
  );

export function expectError(action, code, message) {
  expect(action).toThrow(
    expect.objectContaining({ name: 'AmalgamapError', code, message: expect.stringMatching(message) }),
  );
}
