/**
 * The best way to cut a sequence into classes, by dynamic programming.
 *
 * Where costs obey the quadrangle inequality, cost(a, c) + cost(b, d) ≤ cost(a, d) + cost(b, c) for a ≤ b ≤ c ≤ d,
 * the last class's best start never moves left as its end moves right. So solving the middle
 * end first halves the starts left for the others, and each class takes O(n log n) instead of O(n²).
 */

/**
 * Tries the starts from `first` to `last` of a class that ends at `end`, after classes that cost `before[start]`.
 * Stores the least total in `totals[end]` and returns its start, the lowest of equals. Each cost has its own
 * loop, since a call for every start would take several times as long.
 */
export type Scan = (
  before: Float64Array,
  totals: Float64Array,
  first: number,
  last: number,
  end: number,
) => number;

/** The lowest and highest place that each cut may take. */
export type Windows = [lowest: number, highest: number][];

export function optimalCuts(length: number, classes: number, scan: Scan, windows?: Windows): number[] {
  let before = new Float64Array(length + 1);
  let totals = new Float64Array(length + 1);
  const layers: { low: number; starts: Int32Array }[] = [];
  let firstStart = 0;
  let lastStart = 0;
  for (let cut = 0; cut < classes; cut++) {
    const [lowest, highest] = cut === classes - 1 ? [length, length] : (windows?.[cut] ?? [0, length]);
    const low = Math.max(lowest, firstStart + 1);
    const high = Math.min(highest, length - (classes - 1 - cut));
    const starts = new Int32Array(high - low + 1);
    solveLayer(scan, before, totals, starts, low, firstStart, lastStart);
    layers.push({ low, starts });
    [before, totals, firstStart, lastStart] = [totals, before, low, high];
  }
  const cuts: number[] = [];
  for (let layer = classes - 1, end = length; layer > 0; layer--) {
    end = layers[layer].starts[end - layers[layer].low];
    cuts.unshift(end);
  }
  return cuts;
}

/** Solves the ends at ever finer strides, each between the two that were solved on either side of it. */
function solveLayer(
  scan: Scan,
  before: Float64Array,
  totals: Float64Array,
  starts: Int32Array,
  low: number,
  firstStart: number,
  lastStart: number,
): void {
  for (let stride = 1 << (31 - Math.clz32(starts.length)); stride > 0; stride >>= 1) {
    for (let i = stride - 1; i < starts.length; i += 2 * stride) {
      const first = i >= stride ? starts[i - stride] : firstStart;
      const last = i + stride < starts.length ? starts[i + stride] : lastStart;
      starts[i] = scan(before, totals, first, Math.min(last, low + i - 1), low + i);
    }
  }
}
