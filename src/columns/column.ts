/**
 * Columns are packed into typed arrays and one string, so that a table of any length
 * crosses from the worker without an object per cell.
 */

import { AmalgamapError } from '../base/errors.js';
import { TextIndex } from './text-index.js';

export type FieldType = 'number' | 'string' | 'date' | 'boolean';
export type Cell = number | string | boolean | Date | null;

export interface Field {
  name: string;
  type: FieldType;
  /** The sign that the cells were written with, such as `%` or `$`. A cell `14.1%` has the value 14.1. */
  unit?: string;
}

/** NaN is no data. Dates are milliseconds since 1970 in UTC; booleans are 0 and 1. */
export interface NumericColumn {
  name: string;
  type: 'number' | 'date' | 'boolean';
  numbers: Float64Array;
  unit?: string;
  /** Where features share a joined row, they are pieces of one area. For each feature, the first of its pieces. */
  firstPiece?: Int32Array;
}

/** Equal texts share a code, numbered in order of first appearance; -1 is no data. */
export interface TextColumn {
  name: string;
  type: 'string';
  codes: Int32Array;
  /** The distinct texts, end to end. Code c spans `textStart[c]` to `textStart[c + 1]`. */
  text: string;
  textStart: Uint32Array;
  firstPiece?: Int32Array;
}

export type Column = NumericColumn | TextColumn;

export function textColumn(name: string, cells: ArrayLike<string | null | undefined>): TextColumn {
  const codes = new Int32Array(cells.length);
  const index = new TextIndex(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    codes[row] = cell === null || cell === undefined ? -1 : index.add(cell);
  }
  const { texts } = index;
  const textStart = new Uint32Array(texts.length + 1);
  for (let code = 0; code < texts.length; code++) textStart[code + 1] = textStart[code] + texts[code].length;
  return { name, type: 'string', codes, text: texts.join(''), textStart };
}

export function fieldOf(column: Column): Field {
  const { name, type } = column;
  return column.type !== 'string' && column.unit ? { name, type, unit: column.unit } : { name, type };
}

export function findColumn(columns: Column[], name: string): Column {
  const column = columns.find((candidate) => candidate.name === name);
  if (column) return column;
  const names = columns.map((candidate) => `"${candidate.name}"`).join(', ');
  const choice = names ? `The fields are ${names}.` : 'The map has no fields: join a table to it.';
  throw new AmalgamapError('unknown-field', `There is no field "${name}". ${choice}`);
}

/** A number for each row that is equal where the cells are. NaN is no data. */
export function cellNumbersOf(column: Column): Float64Array {
  if (column.type !== 'string') return column.numbers;
  return new Float64Array(column.codes).map((code) => (code < 0 ? Number.NaN : code));
}

export function rowCount(column: Column): number {
  return column.type === 'string' ? column.codes.length : column.numbers.length;
}

export function textOfCode(column: TextColumn, code: number): string {
  return column.text.slice(column.textStart[code], column.textStart[code + 1]);
}

export function cellAt(column: Column, row: number): Cell {
  if (column.type === 'string') return column.codes[row] < 0 ? null : textOfCode(column, column.codes[row]);
  const number = column.numbers[row];
  if (Number.isNaN(number)) return null;
  if (column.type === 'date') return new Date(number);
  return column.type === 'boolean' ? number !== 0 : number;
}

export function cellsOf(column: Column): Cell[] {
  return Array.from({ length: rowCount(column) }, (_, row) => cellAt(column, row));
}

/** A column whose row i is row `rows[i]` of this one, or no data where that is -1. */
export function takeRows(column: Column, rows: ArrayLike<number>): Column {
  if (column.type !== 'string') {
    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) numbers[i] = rows[i] < 0 ? Number.NaN : column.numbers[rows[i]];
    return { ...column, numbers };
  }
  return textColumn(
    column.name,
    Array.from(rows, (row) => (row < 0 ? null : (cellAt(column, row) as string | null))),
  );
}
