import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sortedOrder } from '../../src/classify/sort.js';
import { check } from './support.js';

const near = (base) => fc.integer({ min: -5000, max: 5000 }).map((step) => base + step / 8);

it.each([
  ['any doubles', fc.double()],
  ['numbers that share their upper bits', fc.oneof(near(1e12), near(-1e12))],
  ['many repeats', fc.constantFrom(0, -0, 1, -1, 1 + 1e-12, Number.NaN)],
])('orders %s as the built-in sort does', (_, number) => {
  check(
    fc.property(fc.array(number, { maxLength: 500, size: 'max' }), (list) => {
      // A view into a longer buffer, as the map passes.
      const numbers = Float64Array.from([9, ...list]).subarray(1);
      const order = sortedOrder(numbers);
      expect(new Set(order).size).toBe(order.length);
      expect(Array.from(order, (row) => numbers[row] + 0)).toEqual(
        Array.from(numbers.filter(Number.isFinite).sort(), (value) => value + 0),
      );
    }),
    60,
  );
});
