/** A header of several rows, with merged cells or repeated names, as one name for each column. */
import { type HeadingTest, isProse } from './heading.js';
import { filledCount, type RawCell, textOf } from './sheet.js';

const MOST_ROWS = 8;

/** The header's first row and the row after its last. `at` is one of them. */
export function headerSpan(
  rows: RawCell[][],
  rowNumbers: number[],
  at: number,
  isHeading: HeadingTest,
): [top: number, end: number] {
  const touchesNext = (row: number): boolean => rowNumbers[row + 1] === rowNumbers[row] + 1;
  // A title has one cell, or cells that are cut from a sentence.
  const mayBeAbove = (row: number): boolean =>
    rows[row].some((cell, column) => column > 0 && textOf(cell) !== '') && !isProse(rows[row], rows[row + 1]);
  let [highest, lowest] = [at, at];
  while (at - highest < MOST_ROWS && touchesNext(highest - 1) && mayBeAbove(highest - 1)) highest--;
  while (lowest - at < MOST_ROWS && touchesNext(lowest) && isHeading(rows[lowest + 1], 0.01)) lowest++;

  // A row belongs to the header if it takes that row to tell the columns apart, or to name them all.
  const nameCount = (top: number, bottom: number): number =>
    new Set(stackHeader(rows.slice(top, bottom + 1)).filter(Boolean)).size;
  const most = nameCount(highest, lowest);
  let [top, bottom] = [highest, lowest];
  while (bottom > at && !fillsGaps(rows, top, bottom) && nameCount(top, bottom - 1) >= most) bottom--;
  while (top < at && !groupsColumns(rows[top], rows[top + 1]) && nameCount(top + 1, bottom) >= most) top++;
  // A line of units under a header with one repeated name is not a second header.
  const isWhole = most > nameCount(at, at) || top < at;
  return isWhole && bottom + 1 < rows.length ? [top, bottom + 1] : [at, at + 1];
}

/** True if the bottom row has a name under a merged cell of the row above. */
function fillsGaps(rows: RawCell[][], top: number, bottom: number): boolean {
  return bottom > top && fills(rows[bottom], rows[bottom - 1]) && fills(rows[bottom - 1], rows[bottom]);
}

function fills(row: RawCell[], other: RawCell[]): boolean {
  return row.some((cell, column) => textOf(cell) !== '' && textOf(other[column]) === '');
}

/** The upper row repeats a name over several columns, or spans them with merged cells. */
function groupsColumns(upper: RawCell[], lower: RawCell[]): boolean {
  const names = upper.map(textOf).filter(Boolean);
  const repeats = new Set(names).size < names.length && names.length === filledCount(lower);
  return repeats || (names.length > 1 && fills(lower, upper) && (fills(upper, lower) || !textOf(upper[0])));
}

/** A name spans the gaps to its right, as far as the name above it does: `People men`, `People women`. */
export function stackHeader(rows: RawCell[][]): string[] {
  const spanning = rows.map(() => '');
  return Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, column) => {
    const cells = rows.map((row) => textOf(row[column]));
    const last = cells.findLastIndex(Boolean);
    let isNewGroup = false;
    cells.forEach((cell, level) => {
      if (cell || isNewGroup || level > last) {
        isNewGroup ||= cell !== spanning[level];
        spanning[level] = cell;
      }
    });
    const parts = spanning.filter((name, level) => name && name !== spanning[level - 1]);
    // A name with nothing under it is its column's alone.
    if (last >= 0) spanning[last] = '';
    return parts.join(' ');
  });
}
