/** The words that name a feature. */

import { type Column, cellAt, type TextColumn } from '../columns/column.js';

const NAME_LIKE = /name|^nom|nombre|naam|nazwa|namn|navn|^gen$|label|title|nm$/i;

/** A text field scores for being called a name, for telling features apart, and for holding words, not codes. */
export function likeliestLabel(columns: Column[]): Column | null {
  const score = ({ name, codes, text, textStart }: TextColumn): number => {
    const start = text.slice(0, 2000);
    const digits = start.replace(/\D/g, '').length / (start.length || 1);
    const distinct = (textStart.length - 1) / (codes.length || 1);
    return (
      (NAME_LIKE.test(name) ? 1 : 0) + (/^name$/i.test(name) ? 0.5 : 0) + 2 * Math.sqrt(distinct) - digits
    );
  };
  const texts = columns.filter((column) => column.type === 'string');
  return texts.reduce<TextColumn | null>(
    (best, column) => (best && score(best) >= score(column) ? best : column),
    null,
  );
}

/** Null if it has none. */
export function labelOf(label: Column | null, feature: number): string | null {
  const cell = label && cellAt(label, feature);
  if (cell instanceof Date) return cell.toISOString().slice(0, 10);
  return cell === null || cell === '' ? null : String(cell);
}
