/** The legend's words. */

import { oneOf } from '../base/options.js';
import { ascending } from '../classify/options.js';
import type { Category, Classification } from '../classify/types.js';
import type { FieldType } from '../columns/column.js';
import type { LegendOptions } from './legend.js';
import { dateNotation, type Notation, numberNotation } from './notation.js';

export interface Wording {
  /** Empty where a unit makes no sense. */
  unit: string;
  notation: Notation;
  withUnit(text: string): string;
  /** One value, as in a tooltip. */
  write(value: Category): string;
  /** Whether the number is shown as yes or no. */
  isAnswer(value: Category): boolean;
}

export function wordingOf(
  classification: Classification,
  valueType: FieldType,
  options: LegendOptions,
): Wording {
  const [min, max] = classification.extent ?? [0, 0];
  // The mean of a boolean field is the share that is true.
  const shares = valueType === 'boolean' && !classification.categories && min >= 0 && max <= 1;
  const notation =
    valueType === 'date'
      ? dateNotation(options, min, max)
      : numberNotation(shares ? { ...options, format: options.format ?? { style: 'percent' } } : options);
  const unit = valueType === 'number' ? (options.unit ?? '') : '';
  const withUnit = (text: string): string =>
    unit === '' || /^[%‰°]$/.test(unit) ? text + unit : `${text} ${unit}`;
  const isAnswer = (value: Category): boolean =>
    typeof value === 'boolean' || (valueType === 'boolean' && !shares && (value === 0 || value === 1));
  const write = (value: Category): string => {
    if (typeof value === 'string') return value.trim() === '' ? '(blank)' : value;
    if (isAnswer(value)) return value ? 'Yes' : 'No';
    return withUnit(notation([Number(value)])[0]);
  };
  return { unit, notation, withUnit, write, isAnswer };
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
  { notation, withUnit }: Wording,
  options: LegendOptions,
): Labels {
  const closed = oneOf('ends', options.ends, ['open', 'closed']) === 'closed' || breaks.length === 0;
  // An end of the data bounds its class only if it lies in that class.
  const min = closed && extent && !(extent[0] >= breaks[0]) ? extent[0] : undefined;
  const max = closed && extent && !(extent[1] < breaks[breaks.length - 1]) ? extent[1] : undefined;
  const edges = [min, ...breaks, max];
  const textOf = textFinder(
    edges.filter((edge) => edge !== undefined),
    notation,
  );
  const labels = edges.slice(1).map((high, index) => {
    const low = edges[index];
    if (low === undefined) return high === undefined ? 'All values' : withUnit(`< ${textOf(high)}`);
    if (high === undefined) return withUnit(`≥ ${textOf(low)}`);
    return withUnit(low === high ? textOf(low) : `${textOf(low)} – ${textOf(high)}`);
  });
  return { labels, breakLabels: breaks.map(textOf) };
}

export function categoryLabels(
  { categories = [], counts, breaks }: Classification,
  { notation, withUnit, write, isAnswer }: Wording,
  options: LegendOptions,
): Labels {
  const textOf = textFinder(
    [...categories.filter((category) => typeof category === 'number'), ...breaks],
    notation,
  );
  const labels = categories.map((category) =>
    typeof category === 'number' && !isAnswer(category) ? withUnit(textOf(category)) : write(category),
  );
  if (counts.length > labels.length) labels.push(options.otherLabel ?? 'Other');
  return { labels, breakLabels: breaks.map(textOf) };
}
