import { AmalgamapError } from '../errors.js';
import type { Measure } from './types.js';

/** More could not be told apart on a map, and would only exhaust memory. */
export const MAX_CLASSES = 1000;

export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function optionError(name: string, wanted: string, value: unknown): AmalgamapError {
  const given = value === undefined ? 'it is missing' : `it is ${shown(value)}`;
  return new AmalgamapError('bad-option', `The option "${name}" must be ${wanted}, but ${given}.`);
}

export function oneOf<Choice extends string>(
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (!choices.includes(value)) throw optionError(name, `one of ${choices.join(', ')}`, value);
  return value;
}

export function positive(name: string, value: number | undefined): number {
  if (value === undefined || !Number.isFinite(value) || value <= 0) {
    throw optionError(name, 'a number above 0', value);
  }
  return value;
}

export function fraction(name: string, value: number): number {
  if (!Number.isFinite(value) || value < 0 || value > 1)
    throw optionError(name, 'a number from 0 to 1', value);
  return value;
}

export function wholeNumber(name: string, value: number): number {
  if (!Number.isInteger(value) || value < 1) throw optionError(name, 'a whole number of 1 or more', value);
  return value;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === 'object' && value !== null && Number.isInteger((value as ArrayLike<unknown>).length)
  );
}

export function numberList(name: string, list: ArrayLike<number> | undefined): number[] {
  if (!isList(list)) throw optionError(name, 'a list of numbers', list);
  return Array.from(list, (number, index) => {
    if (!Number.isFinite(number)) throw optionError(`${name}[${index}]`, 'a finite number', number);
    return number;
  });
}

/** Sorted, each once. */
export function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

export function measureOf(options: { measure?: Measure }): Measure {
  return oneOf('measure', options.measure, ['mean', 'median', 'entropy']);
}
