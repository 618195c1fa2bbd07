import { computeScheme, fromScheme } from './scheme.js';
import type { Classification, ClassifyOptions, Value } from './types.js';

export { AmalgamapError } from '../base/errors.js';
export { quality, qualityMeter } from './quality.js';
export type {
  Category,
  Classification,
  ClassifyOptions,
  Consensus,
  Measure,
  Method,
  Quality,
  QualityOptions,
  Value,
  Voter,
} from './types.js';

/** Divides values into classes. Equal values always share one, and where the data cannot fill them, fewer come back. */
export function classify(values: ArrayLike<Value>, options?: ClassifyOptions): Classification {
  return fromScheme(computeScheme(values, options));
}
