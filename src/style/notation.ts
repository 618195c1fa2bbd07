/** Writes numbers and dates for a locale, with as many digits as it takes to tell them apart. */
import { AmalgamapError, messageOf } from '../base/errors.js';
import type { LegendOptions } from './legend.js';

/** Writes an ascending list of different numbers as different texts. */
export type Notation = (numbers: number[]) => string[];

/** Making an Intl format takes as long as using it a hundred times, and the legend changes on every frame of a drag. */
const formats = new Map<string, Intl.NumberFormat | Intl.DateTimeFormat>();

function writer(
  kind: 'number' | 'date',
  locale: string | undefined,
  options: Intl.NumberFormatOptions & Intl.DateTimeFormatOptions,
): (value: number) => string {
  const key = JSON.stringify([kind, locale, options]);
  try {
    const format =
      formats.get(key) ??
      (kind === 'date' ? new Intl.DateTimeFormat(locale, options) : new Intl.NumberFormat(locale, options));
    formats.set(key, format);
    return format.format;
  } catch (cause) {
    throw new AmalgamapError(
      'bad-option',
      `The legend's "locale" or "format" is not valid: ${messageOf(cause)}. Give a language tag such as "en-GB", and options of Intl.NumberFormat.`,
      { cause },
    );
  }
}

const allDiffer = (texts: string[]): boolean => new Set(texts).size === texts.length;

/** A number of up to this many digits, such as a round break, is written in full. */
const EXACT_DIGITS = 6;
const LEAST_DIGITS = 4;

function shorten(value: number, digits: number): number {
  if (Number(value.toPrecision(EXACT_DIGITS)) === value) return value;
  const size = Math.abs(value);
  return size >= 10 ** (digits - 1) && size < 1e15 ? Math.round(value) : Number(value.toPrecision(digits));
}

export function numberNotation({ locale, format }: LegendOptions): Notation {
  const options = typeof format === 'function' ? {} : (format ?? {});
  const full = { ...options, minimumSignificantDigits: 1, maximumSignificantDigits: 17 };
  const plain = writer('number', locale, full);
  const write = (value: number): string => {
    const size = Math.abs(value);
    const extreme = size >= 1e15 || (size < 1e-5 && size > 0);
    return extreme ? writer('number', locale, { notation: 'scientific', ...full })(value) : plain(value || 0);
  };
  const setsDigits =
    options.style === 'currency' ||
    options.notation ||
    Object.keys(options).some((key) => key.endsWith('Digits'));
  const own = typeof format === 'function' ? format : setsDigits ? writer('number', locale, options) : null;

  return (numbers) => {
    const texts = own && numbers.map((value) => String(own(value)));
    // "-0" and "0" are one number too.
    if (texts && allDiffer(texts.map((text) => (/[1-9]/.test(text) ? text : text.replace(/[-−]/, '')))))
      return texts;
    for (let digits = LEAST_DIGITS; digits < 17; digits++) {
      const short = numbers.map((value) => shorten(value, digits));
      if (short.every((value, index) => Number.isFinite(value) && !(short[index - 1] >= value)))
        return short.map(write);
    }
    return numbers.map(write);
  };
}

const DAY = 86_400_000;
const LAST_TIME = 8.64e15;
const DATE_GRAINS: [milliseconds: number, options: Intl.DateTimeFormatOptions][] = [
  [DAY, {}],
  [60_000, { hour: 'numeric', minute: '2-digit' }],
  [1000, { hour: 'numeric', minute: '2-digit', second: '2-digit' }],
  [1, { hour: 'numeric', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3 }],
];

/**
 * In UTC, as the dates were read. Where the data has no times of day, a break is rounded up,
 * since a class that starts at noon holds no date before the next day's.
 */
export function dateNotation(options: LegendOptions, min: number, max: number): Notation {
  const wholeDays = min % DAY === 0 && max % DAY === 0;
  const timeMatters = !wholeDays && max - min < 60 * DAY;
  const fallback = numberNotation(options);
  return (times) => {
    if (times.some((time) => Math.abs(time) > LAST_TIME)) return fallback(times);
    for (const [grain, parts] of DATE_GRAINS) {
      if (grain === DAY && timeMatters && times.some((time) => time % DAY !== 0)) continue;
      const date = { year: 'numeric', month: 'short', day: 'numeric', timeZone: 'UTC' } as const;
      const write = writer('date', options.locale, { ...date, ...parts });
      const texts = times.map((time) => write(wholeDays ? Math.ceil(time / grain) * grain : time));
      if (allDiffer(texts)) return texts;
    }
    return fallback(times);
  };
}
