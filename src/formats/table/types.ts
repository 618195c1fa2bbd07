/**
 * Gives each column a type. Values come from the joined rows alone, so that a note or a line of units
 * cannot turn numbers into text, but every row is evidence of how the numbers are written.
 */
import type { Warn } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { type Column, textColumn } from '../../columns/column.js';
import { readDate } from '../../columns/dates.js';
import { isBlank, mayBeNoNumber } from '../../columns/no-data.js';
import {
  type DecimalMark,
  evidentMark,
  type NumberScan,
  numbersByMark,
  scanNumbers,
  unitOf,
} from '../../columns/number-scan.js';
import type { SheetTable } from './layout.js';
import { quoteSome, type RawCell, textOf } from './sheet.js';

/** `rowOf` gives each feature's row, or -1. The key stays text, or is null if unwanted, as are empty columns with no name. */
export function typeColumns(
  table: SheetTable,
  rowOf: Int32Array,
  key: { column: number; isWanted: boolean },
  decimal: DecimalMark | undefined,
  warn: Warn,
): (Column | null)[] {
  const { rows, names, header } = table;
  const isJoined = new Uint8Array(rows.length);
  for (const row of rowOf) if (row >= 0) isJoined[row] = 1;
  const scans = names.map((_, column) => (column === key.column ? null : scanColumn(rows, column, isJoined)));
  const fileMarks = new Set(scans.map((scan) => scan && evidentMark(scan)).filter(Boolean));
  const fileMark = fileMarks.size === 1 ? [...fileMarks][0] : null;
  return names.map((name, column) => {
    if (textOf(header[column]) === '' && rows.every((row) => textOf(row[column]) === '')) return null;
    if (column === key.column && !key.isWanted) return null;
    const scan = scans[column];
    if (!scan) {
      // Reading the rows in their own order is much kinder to the cache.
      const cells = rows.map((row) => cleanText(row[column]));
      const texts = new Array<string | null>(rowOf.length);
      for (let i = 0; i < rowOf.length; i++) texts[i] = rowOf[i] < 0 ? null : cells[rowOf[i]];
      return column === key.column ? textColumn(name, texts) : otherColumn(name, texts);
    }
    const mark = decimal ?? evidentMark(scan) ?? fileMark ?? guessMark(table, column, scan, warn);
    warnOfOddCells(table, column, scan, mark, warn);
    const ofRow = numbersByMark(scan, mark);
    const numbers = new Float64Array(rowOf.length);
    for (let i = 0; i < rowOf.length; i++) numbers[i] = rowOf[i] < 0 ? Number.NaN : ofRow[rowOf[i]];
    dropCensusCodes(name, numbers, warn);
    return { name, type: 'number', numbers, ...unitOf(scan) };
  });
}

/** What the US Census Bureau's API writes where it has no estimate. */
const CENSUS_CODES = new Set([2, 3, 5, 6, 8, 9].map((digit) => -111_111_111 * digit));

function dropCensusCodes(name: string, numbers: Float64Array, warn: Warn): void {
  const found: number[] = [];
  for (let i = 0; i < numbers.length; i++) {
    if (!(numbers[i] < -2e8 && CENSUS_CODES.has(numbers[i]))) continue;
    found.push(numbers[i]);
    numbers[i] = Number.NaN;
  }
  if (found.length === 0) return;
  warn(
    'table-not-a-number',
    `In column "${name}", ${counted(found.length, 'cell')} became no data: ${quoteSome([...new Set(found)].map(String))}, which the US Census Bureau writes where it has no estimate.`,
  );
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

/** Null unless two thirds of the joined values are numbers. */
function scanColumn(rows: RawCell[][], column: number, isJoined: Uint8Array): NumberScan | null {
  const cellAt = (row: number): string | number => {
    const cell = rows[row][column];
    return typeof cell === 'number' ? cell : unguard(textOf(cell));
  };
  const joinedCount = isJoined.reduce((sum, flag) => sum + flag, 0);
  const scan = scanNumbers(rows.length, cellAt, { mostStrays: joinedCount / 3, isUsed: isJoined });
  if (!scan) return null;
  if (scan.count > 0) return scan.count >= 2 * scan.strays.length ? scan : null;
  const isEmpty = rows.every((row, index) => !isJoined[index] || isBlank(textOf(row[column])));
  return isEmpty || (scan.strays.length === 0 && scan.byPoint.some(Number.isFinite)) ? scan : null;
}

/** With no evidence in the numbers, the delimiter tells: semicolons go with decimal commas. */
function guessMark(
  { rows, rowNumbers, names, sheet }: SheetTable,
  column: number,
  scan: NumberScan,
  warn: Warn,
): DecimalMark {
  const mark = sheet.delimiter === ';' ? ',' : '.';
  const doubtful = [...scan.byComma.keys()];
  const row = doubtful.find((index) => textOf(rows[index][column]).includes(',')) ?? doubtful[0];
  if (row === undefined) return mark;
  const text = textOf(rows[row][column]);
  // Three decimals after a point are everyday, unless the column's other numbers have none.
  if (mark === '.' && !text.includes(',') && !scan.hasSmallIntegers) return mark;
  const [asPoint, asComma] = [scan.byPoint[row], scan.byComma.get(row)];
  warn(
    'table-ambiguous-number',
    `In column "${names[column]}", "${text}" (row ${rowNumbers[row]}) was read as ${mark === '.' ? asPoint : asComma}, but could mean ${mark === '.' ? asComma : asPoint}. Choose '.' or ',' as the decimal mark (join.decimal).`,
  );
  return mark;
}

function warnOfOddCells(
  table: SheetTable,
  column: number,
  scan: NumberScan,
  mark: DecimalMark,
  warn: Warn,
): void {
  const { strays, units, pointVotes, commaVotes } = scan;
  const name = table.names[column];
  if (strays.length > 0) {
    const texts = [...new Set(strays.map((row) => textOf(table.rows[row][column])))];
    warn(
      'table-not-a-number',
      `Column "${name}" holds numbers, so ${counted(strays.length, 'other cell')} became no data: ${quoteSome(texts)}, first in row ${table.rowNumbers[strays[0]]}. Correct them if they are values.`,
    );
  }
  const contrary = mark === '.' ? commaVotes : pointVotes;
  if (contrary > 0) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" was read with "${mark}" as its decimal mark, except for ${counted(contrary, 'cell')} that can only have the other. Check them, and write the column one way.`,
    );
  }
  if (units.size > 1) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" mixes the units ${quoteSome([...units])}, and its numbers were taken as written. Convert them to one unit.`,
    );
  }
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
