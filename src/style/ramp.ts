/** The colours and the legend of an unclassed map. */
import { pretty } from '../classify/intervals.js';
import type { Classification } from '../classify/types.js';
import { packed, sampleRamp } from './color.js';
import type { LegendRamp } from './legend.js';
import type { Notation } from './notation.js';
import { type PaletteOptions, rampOf } from './palette.js';

/** Finer than the eye or eight-bit colour resolves, and even, so that the middle of a diverging ramp is a step. */
const STEPS = 512;
const STOPS = 32;
/** The least distance between ticks, as a share of the ramp, that leaves room for their labels. */
const TICK_ROOM = 0.18;

export function colorRamp(
  { scale, domain }: NonNullable<Classification['ramp']>,
  positionOf: (value: number) => number,
  palette: PaletteOptions,
  notation: Notation,
): { ramp: LegendRamp; colorAt(position: number): number } {
  const hexes = sampleRamp(rampOf(palette), STEPS + 1);
  const table = Int32Array.from(hexes, packed);
  const center = palette.referenceValue === undefined ? 0.5 : positionOf(palette.referenceValue);
  const pace = STEPS / (2 * Math.max(center, 1 - center));
  const stepAt = (position: number): number => Math.round(STEPS / 2 + (position - center) * pace);

  const offsets = new Set([center, ...Array.from({ length: STOPS + 1 }, (_, index) => index / STOPS)]);
  const values = tickValues(scale, domain, positionOf, palette.referenceValue);
  const labels = notation(values);
  return {
    colorAt: (position) => table[stepAt(position)],
    ramp: {
      scale,
      domain,
      stops: [...offsets].sort((a, b) => a - b).map((offset) => ({ offset, color: hexes[stepAt(offset)] })),
      ticks: values.map((value, index) => ({ offset: positionOf(value), value, label: labels[index] })),
    },
  };
}

/** The reference, round numbers and the ends, in that order, as far as there is room. */
function tickValues(
  scale: LegendRamp['scale'],
  [low, high]: LegendRamp['domain'],
  positionOf: (value: number) => number,
  reference: number | undefined,
): number[] {
  const chosen: number[] = [];
  const offer = (value: number): void => {
    const fits = chosen.every((other) => Math.abs(positionOf(other) - positionOf(value)) >= TICK_ROOM);
    if (fits && value >= low && value <= high) chosen.push(value);
  };
  if (reference !== undefined) offer(reference);
  if (scale === 'log' && high >= 10 * low) {
    for (const mantissa of high >= 1000 * low ? [1] : [1, 2, 5]) {
      for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.log10(high); exponent++) {
        offer(Number(`${mantissa}e${exponent}`));
      }
    }
  } else for (const value of pretty({ min: low, max: high }, 5)) offer(value);
  for (const value of [low, high]) offer(value);
  return chosen.sort((a, b) => a - b);
}
