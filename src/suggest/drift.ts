/** Whether live values have moved so far that the options suggested for the earlier ones no longer serve. */
import { type Dataset, internalsOf } from '../dataset/dataset.js';
import { variableBasis } from '../dataset/merging.js';
import { resolveVariable, type Variable } from '../hierarchy/variable.js';

/** It is asked for every update, so it looks at no more values than this. */
const MOST_SAMPLED = 1000;

/** The least, the two quartiles and the greatest. All are undefined if there is no data. */
function spanOf({ own }: Variable): number[] {
  const step = Math.ceil(own.length / MOST_SAMPLED);
  const sample = Float64Array.from({ length: Math.ceil(own.length / step) }, (_, i) => own[i * step]);
  const sorted = sample.filter(Number.isFinite).sort();
  return [0, 0.25, 0.75, 1].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
}

/** They have if their type is another, if the first were a placeholder, or if the two middle halves no longer meet. */
export function hasDrifted(before: Variable, dataset: Dataset): boolean {
  let after: Variable;
  try {
    after = resolveVariable(variableBasis(internalsOf(dataset)), before.options);
  } catch {
    return true;
  }
  if (after.type !== before.type) return true;
  if (after.type === 'string') return false;
  const [[min, low, high, max], [nextMin, nextLow, nextHigh, nextMax]] = [before, after].map(spanOf);
  return min === max ? nextMin !== nextMax : nextLow > high || nextHigh < low;
}
