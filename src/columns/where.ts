/** The option `where`, which keeps some of a map's features or of a table's rows. */
import { badOption } from '../base/options.js';
import { isPlain } from '../base/plain.js';
import type { Cell } from './column.js';
import { readDate } from './dates.js';

/** For each field, the value to keep or a list of them. Null keeps no data. */
export type Where = Record<string, Cell | readonly Cell[]>;

export interface WhereTerm {
  name: string;
  wanted: Cell[];
  accepts(cell: Cell | undefined): boolean;
}

/** `option` names it in an error. A row is kept if every condition accepts its cell. */
export function conditionsOf(where: Where | null | undefined, option: string): WhereTerm[] {
  if (where === null || where === undefined) return [];
  if (!isPlain(where) || Array.isArray(where))
    throw badOption(option, "an object such as { sex: 'T' }", where);
  return Object.entries(where).flatMap(([name, given]) => {
    if (given === undefined) return [];
    const wanted = [given].flat() as Cell[];
    if (!wanted.every(isCell)) throw badOption(`${option}.${name}`, 'a value or a list of values', given);
    return { name, wanted, accepts: matcherOf(wanted) };
  });
}

function isCell(value: unknown): boolean {
  return value === null || value instanceof Date || /^(string|number|boolean)$/.test(typeof value);
}

/**
 * An attribute or a flag can only give text, so a number equals any text that spells it: 6 is "6" and "06".
 * Two texts must be the same, since "06" and "006" may be different codes.
 */
function matcherOf(wanted: Cell[]): WhereTerm['accepts'] {
  const texts = new Set(wanted.map((value) => (value instanceof Date ? null : String(value ?? '').trim())));
  const numbers = new Set(wanted.filter((value) => typeof value === 'number'));
  const spelled = new Set(wanted.map((value) => (typeof value === 'string' ? spelledNumber(value) : value)));
  const times = new Set(wanted.map((value) => (value instanceof Date ? +value : readDate(String(value)))));
  for (const set of [numbers, spelled, times]) set.delete(Number.NaN);
  return (cell) => {
    if (cell instanceof Date) return times.has(+cell);
    if (typeof cell === 'number') return Number.isNaN(cell) ? texts.has('') : spelled.has(cell);
    const text = String(cell ?? '').trim();
    if (texts.has(text) || (numbers.size > 0 && numbers.has(spelledNumber(text)))) return true;
    if (times.size > 0 && times.has(readDate(text))) return true;
    return (spelled.has(true) && /^true$/i.test(text)) || (spelled.has(false) && /^false$/i.test(text));
  };
}

function spelledNumber(text: string): number {
  return /^\s*[-+]?\d*\.?\d+\s*$/.test(text) ? Number(text) : Number.NaN;
}
