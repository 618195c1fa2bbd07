/** Tells a table's headings from its data, and both from prose. */
import { mayBeNoNumber } from '../../columns/no-data.js';
import { readNumber } from '../../columns/numbers.js';
import { type RawCell, textOf } from './sheet.js';

/** `share` is how many of the columns of numbers must have a label: by default, half. */
export type HeadingTest = (row: RawCell[], share?: number) => boolean | undefined;

export function isYearCell(cell: RawCell): boolean {
  return /^(19|20)\d\d$/.test(textOf(cell));
}

/** A comment, or a sentence that its commas have cut into cells. */
export function isProse(row: RawCell[], other: RawCell[]): boolean {
  const opening = textOf(row[0]);
  return /^#\s.*\s|:(\s|$)/.test(opening) || (opening.includes(' ') && hasProseCommas(row, other));
}

/** A space follows the commas of this row, but not those of a row of the table. */
export function hasProseCommas(row: RawCell[], other: RawCell[]): boolean {
  const isSpaced = (cells: RawCell[]): boolean => cells.slice(1).some((cell) => /^ \S/.test(String(cell)));
  return isSpaced(row) && !isSpaced(other);
}

export function isNumberCell(cell: RawCell): boolean {
  return typeof cell === 'number' || readNumber(textOf(cell)) !== null;
}

/** A heading has words, or years, over the columns of numbers. Undefined if there are no such columns. */
export function headingTest(rows: RawCell[][]): HeadingTest {
  const body = rows.slice(rows.length >> 2).slice(0, 60);
  const numeric: { column: number; holdsYears: boolean }[] = [];
  for (let column = 0; column < 100; column++) {
    const cells = body.map((row) => row[column]).filter((cell) => !mayBeNoNumber(textOf(cell)));
    const numbers = cells.filter(isNumberCell);
    if (numbers.length < cells.length / 2 || numbers.length === 0) continue;
    numeric.push({ column, holdsYears: numbers.filter(isYearCell).length > numbers.length / 2 });
  }
  return (row, share = 0.5) => {
    if (numeric.length === 0) return undefined;
    let labels = 0;
    for (const { column, holdsYears } of numeric) {
      const cell = row[column];
      if (isNumberCell(cell) && (holdsYears || !isYearCell(cell))) return false;
      if (!mayBeNoNumber(textOf(cell)) || /^[a-z]$/i.test(textOf(cell))) labels++;
    }
    return labels >= share * numeric.length;
  };
}
