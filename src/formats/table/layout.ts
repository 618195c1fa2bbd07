/** Finds the table in a sheet: its header under any title, and its rows above any notes. */
import { AmalgamapError } from '../../base/errors.js';
import { claimName, distinctNames } from '../../columns/names.js';
import { mayBeNoNumber } from '../../columns/no-data.js';
import { readNumber } from '../../columns/numbers.js';
import { filledCount, fold, type RawCell, type Sheet, textOf } from './sheet.js';

export interface SheetTable {
  sheet: Sheet;
  header: RawCell[];
  /** One for each column, all different. */
  names: string[];
  /** Those that are not empty. */
  rows: RawCell[][];
  /** The number of each row in the sheet, from 1. */
  rowNumbers: number[];
}

const SAMPLE_ROWS = 300;
const NOTE_MARK = /^([*†©`]|\(?\d\)|\[\d\]|(notes?|sources?|quelle|fuente)\b)|:(\s|$)/i;
const MAX_COLUMNS = 16_384;

export function findTable(sheet: Sheet, keyName: string | undefined): SheetTable {
  const rows: RawCell[][] = [];
  const rowNumbers: number[] = [];
  sheet.rows.forEach((row, index) => {
    if (row.every((cell) => textOf(cell) === '')) return;
    rows.push(row);
    rowNumbers.push(index + 1);
  });
  const sample = rows.slice(0, SAMPLE_ROWS);
  const isHeading = headingTest(sample);
  const at = sheet.isTidy ? 0 : headerIndex(sample, rowNumbers, isHeading, keyName);
  let header = rows[at];
  let first = at + 1;
  const isAdjacent = (row: number): boolean => !sheet.isTidy && rowNumbers[row + 1] === rowNumbers[row] + 1;
  const isAbove = (upper: RawCell[]): boolean =>
    interlock(upper, header) || (filledCount(upper) === filledCount(header) && tellsApart(upper, header));
  if (isAdjacent(at - 1) && isAbove(rows[at - 1])) {
    header = stack(rows[at - 1], header);
  } else if (
    isAdjacent(at) &&
    isHeading(rows[first]) &&
    (interlock(header, rows[first]) || tellsApart(header, rows[first]))
  ) {
    header = stack(header, rows[first++]);
  }
  if (first >= rows.length) {
    throw new AmalgamapError(
      'table-empty',
      'The table has no rows of data. It needs a header and at least one row.',
    );
  }
  if (header.length > MAX_COLUMNS) {
    throw new AmalgamapError(
      'too-large',
      `The table has ${header.length} columns, and the limit is ${MAX_COLUMNS}. Check its line breaks, or keep only the columns that you need.`,
    );
  }
  return {
    sheet,
    header,
    names: namesOf(header),
    rows: rows.slice(first),
    rowNumbers: rowNumbers.slice(first),
  };
}

type HeadingTest = (row: RawCell[]) => boolean | undefined;

/** Merged cells leave a header of two rows in which each row fills gaps in the other. */
function interlock(upper: RawCell[], lower: RawCell[]): boolean {
  const fills = (row: RawCell[], other: RawCell[]): boolean =>
    row.some((cell, column) => textOf(cell) !== '' && textOf(other[column]) === '');
  return filledCount(upper) > 1 && !isProse(upper, lower) && fills(upper, lower) && fills(lower, upper);
}

/** The upper row repeats a name, and the lower gives each its own: `Population` twice, over two years. */
function tellsApart(upper: RawCell[], lower: RawCell[]): boolean {
  const repeats = (row: RawCell[]): boolean =>
    new Set(row.map(textOf).filter(Boolean)).size < filledCount(row);
  return repeats(upper) && !repeats(stack(upper, lower));
}

/** A name in the upper row spans the gaps to its right: `People men`, `People women`. */
function stack(upper: RawCell[], lower: RawCell[]): string[] {
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above, below] = [textOf(upper[column]), textOf(lower[column])];
    group = below ? above || group : '';
    return below ? `${group} ${below}`.trim() : above;
  });
}

function headerIndex(
  rows: RawCell[][],
  rowNumbers: number[],
  isHeading: HeadingTest,
  keyName?: string,
): number {
  const filled = rows.map(filledCount);
  const widths = filled.toSorted((a, b) => b - a);
  // The widest row may be a note full of commas.
  const width = widths[Math.min(Math.ceil(rows.length / 4), rows.length - 1)] ?? 0;
  const isWide = (index: number): boolean => filled[index] >= Math.min(2, width) && filled[index] > width / 2;
  if (keyName !== undefined) {
    const key = fold(keyName);
    const named = rows.findIndex(
      (row, index) => isWide(index) && row.some((cell) => fold(textOf(cell)) === key),
    );
    if (named >= 0 && !isProse(rows[named], rows[named + 1] ?? [])) return named;
  }
  const wide = rows.map((_, index) => index).filter(isWide);
  const isTitle = (index: number, next: number): boolean => {
    const nextIsHeading = isHeading(rows[next]);
    if (nextIsHeading === false) return false;
    if (isProse(rows[index], rows[next]) || rows[index].length < filled[next]) return true;
    const isApart = rowNumbers[next] > rowNumbers[index] + 1;
    return (
      nextIsHeading === true &&
      (isApart || filled[index] < filled[next] || hasProseCommas(rows[index], rows[next]))
    );
  };
  // A title may have several lines, of which only the last stands right above the header.
  let at = 0;
  for (let i = 0; i + 2 < wide.length && i < 30; i++) {
    if (isTitle(wide[i], wide[i + 1])) at = i + 1;
    else if (i > at || isHeading(rows[wide[i]])) {
      if (!isProse(rows[wide[i]], rows[wide[wide.length >> 1]])) break;
    }
  }
  const found = wide[at] ?? 0;
  // A header that names only the columns of numbers is not wide.
  const above = rows[found - 1];
  const isUnderHeader =
    above && textOf(above[0]) === '' && isHeading(above) && isHeading(rows[found]) === false;
  return isUnderHeader ? found - 1 : found;
}

/** A comment, or a sentence that its commas have cut into cells. */
function isProse(row: RawCell[], other: RawCell[]): boolean {
  const opening = textOf(row[0]);
  return /^#\s.*\s|:(\s|$)/.test(opening) || (opening.includes(' ') && hasProseCommas(row, other));
}

/** A space follows the commas of this row, but not those of a row of the table. */
function hasProseCommas(row: RawCell[], other: RawCell[]): boolean {
  const isSpaced = (cells: RawCell[]): boolean => cells.slice(1).some((cell) => /^ \S/.test(String(cell)));
  return isSpaced(row) && !isSpaced(other);
}

function isNumber(cell: RawCell): boolean {
  return typeof cell === 'number' || readNumber(textOf(cell)) !== null;
}

/** A heading has words, or years, over the columns of numbers. Undefined if there are no such columns. */
function headingTest(rows: RawCell[][]): HeadingTest {
  const isYear = (cell: RawCell): boolean => /^(19|20)\d\d$/.test(textOf(cell));
  const body = rows.slice(rows.length >> 2).slice(0, 60);
  const numeric: { column: number; holdsYears: boolean }[] = [];
  for (let column = 0; column < 100; column++) {
    const cells = body.map((row) => row[column]).filter((cell) => !mayBeNoNumber(textOf(cell)));
    const numbers = cells.filter(isNumber);
    if (numbers.length < cells.length / 2 || numbers.length === 0) continue;
    numeric.push({ column, holdsYears: numbers.filter(isYear).length > numbers.length / 2 });
  }
  return (row) => {
    if (numeric.length === 0) return undefined;
    let labels = 0;
    for (const { column, holdsYears } of numeric) {
      const cell = row[column];
      if (isNumber(cell) && (holdsYears || !isYear(cell))) return false;
      if (!mayBeNoNumber(textOf(cell)) || /^[a-z]$/i.test(textOf(cell))) labels++;
    }
    return labels >= numeric.length / 2;
  };
}

function namesOf(header: RawCell[]): string[] {
  const written = Array.from(header, (cell) => textOf(cell).replace(/\s*\n\s*|\u00a0/g, ' '));
  return distinctNames(written, (column, taken) => claimName(`column ${column + 1}`, taken));
}

/**
 * Tells which rows that matched no feature are not data at all: a repeated header, a row of units
 * before the first match, a comment, or a note after the last match.
 */
export function asideTest(
  table: SheetTable,
  keyColumn: number,
  first: number,
  last: number,
): (row: number) => boolean {
  const { rows, rowNumbers, header, sheet } = table;
  if (sheet.isTidy) return () => false;
  const isHeading = headingTest(rows.slice(first, first + SAMPLE_ROWS));
  const isSparse = (row: number): boolean => filledCount(rows[row]) <= Math.max(filledCount(header) / 2, 1);
  const hasNoteMark = (row: RawCell[]): boolean =>
    NOTE_MARK.test(row.map(textOf).find(Boolean) ?? '') || isProse(row, rows[last]);
  let notesStart = last + 1;
  for (; notesStart < rows.length; notesStart++) {
    const opening = rows[notesStart].map(textOf).find(Boolean) ?? '';
    // A place such as Fuente Álamo fills its row as the others do.
    const isLikeData = filledCount(rows[notesStart]) === filledCount(header) && !opening.includes(':');
    if (!isLikeData && hasNoteMark(rows[notesStart]) && !hasNoteMark(rows[last])) break;
    const isApart = rowNumbers[notesStart] > rowNumbers[notesStart - 1] + 1;
    const words = opening.split(' ').length;
    if (isSparse(notesStart) && words > (isApart ? 1 : 3) && !rows[notesStart].some(isNumber)) break;
  }
  return (row) =>
    row >= notesStart ||
    textOf(rows[row][keyColumn]) === (textOf(header[keyColumn]) || null) ||
    /^(#\s|[-=_]{3,}$)/.test(textOf(rows[row][0])) ||
    (row === 0 &&
      first > 0 &&
      (isHeading(rows[0]) || !(textOf(rows[0][keyColumn]) || rows[0].some(isNumber))));
}
