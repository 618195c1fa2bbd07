/** The workbook reader fills every cell up to a sheet's last value, so one stray value can exhaust memory. */
import { AmalgamapError } from '../../base/errors.js';
import { columnNumber } from './xlsx-forms.js';

/** A sheet that spans more cells than this must have values in a tenth of them. */
const FREE_SPAN = 30_000_000;
const LEAST_FILL = 0.1;
const LAST_ROW = 1_048_576;

/** A row, or a cell that is not merely formatted. */
const PLACE = /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g;

export function checkExtent(sheet: string): void {
  let [lowest, rightmost] = ['', ''];
  let [rows, columns, filled] = [0, 0, 0];
  for (const [, letters, digits, isEmpty] of sheet.matchAll(PLACE)) {
    const row = Number(digits);
    if (row > LAST_ROW) throw tooFar(`a row ${digits}, past the last that a sheet can have`);
    if (isEmpty || !letters) continue;
    filled++;
    const column = columnNumber(letters);
    if (row > rows) [rows, lowest] = [row, letters + digits];
    if (column > columns) [columns, rightmost] = [column, letters + digits];
  }
  if (rows * columns <= Math.max(FREE_SPAN, filled / LEAST_FILL)) return;
  throw tooFar(
    `values as far out as ${[...new Set([rightmost, lowest])].join(' and ')}, with little between`,
  );
}

function tooFar(what: string): AmalgamapError {
  return new AmalgamapError(
    'too-large',
    `A sheet of the workbook has ${what}. Delete the rows and columns beyond the table, or copy the table to a new workbook.`,
  );
}
