/** What `setColumn` does to a layer's data. It loads with the first call. */
import { AmalgamapError } from '../base/errors.js';
import { isList, shown } from '../base/options.js';
import { counted } from '../base/wording.js';
import { type Column, type FieldType, rowCount, textColumn } from '../columns/column.js';
import { type Dataset, internalsOf, withTable } from '../dataset/dataset.js';
import { columnsOf } from '../dataset/map-data.js';
import type { ColumnChange } from './change-queue.js';

export { hasDrifted } from '../suggest/drift.js';

const isMissing = (cell: unknown): boolean => cell === null || cell === undefined || Number.isNaN(cell);

function typeOf(cell: unknown): string {
  if (typeof cell === 'object') return Object.prototype.toString.call(cell) === '[object Date]' ? 'date' : '';
  return typeof cell === 'bigint' ? 'number' : typeof cell;
}

function columnError(name: unknown, fault: string): AmalgamapError {
  return new AmalgamapError('bad-column', `The column ${shown(name)} cannot be set. ${fault}`);
}

/** The values are taken as they are: text is never read as a number. With no data at all, it holds numbers. */
export function givenColumn({ name, values }: ColumnChange): Column {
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

/** The same geometry and tables, with these columns added or replaced. The data set that is given stays as it is. */
export function withColumns(dataset: Dataset, more: Column[]): Dataset {
  const data = internalsOf(dataset);
  for (const column of more) {
    const [count, wanted] = [rowCount(column), data.featureCount];
    if (count !== wanted)
      throw columnError(
        column.name,
        `It has ${counted(count, 'value')}, but the map has ${counted(wanted, 'feature')}.`,
      );
  }
  const columns = withReplaced(columnsOf(data), more);
  return withTable(dataset, { reports: [], warnings: [], ...data.joined, columns });
}
