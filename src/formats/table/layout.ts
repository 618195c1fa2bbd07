/** Finds the table in a sheet: its header under any title, and its rows above any notes. */
import { AmalgamapError } from '../../base/errors.js';
import { claimName, distinctNames } from '../../columns/names.js';
import {
  type HeadingTest,
  hasProseCommas,
  headingTest,
  isNumberCell,
  isProse,
  isYearCell,
} from './heading.js';
import { filledCount, foldCase, type RawCell, type Sheet, textOf } from './sheet.js';
import { headerSpan, stackHeader } from './stacked-header.js';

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
  const [top, first] =
    sheet.isTidy || rows.length === 0 ? [0, 1] : headerSpan(rows, rowNumbers, at, isHeading);
  const header = first - top > 1 ? stackHeader(rows.slice(top, first)) : rows[at];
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
    rows: sheet.isTidy ? rows.slice(first) : withStubsFilled(rows.slice(first)),
    rowNumbers: rowNumbers.slice(first),
  };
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
    const key = foldCase(keyName);
    const named = rows.findIndex(
      (row, index) => isWide(index) && row.some((cell) => foldCase(textOf(cell)) === key),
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

/**
 * A printed long table names an area only on the first of its rows, as PxWeb's and Destatis's workbooks do. That is
 * plain where most rows start late, with a label that other areas have too.
 */
function withStubsFilled(rows: RawCell[][]): RawCell[][] {
  const startOf = (row: RawCell[]): number => row.findIndex((cell) => textOf(cell) !== '');
  const sample = rows.slice(0, SAMPLE_ROWS);
  const late = sample.filter((row) => startOf(row) > 0);
  if (startOf(rows[0]) > 0 || late.length < Math.max(2, sample.length / 3)) return rows;
  const labels = late.map((row) => row[startOf(row)]);
  const depth = Math.max(...late.map(startOf));
  const areLabels =
    labels.filter((cell) => isYearCell(cell) || !isNumberCell(cell)).length >= 0.9 * labels.length;
  if (!areLabels || new Set(labels.map(textOf)).size > labels.length / 2) return rows;
  let above = rows[0];
  return rows.map((row) => {
    const start = startOf(row);
    above = start > 0 && start <= depth ? [...above.slice(0, start), ...row.slice(start)] : row;
    return above;
  });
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
    if (isSparse(notesStart) && words > (isApart ? 1 : 3) && !rows[notesStart].some(isNumberCell)) break;
  }
  return (row) =>
    row >= notesStart ||
    textOf(rows[row][keyColumn]) === (textOf(header[keyColumn]) || null) ||
    /^(#\s|[-=_]{3,}$)/.test(textOf(rows[row][0])) ||
    (row < first &&
      ((row === 0 && isHeading(rows[0])) || !(textOf(rows[row][keyColumn]) || rows[row].some(isNumberCell))));
}
