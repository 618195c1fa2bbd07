import { fsum } from 'd3-array';
import { valueAtShare } from '../ui/axis.js';

export interface Summary {
  min: number;
  q1: number;
  median: number;
  mean: number;
  q3: number;
  max: number;
  sum: number;
}

/** The rows that have a value, from the least to the greatest. */
export function orderOf(values: Float64Array): Uint32Array {
  const rows = new Uint32Array(values.length).map((_, row) => row);
  return rows.filter((row) => !Number.isNaN(values[row])).sort((a, b) => values[a] - values[b]);
}

/** Null for a class with no values. With the order given, each step of a drag needs one pass and no sort. */
export function summarize(
  values: Float64Array,
  order: Uint32Array,
  classes: ArrayLike<number>,
  classCount: number,
): (Summary | null)[] {
  const groups = Array.from({ length: classCount }, (): number[] => []);
  for (let i = 0; i < order.length; i++)
    if (classes[order[i]] >= 0) groups[classes[order[i]]]?.push(values[order[i]]);
  return groups.map((sorted) => {
    if (sorted.length === 0) return null;
    const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((share) => valueAtShare(sorted, share));
    const sum = fsum(sorted);
    return { min, q1, median, mean: sum / sorted.length, q3, max, sum };
  });
}
