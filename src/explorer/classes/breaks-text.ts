/** Breaks as the user types them. */
import { MAX_BREAKS } from '../settings/settings.js';
import { DAY, day } from '../ui/format.js';

export type BreakNotation = 'number' | 'percent' | 'date';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+Z)?$/;

/** Moves the point in the text, since 0.07 * 100 is not 7. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function writeBreaks(breaks: number[], notation: BreakNotation): string {
  const write = {
    number: String,
    percent: (value: number) => `${shifted(value, 2)}%`,
    date: (time: number) => (time % DAY === 0 ? day(time) : new Date(time).toISOString()),
  }[notation];
  return breaks.map((value) => write(value)).join(', ');
}

/** Breaks between dates that have no time of day, moved up to midnight, which leaves each date in its class. */
export function atMidnight(breaks: number[]): number[] {
  const days = breaks.map((time) => Math.ceil(time / DAY) * DAY);
  return new Set(days).size === breaks.length ? days : breaks;
}

/** Ascending and distinct. Throws where a comma might belong to a number, rather than guess. */
export function readBreaks(typed: string, notation: BreakNotation): number[] {
  const text = typed.replaceAll('−', '-').replace(/\s+%/g, '%').trim();
  const words = text.split(/[\s;]/.test(text) ? /,?[\s;]+|,$/ : ',').filter(Boolean);
  const breaks = [...new Set(words.map((word) => readBreak(word, notation)))].sort((a, b) => a - b);
  if (breaks.length > MAX_BREAKS)
    throw new Error(`There are ${breaks.length} breaks. Give at most ${MAX_BREAKS}.`);
  return breaks;
}

function readBreak(word: string, notation: BreakNotation): number {
  if (notation === 'date') {
    const time = DATE.test(word) ? Date.parse(word) : Number.NaN;
    if (Number.isFinite(time) && word.startsWith(day(time))) return time;
    throw new Error(`"${word}" is not a date. Write dates like 2020-12-31.`);
  }
  const digits = word.replace(/%$/, '');
  if (NUMBER.test(digits) && !/^0\d/.test(digits) && Number.isFinite(Number(digits))) {
    return notation === 'percent' || digits !== word ? shifted(Number(digits), -2) : Number(digits);
  }
  throw new Error(
    `"${word}" is not a number. Write breaks like 0.5, 20, 1000, with no thousands separators.`,
  );
}
