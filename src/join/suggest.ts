/** Ranks pairs of a map field and a table column by how well their values pair off. */
import { type Column, textOfCode } from '../columns/column.js';
import { namesACode, namesAMeasure } from '../columns/name-hints.js';
import type { KeyCandidate, KeyPair } from '../dataset/join-report.js';
import type { SheetTable } from '../formats/table/layout.js';
import { foldCase } from '../formats/table/sheet.js';
import { codeIn, nameIn, plainName } from './key-forms.js';
import { keyOf } from './keys.js';

const SAMPLE_ROWS = 5000;
const SAMPLE_FEATURES = 300;
const MIN_SHARE = 0.1;
/** A long table about a few of the areas has a small share, but most of its keys match. */
const MIN_KEYS = 5;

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
  const columns = names.map((name, column) => {
    if (name !== (fixed.table ?? name)) return { weight: 0, keyCount: 0, isMeasure: false };
    const keys = [...new Set(sample.map((row) => keyOf(row[column])))].filter(Boolean);
    for (const form of new Set(keys.flatMap(formsOf)))
      columnsWith.get(form)?.push(column) ?? columnsWith.set(form, [column]);
    const numbers = keys.every((key) => /^-?(?:0|[1-9][\d,]*)(?:\.\d+)?$/.test(key))
      ? keys.map((key) => Number(key.replaceAll(',', '')))
      : null;
    // A long table repeats its keys, so what counts is whether they could tell the features apart.
    const variety = Math.min(1, keys.length / Math.min(sample.length, featureCount));
    return {
      weight: Math.sqrt(variety) * (numbers && isCounter(numbers) ? COUNTER_WEIGHT : 1),
      keyCount: keys.length,
      isMeasure: numbers !== null && isMeasure(name, numbers),
    };
  });

  const ranked: (KeyCandidate & { score: number })[] = [];
  for (const field of fields) {
    if (field.name !== (fixed.map ?? field.name)) continue;
    const numbers = field.type === 'string' ? null : [...new Set(field.numbers)].filter(Number.isFinite);
    if (numbers && fixed.map === undefined && field.name !== fixed.table && isMeasure(field.name, numbers))
      continue;
    const hits = new Uint32Array(names.length);
    const lastHit = new Int32Array(names.length).fill(-1);
    keysOf(field, numbers).forEach((key, index) => {
      for (const form of formsOf(key)) {
        for (const column of columnsWith.get(form) ?? []) {
          if (lastHit[column] < index) hits[column]++;
          lastHit[column] = index;
        }
      }
    });
    const fieldWeight = numbers ? 0.97 * (isCounter(numbers) ? COUNTER_WEIGHT : 1) : 1;
    hits.forEach((hitCount, column) => {
      const { weight, keyCount, isMeasure } = columns[column];
      if (isMeasure && fixed.table === undefined && names[column] !== fixed.map) return;
      const count = Math.min(hitCount, keyCount);
      const share = Math.min(count / Math.min(sample.length, featureCount / stride), 1);
      if (share < MIN_SHARE && count < Math.max(MIN_KEYS, keyCount / 2)) return;
      const score = share * fieldWeight * weight * nameWeight(field.name, names[column]);
      ranked.push({ map: field.name, table: names[column], share, score });
    });
  }
  return ranked
    .sort((a, b) => b.score - a.score)
    .slice(0, 6)
    .map(({ map, table, share }) => ({ map, table, share }));
}

function formsOf(key: string): string[] {
  const code = codeIn(key);
  return code ? [plainName(key), code, nameIn(key)] : [plainName(key)];
}

/** Fractions, dates and booleans are never keys. */
function keysOf(field: Column, numbers: number[] | null): string[] {
  if (field.type === 'string')
    return Array.from({ length: field.textStart.length - 1 }, (_, code) => keyOf(textOfCode(field, code)));
  return field.type === 'number' && numbers?.every(Number.isInteger) ? numbers.map(String) : [];
}

/** By its name, or because its numbers are of many sizes and far apart, as codes are not. */
function isMeasure(name: string, numbers: number[]): boolean {
  if (namesAMeasure(name)) return true;
  if (namesACode(name)) return false;
  if (numbers.some((number) => number < 0 || number % 1 !== 0)) return true;
  const widths = new Set(numbers.map((number) => String(number).length));
  return widths.size > 2 && numbers.some((number) => number > Math.max(1000, 20 * numbers.length));
}

/** The numbers from 0 or 1 up, each once, in any order: row numbers or ranks. */
function isCounter(numbers: number[]): boolean {
  const first = numbers.includes(0) ? 0 : 1;
  return numbers.every((number) => number >= first && number < first + numbers.length);
}

/** Names only settle near ties. */
function nameWeight(map: string, table: string): number {
  const isCode = (name: string): boolean => namesACode(name) !== false && !/name/i.test(name);
  return (
    1 + 0.02 * (3 * Number(foldCase(map) === foldCase(table)) + Number(isCode(map)) + Number(isCode(table)))
  );
}
