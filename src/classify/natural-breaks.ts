import { EXACT_ENTROPY_LIMIT, entropyCuts } from './entropy.js';
import { fisherCuts } from './fisher.js';
import { measureOf } from './options.js';
import { breaksAt, type SortedSample } from './sample.js';
import type { ClassifyOptions, Measure } from './types.js';

export function naturalBreaks(sample: SortedSample, classes: number, options: ClassifyOptions): number[] {
  return breaksAt(sample, naturalCuts(sample, classes, measureOf(options)));
}

export function naturalCuts(sample: SortedSample, classes: number, measure: Measure): number[] {
  return measure === 'entropy' ? entropyCuts(sample, classes) : fisherCuts(sample, classes, measure);
}

export function isEstimate({ values }: SortedSample, classes: number, measure: Measure): boolean {
  return (
    measure === 'entropy' && values.length > EXACT_ENTROPY_LIMIT && classes > 1 && classes < values.length
  );
}
