import type { Dataset } from 'amalgamap';

const RESULTS_KEPT = 20;

/** Advice takes a moment on a large map, and most changes of settings leave its input, which is JSON, as it was. */
export function remembered<Input extends unknown[], Result>(
  make: (dataset: Dataset, ...input: Input) => Result,
): (dataset: Dataset, ...input: Input) => Result {
  const known = new WeakMap<Dataset, Map<string, Result>>();
  return (dataset, ...input) => {
    const kept = known.get(dataset) ?? new Map<string, Result>();
    const key = JSON.stringify(input);
    const result = kept.get(key) ?? make(dataset, ...input);
    known.set(dataset, kept.set(key, result));
    if (kept.size > RESULTS_KEPT) kept.delete([...kept.keys()][0]);
    return result;
  };
}
