import { expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { range, skewed } from './support.js';

const manual = (...lists) => lists.map((breaks) => ({ method: 'manual', breaks }));
const resiliency = (methods, options = {}) =>
  classify(range(10), { method: 'resiliency', classes: 3, methods, ...options });

it('follows the majority', () => {
  expect(resiliency(manual([2, 6], [3, 7], [4, 9])).breaks).toEqual([3, 7]);
});

it('gives a tie to the lower class', () => {
  const result = resiliency(manual([2, 6], [4, 8]));
  expect(result.breaks).toEqual([4, 8]);
  expect(result.consensusOf(3)).toEqual({ class: 0, frequency: 1, share: 0.5 });
});

it('counts each vote by its weight', () => {
  const result = resiliency(manual([2, 6], [3, 7], [4, 9]), { weights: [1, 1, 3] });
  expect(result.breaks).toEqual([4, 9]);
  expect(result.consensusOf(3)).toEqual({ class: 0, frequency: 3, share: 0.6 });
});

it('resolves an overlap by the next most frequent class', () => {
  // At 3 the votes are 0, 0, 1, 1, 1. At 5 they are 0, 0, 1, 2, 2, and the tie would go back down to 0.
  const result = resiliency(manual([8, 9], [8, 9], [3, 9], [3, 5], [3, 5]));
  expect([3, 5].map((value) => result.consensusOf(value).class)).toEqual([1, 0]);
  expect(result.breaks).toEqual([3, 5]);
});

it('drops a class that no value ends in, or splits the fullest to make up for it', () => {
  const methods = manual([2.2, 2.6]);
  expect(resiliency(methods).counts).toEqual([3, 7]);
  expect(resiliency(methods, { emptyClasses: 'split' })).toMatchObject({
    breaks: [2.6, 6],
    counts: [3, 3, 4],
  });
});

it('reports the votes of the default methods for any value, classified or not', () => {
  const values = skewed(300);
  const voters = ['equal-interval', 'quantile', 'maximum-breaks', 'natural-breaks', 'geometric'].map(
    (method) => classify(values, { method }),
  );
  const result = classify(values, { method: 'resiliency' });
  for (const value of [...values, ...skewed(100, 777), -5, 1e9]) {
    const votes = range(5).map((index) => voters.filter((voter) => voter.classOf(value) === index).length);
    const frequency = Math.max(...votes);
    expect(result.consensusOf(value)).toEqual({
      class: votes.indexOf(frequency),
      frequency,
      share: frequency / 5,
    });
  }
  expect(result.consensusOf(null)).toBeNull();
  expect(voters[0].consensusOf(1)).toBeNull();
});

it('makes six classes by default when a six-class method votes', () => {
  expect(
    classify(skewed(300), { method: 'resiliency', methods: ['percentile', 'quantile'] }).voters.map(
      (voter) => voter.breaks.length,
    ),
  ).toEqual([5, 5]);
});
