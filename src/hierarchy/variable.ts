/** Turns the `value` option into a number for each feature and the terms that each part adds. */
import { AmalgamapError } from '../base/errors.js';
import { type Column, type FieldType, findColumn, numbersOf, textOfCode } from '../columns/column.js';
import type { PartTerms } from './totals.js';

export type Aggregate = 'mean' | 'sum' | 'mode' | 'min' | 'max';

export interface ValueOptions {
  field: string;
  /** Default: `'mean'`, or `'mode'` for text and booleans. */
  aggregate?: Aggregate;
  /** `'area'` or a field, which weights a mean, a mode or both sides of a ratio. */
  weight?: string;
  /** `'area'` or a field, by which to divide. */
  per?: string;
}

/** A date is milliseconds since 1970. Null is no data. */
export type Value = number | string | boolean | null;

export interface Variable {
  options: ValueOptions | null;
  type: FieldType;
  /** Each feature's own value; for text, its code. NaN is no data. */
  own: Float64Array;
  terms: PartTerms;
  decode(number: number): Value;
}

export interface VariableBasis {
  columns: Column[];
  featureCount: number;
  partFeature: Uint32Array;
  partGround: Float64Array;
}

const AGGREGATES: Aggregate[] = ['mean', 'sum', 'mode', 'min', 'max'];

export { findColumn };

export function resolveVariable(
  basis: VariableBasis,
  value: string | ValueOptions | null | undefined,
): Variable {
  const { featureCount, partFeature, partGround } = basis;
  const top = new Float64Array(partFeature.length).fill(Number.NaN);
  const bottom = new Float64Array(partFeature.length);
  if (value === null || value === undefined) {
    const own = new Float64Array(featureCount).fill(Number.NaN);
    return { options: null, type: 'number', own, terms: { rule: 'sum', top, bottom }, decode: () => null };
  }

  const { column, options } = checkOptions(basis.columns, value);
  const featureGround = new Float64Array(featureCount);
  const featureParts = new Uint32Array(featureCount);
  for (let part = 0; part < partFeature.length; part++) {
    featureGround[partFeature[part]] += partGround[part];
    featureParts[partFeature[part]]++;
  }
  const factor = (role: 'weight' | 'per'): Float64Array | null => {
    const name = options[role];
    if (name === undefined) return null;
    return name === 'area' ? featureGround : factorColumn(basis.columns, name, role);
  };
  const numbers = numbersOf(column);
  const weight = factor('weight');
  const per = factor('per');
  const own = quotients(numbers, per);

  const { aggregate } = options;
  const rule = aggregate === 'mean' || (aggregate === 'sum' && per) ? 'ratio' : aggregate;
  for (let part = 0; part < partFeature.length; part++) {
    const feature = partFeature[part];
    const ground = featureGround[feature];
    const share = ground > 0 ? partGround[part] / ground : 1 / featureParts[feature];
    const weighted = weight && rule !== 'min' && rule !== 'max' ? share * weight[feature] : share;
    const adds = rule === 'ratio' || rule === 'sum';
    const partTop = adds ? weighted * numbers[feature] : own[feature];
    const partBottom = adds && per ? weighted * per[feature] : weighted;
    if (!Number.isFinite(partTop) || !Number.isFinite(partBottom)) continue;
    top[part] = partTop;
    bottom[part] = partBottom;
  }

  const becomesNumber = per || (column.type === 'boolean' && (aggregate === 'mean' || aggregate === 'sum'));
  const type = becomesNumber ? 'number' : column.type;
  const decode = (number: number): Value => {
    if (Number.isNaN(number)) return null;
    if (column.type === 'string') return textOfCode(column, number);
    return type === 'boolean' ? number !== 0 : number;
  };
  return { options, type, own, terms: { rule, top, bottom }, decode };
}

function quotients(numbers: Float64Array, divisors: Float64Array | null): Float64Array {
  const results = new Float64Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const result = divisors ? numbers[i] / divisors[i] : numbers[i];
    results[i] = Number.isFinite(result) ? result : Number.NaN;
  }
  return results;
}

function checkOptions(
  columns: Column[],
  value: string | ValueOptions,
): { column: Column; options: ValueOptions & { aggregate: Aggregate } } {
  const given = typeof value === 'string' ? { field: value } : value;
  if (typeof given.field !== 'string') throw badValue('It must be the name of a field, or { field: name }.');
  const column = findColumn(columns, given.field);
  const isCategory = column.type === 'string' || (column.type === 'boolean' && !given.per);
  const aggregate = given.aggregate ?? (isCategory ? 'mode' : 'mean');
  const weight = given.weight ?? undefined;
  const per = given.per ?? undefined;
  if (!AGGREGATES.includes(aggregate)) {
    throw badValue(`There is no aggregate "${aggregate}". Choose one of ${AGGREGATES.join(', ')}.`);
  }
  if (column.type === 'string' && (aggregate !== 'mode' || per)) {
    throw badValue(`"${column.name}" holds text, which has only a mode. Choose a field of numbers.`);
  }
  if (column.type === 'date' && (aggregate === 'sum' || per)) {
    throw badValue(`"${column.name}" holds dates, which cannot be added or divided.`);
  }
  if (aggregate === 'sum' && weight && !per)
    throw badValue('A sum takes no weight. Use the mean, or drop it.');
  return { column, options: { field: column.name, aggregate, weight, per } };
}

function factorColumn(columns: Column[], name: string, role: 'weight' | 'per'): Float64Array {
  const column = findColumn(columns, name);
  if (column.type === 'string' || column.type === 'date') {
    throw badValue(`${role} needs numbers, which "${name}" does not hold.`);
  }
  if (role === 'weight' && column.numbers.some((number) => number < 0)) {
    throw badValue(`"${name}" has negative numbers, so it cannot be a weight.`);
  }
  return column.numbers;
}

function badValue(reason: string): AmalgamapError {
  return new AmalgamapError('bad-option', `The value option cannot be used. ${reason}`);
}
