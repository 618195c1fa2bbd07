/** No classes: each value has its own place on a ramp. */
import { AmalgamapError } from '../base/errors.js';
import { oneOf } from '../base/options.js';
import type { Classification, ClassifyOptions } from './types.js';

export type Ramp = NonNullable<Classification['ramp']>;

export function rampDomainOf(
  numbers: Float64Array,
  extent: Classification['extent'],
  options: ClassifyOptions,
): Ramp {
  const scale = oneOf('scale', options.scale, ['linear', 'log']);
  const [min, max] = extent ?? [0, 0];
  if (scale === 'linear' || min > 0) return { scale, domain: [min, max] };
  if (min < 0) {
    throw new AmalgamapError(
      'negative-log',
      `A log scale cannot show negative values, and the least here is ${min}. Use scale: "linear", or classes.`,
    );
  }
  // Zeros take the colour of the ramp's low end, which is the least value above them.
  let low = max;
  for (const number of numbers) if (number > 0 && number < low) low = number;
  return low < max ? { scale, domain: [low, max] } : { scale: 'linear', domain: [0, max] };
}

/** From 0 to 1; the middle if the ramp spans nothing. */
export function positionFinder({ scale, domain: [low, high] }: Ramp): (value: number) => number {
  const distance =
    scale === 'log'
      ? (value: number): number =>
          high < 2 * low ? Math.log1p((value - low) / low) : Math.log(value) - Math.log(low)
      : (value: number): number => value / 2 - low / 2;
  const span = distance(high);
  return (value) => {
    if (Number.isNaN(value)) return value;
    if (value < low) return 0;
    if (value > high) return 1;
    return span > 0 ? distance(value) / span : 0.5;
  };
}
