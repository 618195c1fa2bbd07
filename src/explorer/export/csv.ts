import type { Cell } from 'amalgamap';
import Papa from 'papaparse';

/** What a spreadsheet would run as a formula, also after spaces or in full-width forms. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Makes Excel read the file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** Text that looks like a formula gets an apostrophe, and all text is quoted. Numbers stay numbers. */
export function toCsv(rows: Cell[][]): string {
  const quotes = (cell: unknown): boolean => typeof cell === 'string';
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes })}\r\n`;
}
