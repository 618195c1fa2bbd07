import { oneOf } from '../base/options.js';
import type { Measure } from './types.js';

/** More could not be told apart on a map, and would only exhaust memory. */
export const MAX_CLASSES = 1000;

/** Sorted, each once. */
export function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

export function measureOf(options: { measure?: Measure }): Measure {
  return oneOf('measure', options.measure, ['mean', 'median', 'entropy']);
}
