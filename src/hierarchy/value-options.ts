/** The `value` option: its type, its checks and its defaults. */
import { AmalgamapError } from '../base/errors.js';
import { badOption, positive, upTo } from '../base/options.js';
import { type Column, findColumn } from '../columns/column.js';

export type Aggregate = 'mean' | 'sum' | 'mode' | 'min' | 'max';

/** One figure for an area, made from its features. */
export interface Statistic {
  field: string;
  /** Default: `'mean'`, or `'mode'` for text and booleans. */
  aggregate?: Aggregate;
  /** `'area'` or a field, which weights a mean, a mode or both sides of a ratio. */
  weight?: string;
  /** `'area'` or a field, by which to divide. */
  per?: string;
}

export interface ValueOptions extends Statistic {
  /** Another value of the same area, to subtract. A field's name alone is weighted and divided as `field` is. */
  minus?: string | Statistic;
  /** Scales the result, as for a rate per 100,000. */
  times?: number;
  /** An area of which a smaller share has data shows no data. From 0, the default, to 1. */
  minCoverage?: number;
  /** A feature that has a value, but whose weight is missing or 0, weighs as the lightest that has one. Default false. */
  fillWeights?: boolean;
}

export interface CheckedStatistic extends Statistic {
  aggregate: Aggregate;
}

/** `minus`, `times`, `minCoverage` and `fillWeights` are absent unless they have an effect. */
export interface CheckedValue
  extends CheckedStatistic,
    Pick<ValueOptions, 'times' | 'minCoverage' | 'fillWeights'> {
  minus?: CheckedStatistic;
}

export const AGGREGATES: Aggregate[] = ['mean', 'sum', 'mode', 'min', 'max'];

export function checkValue(columns: Column[], value: string | ValueOptions): CheckedValue {
  const given = typeof value === 'string' ? { field: value } : value;
  const times = positive('times', given.times ?? 1);
  const minCoverage = upTo('minCoverage', given.minCoverage, 1);
  const hasMinus = given.minus !== undefined && given.minus !== null;
  const statistic = checkStatistic(columns, given, hasMinus || times !== 1);
  const minus = hasMinus ? checkMinus(columns, statistic, given.minus as string | Statistic) : undefined;
  const fillWeights = given.fillWeights ?? false;
  if (typeof fillWeights !== 'boolean') throw badOption('fillWeights', 'true or false', fillWeights);
  return {
    ...statistic,
    ...(minus && { minus }),
    ...(times !== 1 && { times }),
    ...(minCoverage && { minCoverage }),
    ...(fillWeights && (statistic.weight || minus?.weight) && { fillWeights }),
  };
}

function checkMinus(columns: Column[], from: CheckedStatistic, given: string | Statistic): CheckedStatistic {
  const asked: ValueOptions = typeof given === 'string' ? { ...from, field: given } : given;
  if (typeof asked.field !== 'string')
    throw badValue('minus must be the name of a field, or { field: name }.');
  const stray = (['minus', 'times', 'minCoverage', 'fillWeights'] as const).find(
    (name) => asked[name] !== undefined,
  );
  if (stray) throw badValue(`${stray} applies to the whole value, so it cannot stand inside minus.`);
  const aggregate = asked.aggregate ?? (from.aggregate === 'sum' && from.per ? 'mean' : from.aggregate);
  const minus = checkStatistic(columns, { ...asked, aggregate }, true);
  if (from.aggregate === 'mode' || minus.aggregate === 'mode')
    throw badValue('Modes cannot be subtracted. Use the mean or the sum.');
  return minus;
}

function checkStatistic(columns: Column[], given: Statistic, needsNumbers: boolean): CheckedStatistic {
  if (typeof given.field !== 'string') throw badValue('It must be the name of a field, or { field: name }.');
  const { name, type } = findColumn(columns, given.field);
  const isCategory = type === 'string' || (type === 'boolean' && !given.per && !needsNumbers);
  const aggregate = given.aggregate ?? (isCategory ? 'mode' : 'mean');
  const weight = given.weight ?? undefined;
  const per = given.per ?? undefined;
  if (!AGGREGATES.includes(aggregate)) {
    throw badValue(`There is no aggregate "${aggregate}". Choose one of ${AGGREGATES.join(', ')}.`);
  }
  if (needsNumbers && (type === 'string' || type === 'date')) {
    throw badValue(`minus and times need numbers, which "${name}" does not hold.`);
  }
  if (type === 'string' && (aggregate !== 'mode' || per)) {
    throw badValue(`"${name}" holds text, which has only a mode. Choose a field of numbers.`);
  }
  if (type === 'date' && (aggregate === 'sum' || per)) {
    throw badValue(`"${name}" holds dates, which cannot be added or divided.`);
  }
  if (aggregate === 'sum' && weight && !per)
    throw badValue('A sum takes no weight. Use the mean, or drop it.');
  return { field: name, aggregate, weight, per };
}

export function factorColumn(columns: Column[], name: string, role: 'weight' | 'per'): Float64Array {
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
