/** Fisher's exact optimum under the mean and the median measure, whose errors come from running sums in O(1). */
import { widestGaps } from './gaps.js';
import { inSafeUnit, type Points, totalError } from './measures.js';
import { optimalCuts, type Scan } from './partition.js';

export function fisherCuts(points: Points, classes: number, measure: 'mean' | 'median'): number[] {
  const { length } = points.values;
  if (classes < 2) return [];
  if (classes >= length) return Array.from({ length: length - 1 }, (_, index) => index + 1);
  const values = conditioned(inSafeUnit(points), classes, measure);
  const scan = (measure === 'mean' ? meanScan : medianScan)(values, points.countBefore);
  return optimalCuts(length, classes, scan);
}

/**
 * Running sums lose the digits of values that lie close together but far from zero. So the values are centred, and
 * any gap is narrowed that is much too wide for a class of the optimum to span: the optimum stays the same.
 */
function conditioned(points: Points, classes: number, measure: 'mean' | 'median'): Float64Array {
  const { values } = points;
  const bound = totalError(points, widestGaps(values, classes - 1), measure);
  const widest = 2 * (measure === 'mean' ? Math.sqrt(bound) : bound) || Number.POSITIVE_INFINITY;
  const result = new Float64Array(values.length);
  const middle = values.length >> 1;
  for (const step of [1, -1]) {
    for (let i = middle + step, anchor = middle; i >= 0 && i < values.length; i += step) {
      if (Math.abs(values[i] - values[i - step]) > widest) {
        result[i] = result[i - step] + step * widest;
        anchor = i;
      } else result[i] = result[anchor] + (values[i] - values[anchor]);
    }
  }
  return result;
}

function runningSums(values: Float64Array, countBefore: Int32Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++)
    sums[i + 1] = sums[i] + values[i] * (countBefore[i + 1] - countBefore[i]);
  return sums;
}

/** A class's error is Σx² − (Σx)² / n. The first terms add up to the same for any cuts, so they are left out. */
function meanScan(values: Float64Array, countBefore: Int32Array): Scan {
  const sums = runningSums(values, countBefore);
  return (before, totals, first, last, end) => {
    const endSum = sums[end];
    const endCount = countBefore[end];
    let least = Number.POSITIVE_INFINITY;
    let best = first;
    for (let start = first; start <= last; start++) {
      const sum = endSum - sums[start];
      const error = before[start] - (sum * sum) / (endCount - countBefore[start]);
      if (error < least) {
        least = error;
        best = start;
      }
    }
    totals[end] = least;
    return best;
  };
}

/** A class's error is the sum of its upper half less the sum of its lower half. */
function medianScan(values: Float64Array, countBefore: Int32Array): Scan {
  const sums = runningSums(values, countBefore);
  const sumToRank = new Float64Array(countBefore[values.length] + 1);
  for (let i = 0; i < values.length; i++) {
    for (let rank = countBefore[i] + 1; rank <= countBefore[i + 1]; rank++) {
      sumToRank[rank] = sums[i] + values[i] * (rank - countBefore[i]);
    }
  }
  return (before, totals, first, last, end) => {
    const endCount = countBefore[end];
    let least = Number.POSITIVE_INFINITY;
    let best = first;
    for (let start = first; start <= last; start++) {
      const ranks = countBefore[start] + endCount;
      const error = before[start] + sums[start] - sumToRank[ranks >> 1] - sumToRank[(ranks + 1) >> 1];
      if (error < least) {
        least = error;
        best = start;
      }
    }
    totals[end] = least + sums[end];
    return best;
  };
}
