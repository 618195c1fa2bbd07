/** Names insets from the map's own fields. */
import { type Column, cellAt, cellNumbersOf } from '../columns/column.js';

/** A name has letters and no digits. Three capitals or fewer are a code, which is better than nothing. */
const isName = (text: unknown): text is string => typeof text === 'string' && /^\D*\p{L}\D*$/u.test(text);
const MOST_NAMES = 2;

/**
 * One for each set of features, and empty where no field has one or two names for it that the mainland lacks. All
 * come from one field: that which names the most, and then at the greatest length.
 */
export function titlesOf(columns: Column[], insets: Set<number>[], mainland: Set<number>): string[] {
  let best = { titles: insets.map(() => ''), score: 0 };
  for (const column of columns) {
    if (column.type !== 'string') continue;
    const codes = cellNumbersOf(column);
    const taken = new Set([...mainland].map((feature) => codes[feature]));
    const titles = insets.map((features) => {
      const rows = new Map([...features].map((feature) => [codes[feature], feature]));
      if (rows.size > MOST_NAMES || [...rows.keys()].some((code) => taken.has(code))) return '';
      const names = [...rows.values()].map((row) => cellAt(column, row));
      return names.every(isName) ? names.join(', ') : '';
    });
    const named = titles.filter(Boolean);
    const length = named.reduce((sum, title) => sum + Math.min(title.length, 12), 0);
    const score = named.length && 1000 * named.length + (/nam|nom/i.test(column.name) ? 500 : 0) + length;
    if (score > best.score) best = { titles, score };
  }
  return best.titles;
}
