/** Gives each feature its row of the slice, or one for each value of a pivot. Where that is in doubt it gives none. */
import { checkLimit } from '../base/limits.js';
import { type Column, cellAt } from '../columns/column.js';
import { mayBeNoNumber } from '../columns/no-data.js';
import { isNumberCell } from '../formats/table/heading.js';
import { foldCase, type RawCell, textOf } from '../formats/table/sheet.js';
import { plainName } from './key-forms.js';
import { keyOf } from './keys.js';
import type { Pairing } from './pair.js';
import type { Slice } from './slice.js';

export interface Assignment {
  /** One for each value of the pivot, or just one. `rowOf` is -1 where a feature has no row. */
  sets: { label: string; rowOf: Int32Array }[];
  /** 1 for each feature that has a row in any set. */
  hasRow: Uint8Array;
  /** Keys that several rows have. */
  duplicateKeys: string[];
  /** Keys that stand for different places, of which some got no row. */
  doubtfulKeys: string[];
  /** Keys whose row went to more than one feature. */
  sharedKeys: string[];
  firstPiece?: Int32Array;
  /** A field and a column of one name that would tell doubtful keys apart. */
  secondKey?: string;
}

export function assignRows(fields: Column[], pairing: Pairing, slice: Slice): Assignment {
  const { table, keyOfRow, keyOfFeature, uses, rows } = pairing;
  const duplicates = new Set<number>();
  const doubtful = new Set<number>();
  const rowsOfKeys = [...rowsByLabel(pairing, slice)].map(([label, members]) => {
    const rowOfKey = new Int32Array(uses.length).fill(-1);
    for (const row of members) {
      const key = keyOfRow[row];
      if (rowOfKey[key] < 0) rowOfKey[key] = row;
      else {
        duplicates.add(key);
        if (areRivals(table.rows[rowOfKey[key]], table.rows[row], uses[key], rows[row])) doubtful.add(key);
      }
    }
    return { label, rowOfKey };
  });
  const sets = rowsOfKeys.map(({ label, rowOfKey }) => ({
    label,
    rowOf: keyOfFeature.map((key) => (key < 0 || doubtful.has(key) ? -1 : rowOfKey[key])),
  }));
  const twins = twinColumns(fields, pairing);
  for (const { rowOf } of sets) for (const twin of twins) dropNamesakes(rowOf, twin, pairing, doubtful);

  const hasRow = new Uint8Array(keyOfFeature.length);
  for (const { rowOf } of sets) for (let i = 0; i < rowOf.length; i++) if (rowOf[i] >= 0) hasRow[i] = 1;
  const shared = new Set<number>();
  const firstOfKey = new Int32Array(uses.length).fill(-1);
  const firstPiece = keyOfFeature.map((key, feature) => {
    if (!hasRow[feature]) return feature;
    if (firstOfKey[key] < 0) firstOfKey[key] = feature;
    else shared.add(key);
    return firstOfKey[key];
  });
  const textsOf = (keys: Set<number>): string[] =>
    keys.size === 0 ? [] : [...new Set(rows.filter((_, row) => keys.has(keyOfRow[row])))];
  const varies = ({ column }: TwinColumn): boolean =>
    new Set(table.rows.filter((_, row) => doubtful.has(keyOfRow[row])).map((row) => row[column])).size >
    doubtful.size;
  return {
    sets,
    hasRow,
    duplicateKeys: textsOf(duplicates),
    doubtfulKeys: textsOf(doubtful),
    sharedKeys: textsOf(shared),
    firstPiece: shared.size > 0 ? firstPiece : undefined,
    secondKey: doubtful.size > 0 ? (twins.find(varies) ?? twins[0])?.field.name : undefined,
  };
}

function rowsByLabel(
  { table, keyOfRow, uses, pivotColumns, features }: Pairing,
  slice: Slice,
): Map<string, number[]> {
  const rows: number[] = [];
  for (let row = 0; row < keyOfRow.length; row++)
    if (slice.isTaken[row] && uses[keyOfRow[row]] > 0) rows.push(row);
  if (pivotColumns.length === 0) return new Map([['', rows]]);
  const labelled = new Map<string, { order: number; members: number[] }>();
  const valuesOf = pivotColumns.map(
    (column) => slice.choices.find((choice) => choice.column === column)?.values ?? [],
  );
  for (const row of rows) {
    const parts = pivotColumns.map((column) => keyOf(table.rows[row][column]));
    const label = parts.join(' ');
    if (!labelled.has(label)) {
      const order = parts.reduce(
        (sum, part, at) => sum * valuesOf[at].length + valuesOf[at].indexOf(part),
        0,
      );
      labelled.set(label, { order, members: [] });
      checkLimit(
        'cells',
        labelled.size * Math.max(features.length, uses.length) * table.names.length,
        'The pivoted table',
      );
    }
    labelled.get(label)?.members.push(row);
  }
  return new Map(
    [...labelled].sort(([, a], [, b]) => a.order - b.order).map(([label, { members }]) => [label, members]),
  );
}

function isName(key: string): boolean {
  return !/\d/.test(key);
}

/** Two rows of one key are about different places if the map has several too, or if a name's rows differ in their text. */
function areRivals(one: RawCell[], other: RawCell[], featureCount: number, key: string): boolean {
  const isLabel = (cell: RawCell): boolean =>
    /^0\d+$/.test(textOf(cell)) || !(isNumberCell(cell) || mayBeNoNumber(textOf(cell)));
  return one.some(
    (cell, column) =>
      textOf(cell) !== textOf(other[column]) &&
      (featureCount > 1 || (isName(key) && isLabel(cell) && isLabel(other[column]))),
  );
}

interface TwinColumn {
  field: Column;
  column: number;
}

/** Fields of text that the table has too, and that are not part of the key. */
function twinColumns(fields: Column[], { table, keyFields, keyColumns }: Pairing): TwinColumn[] {
  const names = table.names.map(foldCase);
  return fields
    .map((field) => ({ field, column: names.indexOf(foldCase(field.name)) }))
    .filter(({ field }) => field.type === 'string' && !keyFields.includes(field.name))
    .filter(({ column }) => column >= 0 && !keyColumns.includes(column));
}

/** Of two features called Alby, the one in the South does not get a row that says North. */
function dropNamesakes(
  rowOf: Int32Array,
  { field, column }: TwinColumn,
  pairing: Pairing,
  doubtful: Set<number>,
): void {
  const { table, keyOfFeature, uses, features } = pairing;
  const agreed = new Set<number>();
  const differing: number[] = [];
  rowOf.forEach((row, feature) => {
    if (row < 0 || uses[keyOfFeature[feature]] < 2 || !isName(features[feature])) return;
    const own = plainName(keyOf(cellAt(field, feature)));
    if (own === '') return;
    if (own === plainName(keyOf(table.rows[row][column]))) agreed.add(row);
    else differing.push(feature);
  });
  for (const feature of differing.filter((each) => agreed.has(rowOf[each]))) {
    rowOf[feature] = -1;
    doubtful.add(keyOfFeature[feature]);
  }
}
