/** A class that holds zero and nothing else. */
import { ascending } from './options.js';

/** A value equal to a break is in the class above it, so zero's class ends at the least number above zero. */
export const ABOVE_ZERO = Number.MIN_VALUE;

export function withZeroClass(breaks: number[], numbers: Float64Array): number[] {
  const hasNegatives = breaks[0] < 0 || numbers.some((number) => number < 0);
  return ascending([...breaks, ABOVE_ZERO, ...(hasNegatives ? [0] : [])]);
}
