/** Takes one consistent slice of a long table, so that no map mixes women with men or one year with another. */
import { mayBeNoNumber } from '../columns/no-data.js';
import { isNumberCell } from '../formats/table/heading.js';
import { foldCase } from '../formats/table/sheet.js';
import { type Dimension, findDimensions } from './dimensions.js';
import { keyOf } from './keys.js';
import type { Pairing } from './pair.js';

export interface Choice extends Dimension {
  /** Null if the dimension is pivoted. */
  chosen: string | null;
  /** No option settled it. */
  isGuessed: boolean;
}

export interface Slice {
  /** Empty unless the table is long. */
  choices: Choice[];
  /** 1 for each row that `where` and the choices keep. */
  isTaken: Uint8Array;
}

/** How statistical offices name the sum over a dimension. */
const TOTAL =
  /^(?:_?t|tot|all|both|tous|toutes|alle|samtliga|båda könen|begge kjønn|i alt|ogółem|razem|yhteensä|celkem|persons|people|計|合計|男女計)$|^(?:\d+[_ ])?(?:total[et]?\b|totaal|all |both |ensemble|insgesamt|gesamt|zusammen|ambos|総数)|, totalt?$/;

export function sliceTable(pairing: Pairing): Slice {
  const { table, keyOfRow, uses, isKept, pivotColumns } = pairing;
  const matched: number[] = [];
  for (let row = 0; row < keyOfRow.length; row++) if (uses[keyOfRow[row]] > 0) matched.push(row);
  const dimensions = findDimensions(pairing, matched);
  if (dimensions.length === 0) return { choices: [], isTaken: isKept };

  const textAt = (row: number, column: number): string => keyOf(table.rows[row][column]);
  const hasValue = valueTest(pairing, matched, dimensions);
  const choices = dimensions.map((dimension): Choice => ({ ...dimension, chosen: null, isGuessed: false }));
  const open = choices.filter(({ column }) => !pivotColumns.includes(column));
  let rows = matched.filter((row) => isKept[row]);
  for (const choice of open.toSorted((a, b) => Number(a.isTime) - Number(b.isTime))) {
    const coverage = new Map<string, Set<number>>();
    for (const row of rows) {
      const value = textAt(row, choice.column);
      if (!coverage.has(value)) coverage.set(value, new Set());
      if (hasValue(row)) coverage.get(value)?.add(keyOfRow[row]);
    }
    choice.chosen = likeliestValue(choice, coverage);
    choice.isGuessed = coverage.size > 1;
    rows = rows.filter((row) => textAt(row, choice.column) === choice.chosen);
  }
  if (!isLong(pairing, matched, rows, choices)) return { choices: [], isTaken: isKept };
  const isTaken = isKept.map((kept, row) =>
    Number(kept && open.every(({ column, chosen }) => textAt(row, column) === chosen)),
  );
  return { choices, isTaken };
}

/** The total or the latest time, unless it covers far fewer areas than another value does. */
function likeliestValue({ values, isTime }: Dimension, coverage: Map<string, Set<number>>): string {
  const present = values.filter((value) => coverage.has(value));
  const sizeOf = (value: string): number => coverage.get(value)?.size ?? 0;
  const most = present.reduce((size, value) => Math.max(size, sizeOf(value)), 0);
  const total = present.find((value) => TOTAL.test(foldCase(value)) && sizeOf(value) >= most / 2);
  const latest = isTime ? present.findLast((value) => sizeOf(value) >= 0.9 * most) : undefined;
  return total ?? latest ?? (present.find((value) => sizeOf(value) === most) as string);
}

/** A row may hold only marks of no data, as those of the latest year often do. */
function valueTest(
  { table, keyOfRow, keyColumns }: Pairing,
  rows: number[],
  dimensions: Dimension[],
): (row: number) => boolean {
  const firstOfKey = new Map(rows.toReversed().map((row) => [keyOfRow[row], row]));
  const sample = rows.filter((_, at) => at % Math.ceil(rows.length / 997) === 0);
  const measures = [...table.names.keys()].filter(
    (column) =>
      !keyColumns.includes(column) &&
      !dimensions.some((dimension) => dimension.column === column) &&
      sample.some((row) => isNumberCell(table.rows[row][column])) &&
      sample.some(
        (row) => table.rows[row][column] !== table.rows[firstOfKey.get(keyOfRow[row]) as number][column],
      ),
  );
  return (row) =>
    measures.length === 0 || measures.some((column) => !mayBeNoNumber(keyOf(table.rows[row][column])));
}

/** Two places of one name also give a key two rows, which their state tells apart. But few keys are like that. */
function isLong(
  { keyOfRow, uses, pivotColumns }: Pairing,
  matched: number[],
  slice: number[],
  choices: Choice[],
): boolean {
  if (pivotColumns.length > 0 || choices.some(({ isTime }) => isTime)) return true;
  const sizes = new Map<number, number>();
  for (const row of matched) sizes.set(keyOfRow[row], (sizes.get(keyOfRow[row]) ?? 0) + 1);
  const crowded = [...sizes].filter(([key, size]) => size > uses[key]).length;
  if (crowded > sizes.size / 2) return true;
  const hasNamesakes = [...sizes].some(([key, size]) => size > 1 && uses[key] > 1);
  return !hasNamesakes && new Set(slice.map((row) => keyOfRow[row])).size === sizes.size;
}
