/** Numbers are written by Intl, which follows the reader's language as d3-format does not. */
import type { Value } from 'amalgamap';

export type NumberWriter = (value: number) => string;

const formatter = (options: Intl.NumberFormatOptions): NumberWriter =>
  new Intl.NumberFormat(undefined, options).format;
const significant = formatter({ maximumSignificantDigits: 3 });
const compact = formatter({ notation: 'compact', maximumSignificantDigits: 3 });
const scientific = formatter({ notation: 'scientific', maximumSignificantDigits: 3 });
const exact = formatter({ maximumSignificantDigits: 7 });

export const whole = formatter({ maximumFractionDigits: 0 });
export const percent = formatter({ style: 'percent', maximumSignificantDigits: 3 });
export const wholePercent = formatter({ style: 'percent' });
export const year = formatter({ useGrouping: false, maximumFractionDigits: 1 });
export const DAY = 86_400_000;
export const day: NumberWriter = (time) => new Date(time).toISOString().slice(0, 10);

/** A few characters, for an axis or a table. */
export function brief(value: number): string {
  // The break that ends a class for zero.
  if (value === Number.MIN_VALUE) return '> 0';
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return scientific(value);
  if (size >= 1e4) return compact(value);
  return size >= 1000 ? whole(value) : significant(value);
}

/** Brief, unless that would show two of these values as one. */
export function distinctly(values: number[], format: NumberWriter): string[] {
  const texts = [format, exact, String].map((write) => values.map((value) => write(value)));
  return texts.find((some) => new Set(some).size === new Set(values).size) ?? texts[0];
}

export function localCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${whole(count)} ${count === 1 ? noun : plural}`;
}

export function valueText(value: Value, format: NumberWriter): string {
  if (typeof value === 'number') return format(value);
  return value === null ? 'No data' : String(value);
}
