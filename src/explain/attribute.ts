import { AmalgamapError } from '../base/errors.js';
import { badOption, shown } from '../base/options.js';
import { sortedOrder } from '../classify/sort.js';
import type { Category } from '../classify/types.js';
import { categoryFinder, uniqueScheme } from '../classify/unique.js';
import { checkValues, numbersOf } from '../classify/values.js';
import type { ExplainField } from './types.js';

/** A field, ready for splitting. */
export interface Attribute {
  name: string;
  /** For each row its number, or the index of its category. What is not finite is missing. */
  numbers: Float64Array;
  /** null if numeric. */
  categories: Category[] | null;
  /** If numeric, the rows that have a value, by ascending value. */
  order: Uint32Array;
}

/** null if the field has too many categories. */
export function attributeOf(field: ExplainField, rowCount: number, maxCategories: number): Attribute | null {
  if (typeof field?.name !== 'string') throw badOption('fields', 'a list of { name, values }', field);
  const { name, values } = field;
  checkValues(values);
  if (values.length !== rowCount) {
    throw new AmalgamapError(
      'invalid-values',
      `The field ${shown(name)} has ${values.length} values for ${rowCount} classes. Give one value for each row.`,
    );
  }
  const categorical =
    field.categorical ??
    Array.prototype.some.call(values, (value) => typeof value === 'string' || typeof value === 'boolean');
  if (!categorical) {
    const numbers = numbersOf(values);
    return { name, numbers, categories: null, order: sortedOrder(numbers) };
  }
  // Sorting thousands of names only to ignore them would take longer than growing the tree.
  const texts = new Set<string>();
  for (let row = 0; row < rowCount; row++) {
    const value = values[row];
    if (typeof value === 'string' && texts.add(value).size > maxCategories) return null;
  }
  const { categories = [] } = uniqueScheme(values, {});
  if (categories.length > maxCategories) return null;
  const indexOf = categoryFinder(categories, categories.length);
  const numbers = new Float64Array(rowCount).map((_, row) => {
    const index = indexOf(values[row]);
    return index < 0 ? Number.NaN : index;
  });
  return { name, numbers, categories, order: new Uint32Array(0) };
}
