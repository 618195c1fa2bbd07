/** Finds the dimensions of a long table: the columns, such as sex and year, that tell one area's rows apart. */
import { namesACode } from '../columns/name-hints.js';
import { mayBeNoNumber } from '../columns/no-data.js';
import { isNumberCell } from '../formats/table/heading.js';
import { keyOf } from './keys.js';
import type { Pairing } from './pair.js';

export interface Dimension {
  column: number;
  /** Times are in order, and other values as they first appear. */
  values: string[];
  isTime: boolean;
}

interface Contender extends Dimension {
  /** Of each row's value, by first appearance. */
  codes: Int32Array;
  /** The share of all pairs of a key and a value that occur. A true dimension has nearly all. */
  density: number;
  rank: number;
}

const MOST_VALUES = 20_000;
const REMARK = /flag|status|note|symbol|comment|qualit|_q$|注/i;
const YEAR = /(?<!\d)(?:1[89]|20)\d\d(?!\d)/;
const TIME_NAME = /year|time|period|date|month|jahr|zeit|ann[ée]e|時間/i;

/** `rows` are those whose key a feature has. The result is the fewest columns that tell them apart, from the left. */
export function findDimensions(pairing: Pairing, rows: number[]): Dimension[] {
  const { table, keyOfRow, keyColumns, pivotColumns, whereColumns } = pairing;
  const byKey = refine(
    { groups: new Int32Array(rows.length), count: 1 },
    Int32Array.from(rows, (row) => keyOfRow[row]),
  );
  if (byKey.count === rows.length && pivotColumns.length === 0) return [];
  const sizes = new Uint32Array(byKey.count);
  for (const group of byKey.groups) sizes[group]++;
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const mostValues = Math.min(MOST_VALUES, Math.max(2 * largest, rows.length / 4));

  const contenders = table.names.flatMap((name, column): Contender[] => {
    const isPivot = pivotColumns.includes(column);
    const isNamed = isPivot || whereColumns.includes(column);
    if (keyColumns.includes(column) && !isPivot) return [];
    const codeOf = new Map<string, number>();
    const codes = new Int32Array(rows.length);
    for (let at = 0; at < rows.length; at++) {
      const text = keyOf(table.rows[rows[at]][column]);
      if (!codeOf.has(text) && codeOf.set(text, codeOf.size).size > mostValues && !isPivot) return [];
      codes[at] = codeOf.get(text) as number;
    }
    const values = [...codeOf.keys()];
    const density = refine(byKey, codes).count / (byKey.count * values.length);
    const isTime = areTimes(name, values) && (TIME_NAME.test(name) || values.length <= 2 * largest);
    const isNumeric =
      !isTime &&
      values.some(isNumberCell) &&
      values.every((text) => isNumberCell(text) || mayBeNoNumber(text));
    // Numbers are what is measured, unless the same few codes come back for every area.
    const areCodes =
      values.every((text) => /^\d+$/.test(text)) &&
      (namesACode(name) || (byKey.count > 1 && density >= 0.75));
    if (isNumeric && !isNamed && !areCodes) return [];
    const rank = isPivot ? 0 : isNamed ? 1 : isTime ? 2 : REMARK.test(name) ? 5 : isNumeric ? 4 : 3;
    return [{ column, values: isTime ? values.sort(byTime) : values, isTime, codes, density, rank }];
  });
  // A code and its label are equally dense, and the label says more.
  const tier = ({ rank }: Contender): number => (rank === 4 ? 3 : rank);
  contenders.sort((a, b) => tier(a) - tier(b) || b.density - a.density || a.rank - b.rank);

  let chosen: Contender[] = [];
  let split = byKey;
  for (const contender of contenders) {
    if (split.count === rows.length && contender.rank > 0) break;
    const finer = refine(split, contender.codes);
    if (finer.count === split.count && contender.rank > 0) continue;
    chosen.push(contender);
    split = finer;
  }
  // A unit, say, is not needed once the indicator is known.
  for (const contender of chosen.toReversed().filter(({ rank }) => rank > 1)) {
    const others = chosen.filter((other) => other !== contender);
    if (others.reduce((sofar, { codes }) => refine(sofar, codes), byKey).count === split.count)
      chosen = others;
  }
  return chosen
    .sort((a, b) => a.column - b.column)
    .map(({ column, values, isTime }) => ({ column, values, isTime }));
}

interface Grouping {
  groups: Int32Array;
  count: number;
}

/** Splits each group by the codes. */
function refine({ groups, count }: Grouping, codes: Int32Array): Grouping {
  const numbers = new Map<number, number>();
  const finer = groups.map((group, at) => {
    const pair = codes[at] * count + group;
    const known = numbers.get(pair);
    return known ?? numbers.set(pair, numbers.size).size - 1;
  });
  return { groups: finer, count: numbers.size };
}

/** Such as 2023, 2023-Q1, 2023M01, 31.12.2023 and 2023年, or under a telling name 202301. */
function areTimes(name: string, values: string[]): boolean {
  const isNamed = TIME_NAME.test(name);
  const dated = values.filter((text) => YEAR.test(text) || (isNamed && /^(?:19|20)\d{4,8}$/.test(text)));
  return dated.length > 0 && dated.length >= values.filter(Boolean).length;
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const { compare } = new Intl.Collator('en', { numeric: true });

function byTime(one: string, other: string): number {
  const sortable = (text: string): string => {
    const turned = text.replace(/^(\d\d?)\.(\d\d?)\.(\d{4})/, '$3-$2-$1');
    const month = MONTHS.findIndex((name) => text.toLowerCase().includes(name));
    return `${YEAR.exec(text)?.[0] ?? ''} ${month + 1} ${turned}`;
  };
  return compare(sortable(one), sortable(other));
}
