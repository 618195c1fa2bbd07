/** What a field's values say of it. */
import type { CheckedValue } from '../hierarchy/value-options.js';
import { hintsOf } from './vocabulary.js';

/** Enough rows to judge by, however large the map. */
const ROWS_JUDGED = 4000;
/** The share of values on the rarer side that puts a field on both sides of zero. */
const SIGNED = 0.02;

export interface Profile {
  /** An even selection of those that have data, ascending. */
  sorted: Float64Array;
  areWhole: boolean;
  distinct: number;
}

export function profileOf(numbers: Float64Array): Profile {
  const sorted = Float64Array.from(rowsWithData(numbers), (row) => numbers[row]).sort();
  return { sorted, areWhole: sorted.every(Number.isInteger), distinct: new Set(sorted).size };
}

export function quantileOf(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export function shareOf(sorted: Float64Array, test: (value: number) => boolean): number {
  return sorted.filter(test).length / (sorted.length || 1);
}

/** A few polders below the sea do not make heights signed, but one loss does so to a change. */
export function isSigned({ sorted }: Profile, { field, minus }: CheckedValue): boolean {
  const rarer = Math.min(
    shareOf(sorted, (value) => value < 0),
    shareOf(sorted, (value) => value > 0),
  );
  return rarer >= SIGNED || (rarer > 0 && (minus !== undefined || hintsOf(field).has('change')));
}

/** At most `most` rows, evenly spread among those that have data. */
export function rowsWithData(numbers: Float64Array, most = ROWS_JUDGED): number[] {
  const rows: number[] = [];
  for (let row = 0; row < numbers.length; row++) if (Number.isFinite(numbers[row])) rows.push(row);
  if (rows.length <= most) return rows;
  return Array.from({ length: most }, (_, index) => rows[Math.floor((index * rows.length) / most)]);
}

/**
 * Whether the values grow in step with the population, as a count does and a rate does not. The areas are put in
 * five groups by population, since a rare count is zero in most small areas. Null if the values cannot tell.
 */
export function growsWith(numbers: Float64Array, people: Float64Array): boolean | null {
  const rows = rowsWithData(numbers)
    .filter((row) => people[row] > 0)
    .sort((one, other) => people[one] - people[other]);
  if (rows.length < 20) return null;
  const fifth = Math.floor(rows.length / 5);
  const growthOf = (of: Float64Array, low: number[], high: number[]): number => {
    const total = (some: number[]): number => some.reduce((sum, row) => sum + Math.abs(of[row]), 0);
    return Math.log(total(high) / total(low));
  };
  const [small, middling, large] = [
    rows.slice(0, fifth),
    rows.slice(2 * fifth, 3 * fifth),
    rows.slice(-fifth),
  ];
  const spread = growthOf(people, small, large);
  if (spread < Math.log(2.5)) return null;
  const power = growthOf(numbers, small, large) / spread;
  // Prices are higher in cities too, but a count grows from the small areas to the middling as well.
  const lowerPower = growthOf(numbers, small, middling) / growthOf(people, small, middling);
  if (power > 0.7 && !(lowerPower < 0.4)) return true;
  return power < 0.35 ? false : null;
}
