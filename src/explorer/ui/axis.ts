/** Places values from 0 to 1. A log axis runs linearly near zero if it must hold zeros or negatives. */
import { quantileSorted, ticks } from 'd3-array';
import { type ScaleLinear, scaleLinear, scaleLog, scaleSymlog, scaleUtc } from 'd3-scale';

export interface Axis {
  min: number;
  max: number;
  isLog: boolean;
  place(value: number): number;
  valueAt(place: number): number;
  /** The roundest value within `slack` of a place. */
  roundAt(place: number, slack: number): number;
  ticks(count: number): number[];
}

export function sortedNumbers(values: ArrayLike<unknown>): Float64Array {
  const numbers = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++)
    if (Number.isFinite(values[i])) numbers[count++] = values[i] as number;
  return numbers.subarray(0, count).sort();
}

export function valueAtShare(sorted: ArrayLike<number>, share: number): number {
  return quantileSorted(sorted as number[], share) ?? Number.NaN;
}

/** Whether half of the values would huddle at the start of a linear axis, and a log one would spread them. */
export function isSkewed(sorted: Float64Array): boolean {
  const spread = ({ place }: Axis): number =>
    place(valueAtShare(sorted, 0.75)) - place(valueAtShare(sorted, 0.25));
  const linear = axisOf(sorted, false);
  return (
    linear.place(valueAtShare(sorted, 0.5)) < 0.1 && spread(axisOf(sorted, true)) > 1.25 * spread(linear)
  );
}

export function axisOf(sorted: Float64Array, isLog = isSkewed(sorted)): Axis {
  const [min, max] = sorted.length ? [sorted[0], sorted[sorted.length - 1]] : [0, 1];
  const scale = !isLog ? scaleLinear() : min > 0 ? scaleLog() : scaleSymlog().constant(kneeOf(sorted));
  const place = (scale as ScaleLinear<number, number>).domain([min, max]).clamp(true).unknown(Number.NaN);
  // The ends are the data's own values, which a logarithm and its inverse would not give back exactly.
  const valueAt = (at: number): number => (at <= 0 ? min : at >= 1 ? max : place.invert(at));
  return {
    min,
    max,
    isLog,
    place,
    valueAt,
    roundAt: (at, slack) => roundest(valueAt(at), valueAt(at - slack), valueAt(at + slack)),
    ticks: (count) => {
      const found = isLog ? logTicks(min, max, place, count) : [];
      return found.length >= 2 ? found : spaced(ticks(min, max, count), place, 0.6 / count);
    },
  };
}

/** The same axis, with its ticks at whole years, months or days. */
export function dated(axis: Axis): Axis {
  const scale = scaleUtc().domain([axis.min, axis.max]);
  // A date takes more room than a number.
  return { ...axis, ticks: (count) => spaced(scale.ticks(0.6 * count).map(Number), axis.place, 1 / count) };
}

/** The size below which a log axis runs linearly. */
function kneeOf(sorted: Float64Array): number {
  const sizes = sorted.filter((value) => value !== 0).map(Math.abs);
  return valueAtShare(sizes.sort(), 0.02) || 1;
}

function roundest(value: number, low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (rounded >= low && rounded <= high) return rounded;
  }
  return value;
}

/** d3 has no round ticks for a log axis that holds zero, and crowds one of few decades. */
function logTicks(min: number, max: number, place: Axis['place'], count: number): number[] {
  const top = Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max)) || 1));
  const powers = (mantissa: number): number[] =>
    Array.from({ length: 20 }, (_, i) => Number(`${mantissa}e${top - i}`)).flatMap((size) => [size, -size]);
  const inRange = (value: number): boolean => value >= min && value <= max;
  const tens = spaced([0, ...powers(1)].filter(inRange), place, 0.6 / count);
  return tens.length > count / 2
    ? tens
    : spaced([...tens, ...powers(5), ...powers(2)].filter(inRange), place, 0.6 / count);
}

/** Earlier values win where two would stand too close. */
function spaced(values: number[], place: Axis['place'], room: number): number[] {
  const kept: number[] = [];
  for (const value of values) {
    if (kept.every((other) => Math.abs(place(other) - place(value)) >= room)) kept.push(value);
  }
  return kept.sort((a, b) => a - b);
}
