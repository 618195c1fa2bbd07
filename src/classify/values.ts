import { AmalgamapError } from '../base/errors.js';
import { isList, shown } from '../base/options.js';
import type { Value } from './types.js';

export function checkValues(values: ArrayLike<Value>): void {
  if (!isList(values)) {
    throw new AmalgamapError(
      'invalid-values',
      `The values must be an array or a typed array, but they are ${shown(values)}.`,
    );
  }
}

/** NaN for no data, and for whatever is no number. */
export function numberOf(value: Value): number {
  if (typeof value === 'number') return Number.isFinite(value) ? value : Number.NaN;
  const convertible = typeof value === 'boolean' || typeof value === 'bigint' || value instanceof Date;
  return convertible ? Number(value) : Number.NaN;
}

export function isNoData(value: Value): boolean {
  return value === null || value === undefined || typeof value === 'number' || value instanceof Date
    ? Number.isNaN(numberOf(value))
    : false;
}

/** May be `values` itself, so it is only to be read. What is not finite is no data. */
export function numbersOf(values: ArrayLike<Value>): Float64Array {
  checkValues(values);
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row];
    numbers[row] = numberOf(value);
    if (Number.isNaN(numbers[row]) && !isNoData(value)) {
      throw new AmalgamapError(
        'not-numeric',
        `The value at index ${row} is ${shown(value)}, which is no number. Convert the values to numbers, or classify them with the method "unique".`,
      );
    }
  }
  return numbers;
}

/** How many of the ascending `numbers` are at most `value`. Given breaks, that is the value's class. */
export function countUpTo(numbers: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending, distinct `numbers` are less than `value`. */
export function countBelow(numbers: ArrayLike<number>, value: number): number {
  const count = countUpTo(numbers, value);
  return numbers[count - 1] === value ? count - 1 : count;
}
