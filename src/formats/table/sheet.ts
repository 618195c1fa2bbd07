/** A table as it was read, before its header is found or its cells are given types. */
import { dateText } from '../../columns/dates.js';

export type RawCell = string | number | boolean | Date | null | undefined;

export interface Sheet {
  /** In a workbook. */
  name?: string;
  rows: RawCell[][];
  /** In delimited text. */
  delimiter?: string;
  /** True if the first row is known to be the header, and every other to be data. */
  isTidy?: boolean;
}

export function textOf(cell: RawCell): string {
  if (typeof cell === 'string') return cell.trim();
  if (cell instanceof Date) return Number.isNaN(+cell) ? '' : dateText(cell);
  return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}

export function filledCount(row: RawCell[]): number {
  let count = 0;
  for (const cell of row) if (textOf(cell) !== '') count++;
  return count;
}

/** Text without the differences that a reader does not see or mind. */
export function foldCase(text: string): string {
  if (!/[^ -~]|^ | $| {2}/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .trim()
    .toLowerCase();
}

/** The first few texts, quoted, for a message. */
export function quoteSome(texts: readonly string[], limit = 3): string {
  const quoted = texts
    .slice(0, limit)
    .map((text) => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`);
  return quoted.join(', ') + (texts.length > limit ? ', …' : '');
}
