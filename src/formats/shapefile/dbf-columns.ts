/// <reference path="./shapefile-parsers.d.ts" />

import readBoolean from 'shapefile/dbf/boolean.js';
import readString from 'shapefile/dbf/string.js';
import { checkLimit } from '../../base/limits.js';
import type { Task } from '../../base/progress.js';
import { type Column, type NumericColumn, textColumn } from '../../columns/column.js';
import { readDate } from '../../columns/dates.js';
import { isNoNumber } from '../../columns/no-data.js';
import { readDeclaredNumber } from '../../columns/numbers.js';
import { viewOf } from '../../io/bytes.js';
import type { Decoder } from '../../io/encoding.js';
import { warnOfUnreadable } from '../field-warnings.js';
import { type DbfField, type DbfLayout, packCells } from './dbf-layout.js';

export interface TextContext {
  decoder: Decoder;
  /** The field's packed cells, if they are already at hand. */
  text?: Uint8Array;
}

type Binary = [type: NumericColumn['type'], read: (view: DataView, at: number) => number];

const dayLength = 86_400_000;
const julianDayOf1970 = 2_440_588;
const double: Binary = ['number', (view, at) => view.getFloat64(at, true)];

/** FoxPro's types, by letter and length. */
const binaryTypes: Record<string, Binary> = {
  I4: ['number', (view, at) => view.getInt32(at, true)],
  B8: double,
  O8: double,
  Y8: ['number', (view, at) => Number(view.getBigInt64(at, true)) / 10_000],
  T8: [
    'date',
    (view, at) =>
      ((view.getInt32(at, true) || Number.NaN) - julianDayOf1970) * dayLength + view.getInt32(at + 4, true),
  ],
};

const textTypes: Record<string, [type: NumericColumn['type'], parse: (cell: string) => number]> = {
  N: ['number', readDeclaredNumber],
  F: ['number', readDeclaredNumber],
  I: ['number', readDeclaredNumber],
  // The package's own parser uses local time, and turns a blank into a day of 1899.
  D: ['date', (cell) => readDate(cell.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'))],
  L: ['boolean', (cell) => Number(readBoolean(cell) ?? (/^[01]$/.test(cell) ? cell : Number.NaN))],
};

/** Nothing for a type that has no values of its own, such as a memo. */
export function readColumn(
  name: string,
  field: DbfField,
  layout: DbfLayout,
  context: TextContext,
  task: Task,
): Column | undefined {
  const binary = binaryTypes[field.type + field.length];
  if (binary) return binaryColumn(name, field, layout, binary);
  if (field.type !== 'C' && !textTypes[field.type]) return undefined;

  const packed = context.text ?? packCells(layout, field);
  checkLimit('textBytes', packed.length, `The field "${name}"`);
  // A writer that cuts text at the field's width may cut a character in two.
  const cells = context.decoder.decode(packed).replaceAll('\ufffd\0', '\0').split('\0', layout.rowCount);
  while (cells.length < layout.rowCount) cells.push('');
  if (field.type === 'C') return textColumn(name, cells.map(readString));

  const [type, parse] = textTypes[field.type];
  const numbers = new Float64Array(cells.length);
  const unreadable: string[] = [];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const number = parse(cell);
    // Long identifiers would be rounded into each other.
    if (number > Number.MAX_SAFE_INTEGER && /^\d{16,20}$/.test(cell) && String(number) !== cell)
      return textColumn(
        name,
        cells.map((text) => text || null),
      );
    numbers[row] = Number.isFinite(number) ? number : Number.NaN;
    if (!Number.isFinite(number) && !isNoNumber(cell) && !/^0+$/.test(cell)) unreadable.push(cell);
  }
  warnOfUnreadable(name, type, unreadable, task);
  return { name, type, numbers };
}

function binaryColumn(name: string, field: DbfField, layout: DbfLayout, [type, read]: Binary): Column {
  const view = viewOf(layout.bytes);
  const numbers = new Float64Array(layout.rowCount).map((_, row) => {
    const at = layout.firstRow + row * layout.rowLength + field.offset;
    const isBlank = view.getUint32(at) === 0x20202020 && view.getUint32(at + field.length - 4) === 0x20202020;
    const number = read(view, at);
    return isBlank || !Number.isFinite(number) ? Number.NaN : number;
  });
  return { name, type, numbers };
}
