/** What a field's cells say as names. */
import { type Column, cellAt, rowCount } from '../columns/column.js';

const SAMPLE_SIZE = 200;

/** On one line. Empty where there is no name. */
export function tidy(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().slice(0, 10);
  return String(cell ?? '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Such as '06', '2A' or 'W00000006': one word, with a digit and few letters. */
export function isCode(text: string): boolean {
  return /^\S*\d\S*$/.test(text) && !/\p{Ll}{3}|\p{Lo}/u.test(text);
}

export function holdsCodes(column: Column): boolean {
  const rows = rowCount(column);
  const count = Math.min(rows, SAMPLE_SIZE);
  const sample = Array.from({ length: count }, (_, i) =>
    tidy(cellAt(column, Math.floor((i * rows) / count))),
  );
  const texts = sample.filter(Boolean);
  return 2 * texts.filter(isCode).length > texts.length;
}
