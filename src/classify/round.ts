import { ascending } from './options.js';
import { between, type SortedSample } from './sample.js';
import { countBelow } from './values.js';

/** Moves each break to the roundest number in its gap between two values, so that no value changes class. */
export function roundBreaks({ values, min, max }: SortedSample, breaks: number[]): number[] {
  return breaks.map((value, index) => {
    const cut = countBelow(values, value);
    // Breaks that share a gap keep their order by going at most halfway to each other.
    const below = breaks[index - 1] ?? (cut > 0 ? min : value - ((breaks[1] ?? max) - value));
    const above = breaks[index + 1] ?? (cut < values.length ? max : value + (value - below));
    const low = values[cut - 1] >= below ? values[cut - 1] : between(below, value, 0.5);
    const high =
      values[cut] < above || index === breaks.length - 1
        ? (values[cut] ?? above)
        : between(value, above, 0.5);
    return roundest(low, high < breaks[index + 1] || index === breaks.length - 1 ? high : value, value);
  });
}

/** Moves each break by less than half the way to its nearer neighbour. Whole values get whole breaks. */
export function readableBreaks({ values, min, max }: SortedSample, breaks: number[]): number[] {
  const areWhole = values.every(Number.isInteger);
  const moved = breaks.map((value, index) => {
    const gaps = [value - breaks[index - 1], breaks[index + 1] - value].filter(Number.isFinite);
    const room = gaps.length > 0 ? Math.min(...gaps) : Math.min(value - min, max - value);
    // An outer class that held values keeps some.
    const [least, most] = [value > min ? min : -Number.MAX_VALUE, value <= max ? max : Number.MAX_VALUE];
    const reach = Math.min(room, Math.abs(value) || room) / 4;
    const near = roundest(Math.max(least, value - reach), Math.min(most, value + reach), value);
    const short = Number(value.toPrecision(2));
    const fits = Math.abs(short - value) < 0.4 * room && short > least && short <= most;
    const rounded = significantDigits(near) > 2 && fits ? short : near;
    return areWhole ? Math.ceil(rounded) || 0 : rounded;
  });
  return ascending(moved);
}

export function significantDigits(value: number): number {
  return value.toExponential().replace(/e.*|\D/g, '').length;
}

/** Of the numbers in (low, high] on the coarsest grid of 1 or 5 times a power of ten, the nearest to `near`. */
function roundest(low: number, high: number, near: number): number {
  if (low < 0 && high >= 0) return 0;
  const top = Math.floor(Math.log10(Math.max(-low, high)));
  if (!Number.isFinite(top)) return near;
  for (let exponent = top; exponent > top - 15; exponent--) {
    for (const mantissa of [5, 1]) {
      const nearest = Math.round(near / (mantissa * 10 ** exponent));
      // Reading the digits gives the double closest to the decimal, which multiplying does not.
      const found = [nearest, nearest - 1, nearest + 1]
        .map((multiple) => Number(`${multiple * mantissa}e${exponent}`))
        .find((value) => value > low && value <= high);
      if (found !== undefined) return found;
    }
  }
  return near;
}
