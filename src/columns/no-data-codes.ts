/** Numbers that stand for no data, such as -999: those that the user names, or else those that stand out. */
import type { Warn } from '../base/errors.js';
import { counted } from '../base/wording.js';
import { type Column, cellsOf, type NumericColumn, textColumn } from './column.js';
import { type FieldOptions, type NoDataCodes, noDataFor } from './field-options.js';
import { namesABalance, namesACode } from './name-hints.js';
import { isUsualCode } from './no-data.js';

/** What the US Census Bureau's API writes where it has no estimate. */
const CENSUS_CODES = new Set([2, 3, 5, 6, 8, 9].map((digit) => -111_111_111 * digit));

const ADVICE = {
  'no-data-codes': (found: string) =>
    `Codes for no data were found, and those cells have no data: ${found}. If they are real values, keep them with noData: [], or list the true codes in noData.`,
  'table-not-a-number': (found: string) =>
    `Cells became no data where the US Census Bureau writes that it has no estimate: ${found}. To keep them, set noData: [].`,
  'no-data-doubtful': (found: string) =>
    `Numbers that may be codes for no data were kept as values: ${found}. If they are codes, list them in noData. If not, noData: [] ends this warning.`,
};
type Verdict = keyof typeof ADVICE;

/** One warning of each kind tells of all the fields, since a census file may have hundreds. */
export function dropNoDataCodes(columns: Column[], options: FieldOptions, warn: Warn): Column[] {
  const findings = new Map<Verdict, string[]>();
  const results = columns.map((column) => {
    const given = noDataFor(options, column.name);
    if (given) return withoutCodes(column, given);
    if (column.type !== 'number') return column;
    const codes: number[] = [];
    for (const { code, count, isSure } of suspectsIn(column)) {
      const sure = CENSUS_CODES.has(code) ? 'table-not-a-number' : 'no-data-codes';
      const verdict = isSure ? sure : 'no-data-doubtful';
      if (!findings.has(verdict)) findings.set(verdict, []);
      findings.get(verdict)?.push(`${code} in ${counted(count, 'cell')} of "${column.name}"`);
      if (isSure) codes.push(code);
    }
    return withoutCodes(column, codes);
  });
  for (const [verdict, found] of findings) {
    const more = found.length > 12 ? `, and ${found.length - 12} more such` : '';
    warn(verdict, ADVICE[verdict](found.slice(0, 12).join(', ') + more));
  }
  return results;
}

export function withoutCodes(column: Column, codes: NoDataCodes): Column {
  if (codes.length === 0) return column;
  if (column.type === 'string') {
    const texts = new Set(codes.map(String));
    const cells = cellsOf(column) as (string | null)[];
    const kept = cells.map((text) => (text !== null && texts.has(text.trim()) ? null : text));
    return { ...column, ...textColumn(column.name, kept) };
  }
  if (column.type !== 'number') return column;
  const numbers = codes.filter((code) => code !== '').map(Number);
  // A file of 32-bit numbers holds -9999.9 as -9999.900390625.
  const dropped = new Set([...numbers, ...numbers.filter((code) => code % 1).map(Math.fround)]);
  return { ...column, numbers: column.numbers.map((number) => (dropped.has(number) ? Number.NaN : number)) };
}

interface Suspect {
  code: number;
  count: number;
  isSure: boolean;
}

function suspectsIn({ name, numbers }: NumericColumn): Suspect[] {
  const counts = new Map<number, number>();
  const others = { count: 0, lowest: 0, highest: 0, hasFractions: false };
  for (const number of numbers) {
    if (Number.isNaN(number)) continue;
    if (isUsualCode(number)) counts.set(number, (counts.get(number) ?? 0) + 1);
    else {
      others.count++;
      others.lowest = Math.min(others.lowest, number);
      others.highest = Math.max(others.highest, number);
      others.hasFractions ||= number % 1 !== 0;
    }
  }
  const reach = Math.max(-others.lowest, others.highest);
  const isSigned = others.lowest < 0 || namesABalance(name);

  /** True of a code, false where the data cannot tell, and null of a value. */
  const judge = (code: number, count: number): boolean | null => {
    if (code < -1e8) return CENSUS_CODES.has(code) || code < 10 * others.lowest || null;
    const ratio = Math.abs(code) / reach;
    if (code > 0) return others.count > 1 && ratio > 5 && !namesACode(name) ? false : null;
    if (code > -99) return !isSigned && others.highest > 1 && (code < -1 || count > 1) ? false : null;
    if (!isSigned) return true;
    if (code > others.lowest) return null;
    const isUnlikeOthers = count > 2 || (others.hasFractions && code % 1 === 0);
    if (ratio > (isUnlikeOthers ? 10 : 500)) return true;
    return ratio > 3 || count > 2 || others.lowest === 0 ? false : null;
  };
  return [...counts].flatMap(([code, count]) => {
    const isSure = judge(code, count);
    return isSure === null ? [] : { code, count, isSure };
  });
}
