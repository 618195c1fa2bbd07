/** Checks of the options that users give. Each failure names the option, what it takes and what it got. */
import { AmalgamapError } from './errors.js';

export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function badOption(name: string, wanted: string, value: unknown): AmalgamapError {
  const given = value === undefined ? 'it is missing' : `it is ${shown(value)}`;
  return new AmalgamapError('bad-option', `The option "${name}" must be ${wanted}, but ${given}.`);
}

export function oneOf<Choice extends string>(
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (!choices.includes(value)) throw badOption(name, `one of ${choices.join(', ')}`, value);
  return value;
}

export function positive(name: string, value: number | undefined): number {
  if (value === undefined || !Number.isFinite(value) || value <= 0) {
    throw badOption(name, 'a number above 0', value);
  }
  return value;
}

export function fraction(name: string, value: number): number {
  if (!Number.isFinite(value) || value < 0 || value > 1) throw badOption(name, 'a number from 0 to 1', value);
  return value;
}

export function wholeNumber(name: string, value: number): number {
  if (!Number.isInteger(value) || value < 1) throw badOption(name, 'a whole number of 1 or more', value);
  return value;
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === 'object' && value !== null && Number.isInteger((value as ArrayLike<unknown>).length)
  );
}

export function numberList(name: string, list: ArrayLike<number> | undefined): number[] {
  if (!isList(list)) throw badOption(name, 'a list of numbers', list);
  return Array.from(list, (number, index) => {
    if (!Number.isFinite(number)) throw badOption(`${name}[${index}]`, 'a finite number', number);
    return number;
  });
}

/** Null and undefined both leave the option to its default, and give null. */
export function upTo(name: string, given: number | null | undefined, most: number): number | null {
  if (given === undefined || given === null) return null;
  if (typeof given === 'number' && given >= 0 && given <= most) return given;
  throw badOption(name, `a number from 0 to ${most}`, given);
}
