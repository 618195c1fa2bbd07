/** Pairs features with rows. Keys are text, compared exactly first, and more loosely only where that is safe. */
import { type Column, cellAt, rowCount } from './column.js';
import type { Table } from './layout.js';
import { fold, type RawCell, textOf } from './sheet.js';
import { unguard } from './types.js';

export interface Match {
  /** The row of each feature, or -1. */
  rowOf: Int32Array;
  matched: number;
  /** 1 for each row whose key a feature has, even if an earlier row is used instead. */
  isMatched: Uint8Array;
  duplicateKeys: string[];
  /** Keys that were left unmatched because they resemble several on the other side. */
  ambiguousKeys: string[];
  /** Keys whose row went to more than one feature. */
  sharedKeys: string[];
}

export function keyOf(cell: RawCell): string {
  return unguard(textOf(cell));
}

export function featureKeys(column: Column): string[] {
  return Array.from({ length: rowCount(column) }, (_, feature) => keyOf(cellAt(column, feature)));
}

export function rowKeys(table: Table, column: number): string[] {
  return table.rows.map((row) => keyOf(row[column]));
}

/** What is left of a key after a spreadsheet has taken it for a number: 01001, 1001.0 and 1,001 are one. */
export function loosen(key: string): string {
  if (/^[1-9]\d*$/.test(key)) return key;
  const folded = fold(key);
  if (/^[1-9]\d{0,2}([, ]\d{3})+$/.test(folded)) return folded.replace(/[, ]/g, '');
  return /^0*(\d+?)(?:[.,]00?)?$/.exec(folded.length < 40 ? folded : '')?.[1] ?? folded;
}

const SEVERAL = -2;

export function matchKeys(features: string[], rows: string[]): Match {
  // Each row stands under the first row that has its key.
  const firstRowOf = new Map<string, number>();
  const leader = new Int32Array(rows.length);
  rows.forEach((key, row) => {
    leader[row] = firstRowOf.get(key) ?? row;
    if (leader[row] === row && key !== '') firstRowOf.set(key, row);
  });
  const rowOf = new Int32Array(features.length);
  const uses = new Uint32Array(rows.length);
  features.forEach((key, feature) => {
    rowOf[feature] = firstRowOf.get(key) ?? -1;
    if (rowOf[feature] >= 0) uses[rowOf[feature]]++;
  });

  const ambiguousKeys = new Set<string>();
  for (const simplify of [fold, loosen]) {
    if (!rowOf.includes(-1)) break;
    const spare = new Map<string, number>();
    for (const [key, row] of firstRowOf) {
      if (uses[row] > 0) continue;
      const form = simplify(key);
      spare.set(form, spare.has(form) ? SEVERAL : row);
    }
    if (spare.size === 0) break;
    // A row is given away only if all the features that resemble it have one and the same key.
    const claimant = new Int32Array(rows.length).fill(-1);
    const claims = new Int32Array(features.length);
    features.forEach((key, feature) => {
      const row = key === '' ? -1 : (spare.get(simplify(key)) ?? -1);
      claims[feature] = row;
      if (row < 0 || claimant[row] === SEVERAL) return;
      claimant[row] = claimant[row] < 0 || features[claimant[row]] === key ? feature : SEVERAL;
    });
    claims.forEach((row, feature) => {
      if (row === -1 || rowOf[feature] >= 0) return;
      if (row === SEVERAL || claimant[row] === SEVERAL) {
        ambiguousKeys.add(features[feature]);
      } else {
        rowOf[feature] = row;
        uses[row]++;
      }
    });
  }

  const isMatched = new Uint8Array(rows.length);
  const duplicateKeys = new Set<string>();
  const sharedKeys: string[] = [];
  let matched = 0;
  rows.forEach((key, row) => {
    isMatched[row] = Number(uses[leader[row]] > 0);
    matched += uses[row];
    if (uses[row] > 1) sharedKeys.push(key);
    if (leader[row] !== row && isMatched[row]) duplicateKeys.add(key);
  });
  return {
    rowOf,
    matched,
    isMatched,
    duplicateKeys: [...duplicateKeys],
    ambiguousKeys: [...ambiguousKeys],
    sharedKeys,
  };
}
