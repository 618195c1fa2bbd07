/** One class for each category. */
import { AmalgamapError } from '../base/errors.js';
import { badOption, shown, wholeNumber } from '../base/options.js';
import type { Category, ClassifyOptions, Scheme, Value } from './types.js';
import { isNoData, numberOf } from './values.js';

type Key = number | string;

/** true and 1 are one category, as are a date and its time. NaN is no data. */
function keyOf(value: Value): Key {
  return typeof value === 'string' ? value : numberOf(value);
}

export function uniqueScheme(values: ArrayLike<Value>, options: ClassifyOptions): Scheme {
  const tallies = new Map<Key, { category: Category; count: number }>();
  let noData = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const key = keyOf(value);
    const tally = tallies.get(key);
    if (tally) tally.count++;
    else if (isNoData(value)) noData++;
    else if (Number.isNaN(key)) {
      throw new AmalgamapError(
        'invalid-values',
        `The value at index ${row} is ${shown(value)}. A category must be text, a number, a date or a boolean.`,
      );
    } else tallies.set(key, { category: typeof value === 'boolean' ? value : key === 0 ? 0 : key, count: 1 });
  }

  const countOf = (category: Category): number => tallies.get(keyOf(category))?.count ?? 0;
  const found = inOrder(Array.from(tallies.values(), ({ category }) => category));
  const limit = wholeNumber('maxCategories', options.maxCategories ?? Number.MAX_SAFE_INTEGER);
  let categories = options.categories === undefined ? found : givenCategories(options.categories);
  if (categories.length > limit) {
    const frequent = new Set([...categories].sort((a, b) => countOf(b) - countOf(a)).slice(0, limit));
    categories = categories.filter((category) => frequent.has(category));
  }
  const counts = categories.map(countOf);
  const others = counts.reduce((rest, count) => rest - count, values.length - noData);
  if (others > 0) counts.push(others);

  const numeric = found.length > 0 && typeof found.at(-1) !== 'string';
  return {
    method: 'unique',
    breaks: numeric && categories === found ? found.slice(1).map(Number) : [],
    counts,
    noData,
    extent: numeric ? [Number(found[0]), Number(found.at(-1))] : null,
    approximate: false,
    categories,
  };
}

function givenCategories(categories: readonly Category[]): Category[] {
  const keys = Array.isArray(categories) ? new Set(categories.map(keyOf)) : null;
  if (!keys || keys.size < categories.length || keys.has(Number.NaN)) {
    throw badOption('categories', 'a list of different texts, numbers or booleans', categories);
  }
  return categories.map((category) => (typeof category === 'boolean' ? category : keyOf(category)));
}

/** Numbers, then texts as a reader would sort them. One fixed locale gives the same colours everywhere. */
function inOrder(categories: Category[]): Category[] {
  const numbers = categories.filter((category) => typeof category !== 'string');
  const texts = categories.filter((category) => typeof category === 'string').sort();
  if (texts.length > 1) texts.sort(new Intl.Collator('en', { numeric: true }).compare);
  return [...numbers.sort((a, b) => Number(a) - Number(b)), ...texts];
}

export function categoryFinder(categories: Category[], classes: number): (value: Value) => number {
  const classOf = new Map(categories.map((category, index) => [keyOf(category), index]));
  const other = classes > categories.length ? categories.length : -1;
  return (value) => classOf.get(keyOf(value)) ?? (isNoData(value) ? -1 : other);
}
