/** For rows that matched nothing, the likeliest names among the features that are left. */
import type { NearestKeys } from '../dataset/join-report.js';
import { plainName } from './key-forms.js';

const MOST_ROWS = 1000;
const MOST_NAMES = 3;
const LEAST_LIKENESS = 0.45;

/** Likeness is Dice's share of common pairs of letters. Codes get none: one digit off is another place. */
export function nearestKeys(rows: string[], features: string[]): NearestKeys[] {
  const namesAmong = (keys: string[]): string[] =>
    [...new Set(keys)].filter((key) => /\p{L}{2}/u.test(key) && !/^\S*\d\S*$/.test(key));
  const wanted = namesAmong(rows).slice(0, MOST_ROWS);
  if (wanted.length === 0) return [];
  const names = namesAmong(features);
  const namesWith = new Map<string, number[]>();
  const sizes = names.map((name, index) => {
    const pairs = letterPairs(name);
    for (const pair of pairs) namesWith.get(pair)?.push(index) ?? namesWith.set(pair, [index]);
    return pairs.size;
  });
  const common = new Uint16Array(names.length);
  return wanted.flatMap((row) => {
    const pairs = letterPairs(row);
    common.fill(0);
    for (const pair of pairs) for (const index of namesWith.get(pair) ?? []) common[index]++;
    const near: [likeness: number, name: string][] = [];
    for (let index = 0; index < names.length; index++) {
      const likeness = (2 * common[index]) / (pairs.size + sizes[index]);
      // One name may hold the other, as "Kreis Alby, Stadt" does.
      const isInside = common[index] >= Math.max(3, Math.min(pairs.size, sizes[index]) - 2);
      if (likeness >= LEAST_LIKENESS || isInside) near.push([likeness, names[index]]);
    }
    near.sort(([a], [b]) => b - a);
    return near.length > 0 ? { row, features: near.slice(0, MOST_NAMES).map(([, name]) => name) } : [];
  });
}

function letterPairs(name: string): Set<string> {
  const padded = `^${plainName(name.slice(0, 200))}$`;
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)));
}
