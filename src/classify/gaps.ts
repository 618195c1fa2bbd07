/** Methods that follow the shape of the distribution in one pass. */
import { fraction } from '../base/options.js';
import { breaksAt, meanOf, type SortedSample } from './sample.js';
import type { ClassifyOptions } from './types.js';
import { countBelow, countUpTo } from './values.js';

export function maximumBreaks(sample: SortedSample, classes: number): number[] {
  return breaksAt(sample, widestGaps(sample.values, classes - 1));
}

/** The cuts at the widest gaps, ascending. Of equal gaps, the lowest win. */
export function widestGaps(values: Float64Array, count: number): number[] {
  const widest: { cut: number; gap: number }[] = [];
  let toBeat = count > 0 ? 0 : Number.POSITIVE_INFINITY;
  for (let cut = 1; cut < values.length; cut++) {
    const gap = values[cut] - values[cut - 1];
    if (gap <= toBeat) continue;
    widest.push({ cut, gap });
    // Weeding in batches keeps this O(n log count) even when every gap is wider than the last.
    if (widest.length === 2 * count + 64) toBeat = keepWidest(widest, count)[count - 1].gap;
  }
  return keepWidest(widest, count)
    .map(({ cut }) => cut)
    .sort((a, b) => a - b);
}

function keepWidest<Gap extends { gap: number }>(gaps: Gap[], count: number): Gap[] {
  gaps.sort((a, b) => b.gap - a.gap || 0).splice(count);
  return gaps;
}

/** Jiang's rule: break at the mean, then again within the head above it, for as long as the head is a minority. */
export function headTail(sample: SortedSample, _classes: number, options: ClassifyOptions): number[] {
  const threshold = fraction('threshold', options.threshold ?? 0.4);
  const { values, countBefore, size } = sample;
  const breaks: number[] = [];
  for (let from = 0; from < values.length - 1; ) {
    const mean = meanOf(sample, from, values.length);
    // Rounding can put the mean on the least value.
    breaks.push(countBelow(values, mean) > from ? Math.min(mean, sample.max) : values[from + 1]);
    const head = Math.max(countUpTo(values, mean), from + 1);
    if ((size - countBefore[head]) / (size - countBefore[from]) > threshold) break;
    from = head;
  }
  return breaks;
}
