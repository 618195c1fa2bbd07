/** Classes for a view in motion, from a selection of its values. They are plain data, so a worker can make them. */

import type { Box } from '../base/box.js';
import { computeScheme, fromScheme, type Scheme } from '../classify/scheme.js';
import type { ClassifyOptions, Value } from '../classify/types.js';
import type { Tree } from '../hierarchy/tree.js';
import { roughlyWithin, type Sampled, sampleOfLevel, thinned, type ValuesWithAreas } from './sample.js';

export interface RoughOrder {
  level: number;
  scale: number;
  /** Null for the whole level. */
  box: Box | null;
  options: ClassifyOptions;
}

export interface RoughScheme {
  scheme: Scheme;
  sample: ValuesWithAreas;
  /** Some values were left out of the choice of breaks. */
  isThinned: boolean;
}

export type RoughClassifier = (values: Float64Array, order: RoughOrder) => Promise<RoughScheme>;

/** How many values are classified in motion. */
const MOST_IN_MOTION = 2000;
/** How much longer resiliency, the entropy measure or a wanted quality takes than one optimum. */
const SLOW_FACTOR = 8;

/** How many values take as long under these options as `count` do under most. */
export function asQuickAs(count: number, { method, measure, quality }: ClassifyOptions): number {
  return (
    count / (method === 'resiliency' || measure === 'entropy' || quality !== undefined ? SLOW_FACTOR : 1)
  );
}

/** `values` has one for each node. */
export function roughSchemeOfLevel(tree: Tree, values: Float64Array, order: RoughOrder): RoughScheme {
  const seen = order.box && roughlyWithin(tree, order.level, order.box);
  return roughScheme(sampleOfLevel(tree, values, order, seen), order.options);
}

export function roughScheme({ counted, classified }: Sampled, options: ClassifyOptions): RoughScheme {
  if (options.method === 'manual')
    return { scheme: computeScheme(counted.values, options), sample: classified, isThinned: false };
  const most = asQuickAs(MOST_IN_MOTION, options);
  const isThinned = classified.values.length > most;
  const { values, areas } = isThinned ? thinned(classified, most) : classified;
  const scheme = computeScheme(values, { ...options, areas });
  const isWhole = values === counted.values;
  return { scheme: isWhole ? scheme : recounted(scheme, counted.values), sample: classified, isThinned };
}

/** Classes that were made from other values than the legend should count. */
export function recounted(scheme: Scheme, values: Float64Array, decode?: (number: number) => Value): Scheme {
  const { classOf } = fromScheme(scheme);
  const counts = new Int32Array(scheme.counts.length + 1);
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let row = 0; row < values.length; row++) {
    counts[classOf(decode ? decode(values[row]) : values[row]) + 1]++;
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  const extent = scheme.extent && min <= max ? ([min, max] as [number, number]) : null;
  return { ...scheme, counts: [...counts.subarray(1)], noData: counts[0], extent };
}
