/** A column from the values that a program gives. They are taken as they are: text is never read as a number. */
import { AmalgamapError } from '../base/errors.js';
import { isList, shown } from '../base/options.js';
import { type Cell, type Column, type FieldType, textColumn } from './column.js';

/** One value for each feature, in file order. Null, undefined and NaN are no data. */
export type ColumnValues = ArrayLike<Cell | bigint | undefined>;

const isMissing = (cell: unknown): boolean => cell === null || cell === undefined || Number.isNaN(cell);

function typeOf(cell: unknown): string {
  if (typeof cell === 'object') return Object.prototype.toString.call(cell) === '[object Date]' ? 'date' : '';
  return typeof cell === 'bigint' ? 'number' : typeof cell;
}

export function columnError(name: unknown, fault: string): AmalgamapError {
  return new AmalgamapError('bad-column', `The column ${shown(name)} cannot be set. ${fault}`);
}

/** For values that must wait, while the caller may fill the same array again. What is no list fails later. */
export function snapshotOfValues(values: ColumnValues): ColumnValues {
  return isList(values) ? Array.from(values) : values;
}

/** It copies the values, so the caller may fill the same array again. With no data at all, it holds numbers. */
export function givenColumn(name: string, values: ColumnValues): Column {
  if (typeof name !== 'string' || !name) throw columnError(name, 'Its name must be text.');
  if (!isList(values)) throw columnError(name, `Give an array of values, not ${shown(values)}.`);
  const numbers = new Float64Array(values.length).fill(Number.NaN);
  let type: string | undefined;
  for (let row = 0; row < values.length; row++) {
    const cell = values[row];
    if (isMissing(cell)) continue;
    const own = typeOf(cell);
    if (own !== type && (type || !['number', 'string', 'date', 'boolean'].includes(own))) {
      const wanted = type ? `a ${type}, as those before it are` : 'a number, string, date or boolean';
      throw columnError(name, `Value ${row} must be ${wanted}, or null, but it is ${shown(cell)}.`);
    }
    type = own;
    if (own !== 'string' && Number.isFinite(Number(cell))) numbers[row] = Number(cell);
  }
  if (type !== 'string') return { name, type: (type ?? 'number') as Exclude<FieldType, 'string'>, numbers };
  return textColumn(
    name,
    Array.from(values, (cell) => (isMissing(cell) || cell === '' ? null : (cell as string))),
  );
}

/** Each of `more` takes the place of the column of its name, or else comes last. New numbers keep the old ones' unit. */
export function withReplaced(columns: Column[], more: Column[]): Column[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const column of more) {
    const old = byName.get(column.name);
    const unit = old?.type === 'number' && column.type === 'number' && old.unit;
    byName.set(column.name, unit ? { ...column, unit } : column);
  }
  return [...byName.values()];
}
