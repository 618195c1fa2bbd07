/** Columns for fields whose type the file declares. The results are those of the same fields in a .dbf. */
import type { Task } from '../base/progress.js';
import { listed } from '../base/wording.js';
import { type Column, type FieldType, textColumn } from '../columns/column.js';
import { readDate } from '../columns/dates.js';
import { uniqueNames, warnOfUnreadable } from './field-warnings.js';

/** `float` is a number of 32 bits. */
export type DeclaredType = FieldType | 'float' | 'binary';

export interface DeclaredField {
  name: string;
  /** If it is not known, the cells tell. */
  type?: DeclaredType;
  /** One for each feature. Null, undefined and empty text are no data. */
  cells: unknown[];
}

export function declaredColumns(fields: DeclaredField[], task: Task): Column[] {
  const typed = fields.map((field) => ({ ...field, type: field.type ?? evidentType(field.cells) }));
  const binary = typed.filter(({ type }) => type === 'binary').map(({ name }) => name);
  if (binary.length > 0) task.warn('fields-skipped', `Binary fields are not read: ${listed(binary)}.`);
  const kept = typed.filter(({ type }) => type !== 'binary');
  const names = uniqueNames(
    kept.map(({ name }) => name),
    task,
  );
  return kept.map(({ type, cells }, i) => columnOf(names[i], type as FieldType | 'float', cells, task));
}

function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || cell === '';
}

function evidentType(cells: unknown[]): DeclaredType {
  const types = new Set<DeclaredType>();
  for (const cell of cells) {
    if (isBlank(cell)) continue;
    if (typeof cell === 'number' || typeof cell === 'bigint') types.add('number');
    else if (typeof cell === 'boolean') types.add('boolean');
    else types.add(cell instanceof Date ? 'date' : cell instanceof Uint8Array ? 'binary' : 'string');
  }
  return types.size > 1 ? 'string' : ([...types][0] ?? 'number');
}

function columnOf(name: string, declared: FieldType | 'float', cells: unknown[], task: Task): Column {
  // Long identifiers would be rounded into each other.
  if (declared === 'string' || cells.some(isTooLong)) return textColumn(name, Array.from(cells, textOf));
  const type = declared === 'float' ? 'number' : declared;
  const unreadable: unknown[] = [];
  const numbers = Float64Array.from(cells, (cell) => {
    if (isBlank(cell)) return Number.NaN;
    const number = typeof cell === 'string' ? readText(cell.trim(), type) : Number(cell);
    if (Number.isFinite(number))
      return declared === 'float' ? asWritten(number) : type === 'boolean' ? Number(number !== 0) : number;
    if (typeof cell !== 'number' && !/^\s*(nan|null|<null>)?\s*$/i.test(String(cell))) unreadable.push(cell);
    return Number.NaN;
  });
  warnOfUnreadable(name, type, unreadable, task);
  return { name, type, numbers };
}

function isTooLong(cell: unknown): boolean {
  const isWhole = typeof cell === 'bigint' || (typeof cell === 'string' && /^-?\d{16,20}$/.test(cell));
  return isWhole && !Number.isSafeInteger(Number(cell));
}

function textOf(cell: unknown): string | null {
  if (isBlank(cell)) return null;
  if (typeof cell !== 'object') return String(cell);
  if (cell instanceof Date) return cell.toJSON();
  return JSON.stringify(cell, (_, value) =>
    typeof value !== 'bigint' ? value : isTooLong(value) ? String(value) : Number(value),
  );
}

function readText(text: string, type: FieldType): number {
  // GDAL writes 2024/01/31, and a zone of hours alone, where a format has no dates of its own.
  if (type === 'date')
    return readDate(text.replaceAll('/', '-').replace(/(:\d\d(?:\.\d+)?[-+]\d\d)$/, '$1:00'));
  if (type === 'boolean' && /^(true|false)$/i.test(text)) return Number(text.length === 4);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

/** 0.1 in 32 bits reads as 0.10000000149. This finds the shortest number that has the same bits. */
function asWritten(number: number): number {
  for (let digits = 6; digits < 10 && !Number.isInteger(number); digits++) {
    const short = Number(number.toPrecision(digits));
    if (Math.fround(short) === number) return short;
  }
  return number;
}
