/** Ranks pairs of a map field and a table column by how well their values pair off. */
import { type Column, textOfCode } from '../columns/column.js';
import type { KeyCandidate, KeyPair } from '../dataset/join-report.js';
import type { SheetTable } from '../formats/table/layout.js';
import { fold } from '../formats/table/sheet.js';
import { keyOf, loosen } from './keys.js';

const SAMPLE_ROWS = 5000;
const SAMPLE_FEATURES = 300;
const MIN_SHARE = 0.1;

/** Row numbers match any other row numbers perfectly, and mean nothing. */
const COUNTER_WEIGHT = 0.3;

/** Best first. `fixed` holds the names that the user has chosen. */
export function suggestKeys(
  fields: Column[],
  featureCount: number,
  { rows, names }: SheetTable,
  fixed: Partial<KeyPair>,
): KeyCandidate[] {
  const stride = Math.max(1, Math.floor(Math.min(rows.length / SAMPLE_ROWS, featureCount / SAMPLE_FEATURES)));
  const sample = rows.filter((_, row) => row % stride === 0);
  const columnsWith = new Map<string, number[]>();
  const weights = names.map((name, column) => {
    if (name !== (fixed.table ?? name)) return 0;
    const keys = new Set(sample.map((row) => loosen(keyOf(row[column]))));
    keys.delete('');
    for (const key of keys) columnsWith.get(key)?.push(column) ?? columnsWith.set(key, [column]);
    const numbers = rows.slice(0, 100).map((row) => Number(keyOf(row[column])));
    return Math.sqrt(keys.size / sample.length) * (isCounter(numbers) ? COUNTER_WEIGHT : 1);
  });

  const ranked: (KeyCandidate & { score: number })[] = [];
  for (const field of fields) {
    if (field.name !== (fixed.map ?? field.name)) continue;
    const hits = new Uint32Array(names.length);
    const seen = new Set<string>();
    forEachKey(field, (key) => {
      const columns = columnsWith.get(key);
      if (!columns || seen.has(key)) return;
      seen.add(key);
      for (const column of columns) hits[column]++;
    });
    const fieldWeight =
      field.type === 'string'
        ? 1
        : 0.97 * (isCounter([...field.numbers.subarray(0, 100)]) ? COUNTER_WEIGHT : 1);
    hits.forEach((count, column) => {
      const share = Math.min(count / Math.min(sample.length, featureCount / stride), 1);
      if (share < MIN_SHARE) return;
      const score = share * fieldWeight * weights[column] * nameWeight(field.name, names[column]);
      ranked.push({ map: field.name, table: names[column], share, score });
    });
  }
  return ranked
    .sort((a, b) => b.score - a.score)
    .slice(0, 6)
    .map(({ map, table, share }) => ({ map, table, share }));
}

/** Fractions, dates and booleans are measurements, not keys. */
function forEachKey(field: Column, visit: (key: string) => void): void {
  if (field.type === 'string') {
    for (let code = 0; code + 1 < field.textStart.length; code++)
      visit(loosen(keyOf(textOfCode(field, code))));
  } else if (field.type === 'number' && field.numbers.every((value) => !(value % 1))) {
    for (const value of field.numbers) if (!Number.isNaN(value)) visit(String(value));
  }
}

function isCounter(numbers: number[]): boolean {
  return (numbers[0] === 0 || numbers[0] === 1) && numbers.every((value, i) => value === numbers[0] + i);
}

/** Names only settle near ties. */
function nameWeight(map: string, table: string): number {
  const isCode = (name: string): boolean => /id|code|cd|fips|key|iso|insee/i.test(name);
  return 1 + 0.02 * (Number(fold(map) === fold(table)) + Number(isCode(map)) + Number(isCode(table)));
}
