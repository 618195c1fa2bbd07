/** Pairs features with rows. Keys are text, compared exactly first, and more loosely only where that is safe. */
import { type Column, cellAt, rowCount } from '../columns/column.js';
import { TextIndex } from '../columns/text-index.js';
import type { SheetTable } from '../formats/table/layout.js';
import { fold, type RawCell, textOf } from '../formats/table/sheet.js';
import { unguard } from '../formats/table/types.js';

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

export function rowKeys(table: SheetTable, column: number): string[] {
  return table.rows.map((row) => keyOf(row[column]));
}

/** What is left of a key after a spreadsheet has taken it for a number: 01001, 1001.0 and 1,001 are one. */
export function loosen(key: string): string {
  if (/^\d+$/.test(key)) {
    let start = 0;
    while (key[start] === '0' && start < key.length - 1) start++;
    return key.slice(start);
  }
  const folded = fold(key);
  if (!/^\d/.test(folded)) return folded;
  // The US Census Bureau's tables write the county 01001 as 0500000US01001.
  if (/^\d{3}(\w\w){1,2}us\d+$/.test(folded)) return loosen(folded.slice(folded.lastIndexOf('us') + 2));
  if (/^[1-9]\d{0,2}([, ]\d{3})+$/.test(folded)) return folded.replace(/[, ]/g, '');
  return /^0*(\d+?)(?:[.,]00?)?$/.exec(folded.length < 40 ? folded : '')?.[1] ?? folded;
}

const SEVERAL = -2;

export function matchKeys(features: string[], rows: string[]): Match {
  // Each row stands under the first row that has its key.
  const index = new TextIndex(rows.length);
  const leaders: number[] = [];
  const leader = new Int32Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    const code = index.add(rows[row]);
    if (code === leaders.length) leaders.push(row);
    leader[row] = leaders[code];
  }
  const rowOf = new Int32Array(features.length);
  const uses = new Uint32Array(rows.length);
  for (let feature = 0; feature < features.length; feature++) {
    const code = features[feature] === '' ? -1 : index.find(features[feature]);
    rowOf[feature] = code < 0 ? -1 : leaders[code];
    if (code >= 0) uses[leaders[code]]++;
  }

  const ambiguousKeys = new Set<string>();
  if (rowOf.includes(-1)) {
    const spare = leaders.filter((row) => uses[row] === 0 && rows[row] !== '');
    const claims = claimLoosely(features, rows, spare);
    for (let feature = 0; feature < features.length; feature++) {
      const row = rowOf[feature] < 0 ? claims[feature] : -1;
      if (row === SEVERAL) ambiguousKeys.add(features[feature]);
      if (row < 0) continue;
      rowOf[feature] = row;
      uses[row]++;
    }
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

/** The spare row that each feature resembles, or -1; `SEVERAL` unless that is one key on either side. */
function claimLoosely(features: string[], rows: string[], spare: number[]): Int32Array {
  const claims = new Int32Array(features.length).fill(-1);
  if (spare.length === 0) return claims;
  const forms = new TextIndex(spare.length);
  const rowOfForm: number[] = [];
  for (const row of spare) {
    const form = forms.add(loosen(rows[row]));
    rowOfForm[form] = form < rowOfForm.length ? SEVERAL : row;
  }
  const claimant = new Int32Array(rowOfForm.length).fill(-1);
  for (let feature = 0; feature < features.length; feature++) {
    const form = forms.find(loosen(features[feature]));
    if (form < 0 || features[feature] === '') continue;
    claims[feature] = form;
    if (claimant[form] < 0) claimant[form] = feature;
    else if (features[claimant[form]] !== features[feature]) rowOfForm[form] = SEVERAL;
  }
  return claims.map((form) => (form < 0 ? -1 : rowOfForm[form]));
}
