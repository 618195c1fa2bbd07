/**
 * Gives each column a type. Values come from the joined rows alone, so that a note or a line of units
 * cannot turn numbers into text, but every row is evidence of how the numbers are written.
 */
import type { Warn } from '../../base/errors.js';
import { type Column, takeRows, textColumn } from '../../columns/column.js';
import { readDate } from '../../columns/dates.js';
import { type FieldOptions, noDataFor, typeFor } from '../../columns/field-options.js';
import { isBlank, mayBeNoNumber } from '../../columns/no-data.js';
import { commonMark, numberColumn } from '../../columns/number-column.js';
import { endsInOpenClass, type NumberScan, scanNumbers } from '../../columns/number-scan.js';
import type { SheetTable } from './layout.js';
import { type RawCell, textOf } from './sheet.js';

const MOST_MARKS = 2;

/**
 * Row i of each column is the table's row `rowOf[i]`, or no data where that is -1. Keys stay text, as does a column
 * that is declared anything but numbers. A column is null if it is unwanted, or empty and without a name.
 */
export function typeColumns(
  table: SheetTable,
  rowOf: Int32Array,
  special: { keys: number[]; unwanted: number[] },
  options: FieldOptions,
  warn: Warn,
): (Column | null)[] {
  const { rows, rowNumbers, names, header, sheet } = table;
  const isJoined = new Uint8Array(rows.length);
  for (const row of rowOf) if (row >= 0) isJoined[row] = 1;
  const scans = names.map((name, column) => {
    const type = typeFor(options, name) ?? (special.keys.includes(column) ? 'string' : undefined);
    if (special.unwanted.includes(column) || (type && type !== 'number')) return null;
    const codes = noDataFor(options, name)?.map(String);
    return scanColumn(rows, column, isJoined, codes, type === 'number');
  });
  const marks = {
    decimal: options.decimal,
    decimalOption: 'join.decimal',
    fileMark: commonMark(scans),
    // Semicolons go with decimal commas.
    usualMark: sheet.delimiter === ';' ? ',' : '.',
  } as const;
  return names.map((name, column) => {
    if (textOf(header[column]) === '' && rows.every((row) => textOf(row[column]) === '')) return null;
    if (special.unwanted.includes(column)) return null;
    const scan = scans[column];
    if (!scan) {
      // Reading the rows in their own order is much kinder to the cache.
      const cells = rows.map((row) => cleanText(row[column]));
      const texts = new Array<string | null>(rowOf.length);
      for (let i = 0; i < rowOf.length; i++) texts[i] = rowOf[i] < 0 ? null : cells[rowOf[i]];
      const staysText = special.keys.includes(column) || typeFor(options, name);
      return staysText ? textColumn(name, texts) : otherColumn(name, texts);
    }
    const textAt = (row: number): string => textOf(rows[row][column]);
    const placeOf = (row: number): string => `row ${rowNumbers[row]}`;
    return takeRows(numberColumn({ name, textAt, placeOf, ...marks }, scan, warn), rowOf);
  });
}

/** Spreadsheets are made to keep a code's zeros by writing it as `="01001"` or `'01001`. */
export function unguard(text: string): string {
  const first = text[0];
  return first === '=' || first === "'" ? text.replace(/^="(.*)"$|^'(\d+)$/, '$1$2') : text;
}

function cleanText(cell: RawCell): string | null {
  const text = unguard(textOf(cell));
  return text.length < 8 && isBlank(text) ? null : text;
}

/** Null unless two thirds of the joined values are numbers, not counting those that are withheld. */
function scanColumn(
  rows: RawCell[][],
  column: number,
  isJoined: Uint8Array,
  noData: string[] | undefined,
  isDeclared: boolean,
): NumberScan | null {
  const cellAt = (row: number): string | number => {
    const cell = rows[row][column];
    if (typeof cell === 'number') return cell;
    const text = unguard(textOf(cell));
    return noData?.includes(text) ? '' : text;
  };
  const joinedCount = isJoined.reduce((sum, flag) => sum + flag, 0);
  const scan = scanNumbers(rows.length, cellAt, {
    mostStrays: joinedCount / 3,
    mostMarks: MOST_MARKS,
    isUsed: isJoined,
    isDeclared,
  });
  if (!scan || isDeclared) return scan;
  const areClasses = scan.count > 0 && endsInOpenClass(scan, (row) => String(cellAt(row)));
  const wordCount = scan.strays.length - (areClasses ? 0 : scan.boundCount);
  if (scan.count > 0) return scan.count >= 2 * wordCount || hasOwnMarks(scan) ? scan : null;
  const isEmpty = rows.every((_, row) => !isJoined[row] || isBlank(String(cellAt(row))));
  return isEmpty || (wordCount === 0 && scan.byPoint.some(Number.isFinite)) ? scan : null;
}

/** One or two words that come again and again, among numbers that are too varied to be classes. */
function hasOwnMarks({ words, strays, boundCount, byPoint }: NumberScan): boolean {
  if (words.size === 0 || words.size > MOST_MARKS || strays.length - boundCount < 2 * words.size)
    return false;
  const numbers = [...new Set(byPoint)].filter(Number.isFinite);
  const isClass = (number: number): boolean => Number.isInteger(number) && number >= 0 && number < 10;
  return numbers.length > 2 && !numbers.every(isClass) && ![...words].some((word) => /\d/.test(word));
}

/** Dates and booleans if every cell is one, and otherwise text. */
function otherColumn(name: string, texts: (string | null)[]): Column {
  for (const [type, read] of [
    ['boolean', readBoolean],
    ['date', readDate],
  ] as const) {
    const isValue = (text: string | null): boolean => text !== null && !Number.isNaN(read(text));
    if (texts.every((text) => text === null || isValue(text) || mayBeNoNumber(text)) && texts.some(isValue)) {
      return {
        name,
        type,
        numbers: Float64Array.from(texts, (text) => (text === null ? Number.NaN : read(text))),
      };
    }
  }
  return textColumn(name, texts);
}

function readBoolean(text: string): number {
  return /^(true|false)$/i.test(text) ? Number(text.length === 4) : Number.NaN;
}
