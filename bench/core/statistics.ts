export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[]): number => sum(values) / values.length;

/** The least value that has `share` of the total weight at or below it. */
export function percentile(values: number[], share: number, weights = values.map(() => 1)): number {
  const ascending = values.map((_, index) => index).sort((a, b) => values[a] - values[b]);
  let remaining = share * sum(weights);
  for (const index of ascending) {
    remaining -= weights[index];
    if (remaining <= 1e-9) return values[index];
  }
  return Number.NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);
