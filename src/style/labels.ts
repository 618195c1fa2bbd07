/** The labels of the legend's classes. */

import { oneOf } from '../base/options.js';
import { ascending } from '../classify/options.js';
import type { Category, Classification } from '../classify/types.js';
import { ABOVE_ZERO } from '../classify/zero.js';
import type { FieldType } from '../columns/column.js';
import type { LegendOptions } from './legend.js';
import { dateNotation, type Notation, numberNotation } from './notation.js';
import type { Words } from './words.js';

export interface Wording {
  words: Words;
  /** Empty where a unit makes no sense. */
  unit: string;
  notation: Notation;
  /** One number, or the two ends of a range. */
  withUnit(...texts: string[]): string;
  /** One value, as in a tooltip. */
  write(value: Category): string;
  /** Whether the number is shown as yes or no. */
  isAnswer(value: Category): boolean;
}

/** What the mapped value says of its own numbers. */
export interface ValueNotation {
  valueType: FieldType;
  /** The unit that its field was written with. The legend's own wins. */
  unit?: string;
  /** Its numbers count hundredths, so writing them as percentages must not multiply them again. */
  isPercent?: boolean;
}

export function wordingOf(
  classification: Classification,
  value: ValueNotation,
  given: LegendOptions,
  words: Words,
): Wording {
  const { valueType } = value;
  const { options, leads } = withOwnUnit({ ...given, locale: words.locale }, value);
  const [min, max] = classification.extent ?? [0, 0];
  // The mean of a boolean field is the share that is true.
  const shares = valueType === 'boolean' && !classification.categories && min >= 0 && max <= 1;
  const notation =
    valueType === 'date'
      ? dateNotation(options, min, max)
      : numberNotation(shares ? { ...options, format: options.format ?? { style: 'percent' } } : options);
  const unit = valueType === 'number' ? (options.unit ?? '') : '';
  const { say } = words;
  const range = oneOf('ranges', options.ranges, ['dash', 'words']) === 'dash' ? 'rangeDash' : 'rangeWords';
  const joined = ([low, high]: string[]): string => (high === undefined ? low : say(range, { low, high }));
  const withCurrency = (text: string): string => {
    const value = text.replace(/^[-−+]/, '');
    return say('currency', { sign: value === text ? '' : text[0], unit, value });
  };
  const withUnit = (...texts: string[]): string => {
    if (leads) return joined(texts.map(withCurrency));
    if (unit === '%') return say('percent', { value: joined(texts) });
    return joined(texts) + (unit === '' || /^[‰°]$/.test(unit) ? unit : ` ${unit}`);
  };
  const isAnswer = (value: Category): boolean =>
    typeof value === 'boolean' || (valueType === 'boolean' && !shares && (value === 0 || value === 1));
  const write = (value: Category): string => {
    if (typeof value === 'string') return value.trim() === '' ? say('blank') : value;
    if (isAnswer(value)) return say(value ? 'yes' : 'no');
    return withUnit(notation([Number(value)])[0]);
  };
  return { words, unit, notation, withUnit, write, isAnswer };
}

/** `leads` says that the unit is a field's currency sign, which goes with each number. */
function withOwnUnit(
  given: LegendOptions,
  { unit = '', isPercent }: ValueNotation,
): { options: LegendOptions; leads: boolean } {
  const { format } = given;
  const style = typeof format === 'function' ? 'own' : (format?.style ?? 'decimal');
  if (isPercent && style === 'percent') {
    const options = { ...given, format: { ...format, style: undefined }, unit: given.unit || unit || '%' };
    return { options, leads: false };
  }
  // Any other style writes a sign of its own.
  if (typeof given.unit === 'string' || style !== 'decimal') return { options: given, leads: false };
  return { options: { ...given, unit }, leads: /\p{Sc}$/u.test(unit) };
}

/** Numbers are written together, so that no two look alike. */
function textFinder(numbers: number[], notation: Notation): (value: number) => string {
  const sorted = ascending(numbers);
  const texts = new Map(notation(sorted).map((text, index) => [sorted[index], text]));
  return (value) => texts.get(value) as string;
}

export interface Labels {
  labels: string[];
  breakLabels: string[];
}

export function rangeLabels(
  { breaks, extent }: Classification,
  { notation, withUnit, words: { say } }: Wording,
  options: LegendOptions,
): Labels {
  const closed = oneOf('ends', options.ends, ['open', 'closed']) === 'closed' || breaks.length === 0;
  // An end of the data bounds its class only if it lies in that class.
  const min = closed && extent && !(extent[0] >= breaks[0]) ? extent[0] : undefined;
  const max = closed && extent && !(extent[1] < breaks[breaks.length - 1]) ? extent[1] : undefined;
  const edges = [min, ...breaks, max];
  const shown = (edge: number): number => (edge === ABOVE_ZERO ? 0 : edge);
  const numberText = textFinder(edges.filter((edge) => edge !== undefined).map(shown), notation);
  const textOf = (edge: number): string => numberText(shown(edge));
  const labels = edges.slice(1).map((high, index) => {
    const low = edges[index];
    if (high === ABOVE_ZERO && !low) return withUnit(textOf(high));
    if (low === undefined)
      return high === undefined ? say('allValues') : say('below', { value: withUnit(textOf(high)) });
    if (high === undefined && low !== ABOVE_ZERO) return say('atLeast', { value: withUnit(textOf(low)) });
    if (high === undefined) return `> ${withUnit(textOf(low))}`;
    if (low === high) return withUnit(textOf(low));
    return (low === ABOVE_ZERO ? '> ' : '') + withUnit(textOf(low), textOf(high));
  });
  return { labels, breakLabels: breaks.map(textOf) };
}

export function categoryLabels(
  { categories = [], counts, breaks }: Classification,
  { notation, withUnit, write, isAnswer, words }: Wording,
  options: LegendOptions,
): Labels {
  const textOf = textFinder(
    [...categories.filter((category) => typeof category === 'number'), ...breaks],
    notation,
  );
  const labels = categories.map((category) =>
    typeof category === 'number' && !isAnswer(category) ? withUnit(textOf(category)) : write(category),
  );
  if (counts.length > labels.length) labels.push(options.otherLabel ?? words.say('other'));
  return { labels, breakLabels: breaks.map(textOf) };
}
