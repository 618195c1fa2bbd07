/**
 * The optimum under the entropy measure. Its error has no running sums and no quadrangle inequality,
 * so the exact search takes O(n³), and many values get an estimate.
 */
import { fisherCuts } from './fisher.js';
import { widestGaps } from './gaps.js';
import { classError, coarsen, type Points, totalError } from './measures.js';
import { ascending } from './options.js';
import { between } from './sample.js';
import { countBelow } from './values.js';

/** The most distinct values for which the result is exact. */
export const EXACT_ENTROPY_LIMIT = 250;

export function entropyCuts(points: Points, classes: number): number[] {
  if (classes < 2 || classes >= points.values.length) return fisherCuts(points, classes, 'mean');
  if (points.values.length <= EXACT_ENTROPY_LIMIT) return exactCuts(points, classes);

  // Solve a coarse summary exactly, then polish on a fine one. Both hold the other measures' optima.
  const rivals = [fisherCuts(points, classes, 'mean'), fisherCuts(points, classes, 'median')];
  const coarseCuts = ascending([...rivals.flat(), ...likelyCuts(points, 40)]);
  const fineCuts = ascending([...coarseCuts, ...likelyCuts(points, 1500)]);
  const start = exactCuts(coarsen(points, coarseCuts), classes).map((cut) => coarseCuts[cut - 1]);
  const polished = polish(
    coarsen(points, fineCuts),
    start.map((cut) => countBelow(fineCuts, cut) + 1),
  ).map((cut) => fineCuts[cut - 1]);
  const candidates = [polished, ...rivals];
  const errors = candidates.map((cuts) => totalError(points, cuts, 'entropy'));
  return candidates[Math.max(0, errors.indexOf(Math.min(...errors)))];
}

function exactCuts(points: Points, classes: number): number[] {
  const { length } = points.values;
  const totals = Array.from({ length: classes + 1 }, () =>
    new Float64Array(length + 1).fill(Number.POSITIVE_INFINITY),
  );
  const starts = totals.map((_, layer) => new Int32Array(length + 1).fill(layer - 1));
  totals[0][0] = 0;
  for (let end = 1; end <= length; end++) {
    for (let start = 0; start < end; start++) {
      const error = classError(points, start, end, 'entropy');
      for (let layer = 1; layer <= classes; layer++) {
        const total = totals[layer - 1][start] + error;
        if (total < totals[layer][end]) {
          totals[layer][end] = total;
          starts[layer][end] = start;
        }
      }
    }
  }
  const cuts = [length];
  for (let layer = classes; layer > 1; layer--) cuts.unshift(starts[layer][cuts[0]]);
  return cuts.slice(0, -1);
}

/** `count` cuts each at even ranks, at even intervals and at the widest gaps. */
function likelyCuts({ values }: Points, count: number): number[] {
  const cuts = widestGaps(values, count);
  for (let step = 1; step < count; step++) {
    cuts.push(Math.round((values.length * step) / count));
    cuts.push(countBelow(values, between(values[0], values[values.length - 1], step / count)));
  }
  return cuts.filter((cut) => cut > 0 && cut < values.length);
}

/** Moves one cut at a time, by ever smaller strides, for as long as that lowers the error. */
function polish(points: Points, cuts: number[]): number[] {
  const edges = [0, ...cuts, points.values.length];
  const errorWith = (index: number, cut: number): number =>
    classError(points, edges[index - 1], cut, 'entropy') +
    classError(points, cut, edges[index + 1], 'entropy');
  for (let stride = 32; stride > 0; ) {
    let moved = false;
    for (let index = 1; index <= cuts.length; index++) {
      const error = errorWith(index, edges[index]) * (1 - 1e-12);
      const better = [edges[index] - stride, edges[index] + stride].find(
        (cut) => cut > edges[index - 1] && cut < edges[index + 1] && errorWith(index, cut) < error,
      );
      if (better === undefined) continue;
      edges[index] = better;
      moved = true;
    }
    if (!moved) stride >>= 1;
  }
  return edges.slice(1, -1);
}
