/** The words and the unit that say what a mapped value is. */
import { fieldOf, findColumn } from '../columns/column.js';
import { columnsOf, type MapData } from '../dataset/map-data.js';
import type { CheckedStatistic, CheckedValue } from '../hierarchy/value-options.js';
import type { Aggregate, Variable } from '../hierarchy/variable.js';
import type { ValueNotation } from '../style/labels.js';
import { numberNotation } from '../style/notation.js';
import type { Words } from '../style/words.js';

/** A year at the end of a name, with what sets it off. */
const DATED = /^(.*?)[\s_,.-]*(?<!\d)((?:18|19|20)\d\d)$/;

export function titleOf({ options }: Variable, { crs }: MapData, { say, locale }: Words): string {
  if (!options) return '';
  const { minus, per } = options;
  const times = options.times ? numberNotation({ locale })([options.times])[0] : undefined;
  const ground = say(crs.kind === 'unknown' ? 'squareUnit' : 'squareKilometre');
  const phrase = ({ field, per, aggregate }: CheckedStatistic): string => {
    const scaled = times ? say('times', { field, times }) : field;
    const divisor = per === 'area' ? ground : per;
    const title = divisor ? say(times ? 'perMany' : 'per', { field, divisor, times: times ?? '' }) : scaled;
    const isMarked = aggregate === 'min' || aggregate === 'max' || (aggregate === 'sum' && !per);
    return isMarked ? say(`${aggregate}Title`, { title }) : title;
  };
  if (!minus) return phrase(options);

  const [to, from] = [options, minus].map(({ field }) => DATED.exec(field));
  const [divisor, otherDivisor] = [per, minus.per].map((name) => (name && DATED.exec(name)?.[1]) || name);
  if (options.aggregate === minus.aggregate) {
    if (to?.[1] && to[1] === from?.[1] && divisor === otherDivisor) {
      const undated = { ...options, field: to[1], per: per === minus.per ? per : divisor };
      return say('change', { value: phrase(undated), from: from[2], to: to[2] });
    }
    const difference = say('minus', { value: options.field, other: minus.field });
    if (per === minus.per)
      return phrase({ ...options, field: per || times ? `(${difference})` : difference });
  }
  return say('minus', { value: phrase(options), other: phrase(minus) });
}

export interface StatisticWords {
  kind: Aggregate | 'ratio' | 'density';
  weight?: string;
  /** What the share with no data is a share of, unless it is of the features. */
  measure?: string;
}

export function statisticOf({ aggregate, per, weight }: CheckedValue, words: Words): StatisticWords {
  if (aggregate === 'min' || aggregate === 'max') return { kind: aggregate };
  const named = (factor?: string): string | undefined => (factor === 'area' ? words.say('area') : factor);
  if (!per || aggregate === 'mode') return { kind: aggregate, weight: named(weight), measure: named(weight) };
  return { kind: per === 'area' ? 'density' : 'ratio', weight: named(weight), measure: named(weight ?? per) };
}

export function weighted(statistic: string, weight: string | undefined, words: Words): string {
  return weight ? words.say('weighted', { statistic, weight }) : statistic;
}

/** The line under the legend's title. */
export function statisticLineOf({ options }: Variable, words: Words): string {
  if (!options) return '';
  const { kind, weight } = statisticOf(options, words);
  return weighted(words.say(`${kind}Line`), kind === 'sum' ? undefined : weight, words);
}

export function notationOf({ options, type }: Variable, data: MapData, words: Words): ValueNotation {
  if (!options) return { valueType: type };
  const { field, per, times, minus } = options;
  const unitOf = (name: string): string | undefined => fieldOf(findColumn(columnsOf(data), name)).unit;
  const unit = unitOf(field);
  if (unit === '%' && !per && !times) {
    return { valueType: type, unit: minus ? words.say('percentagePoints') : unit, isPercent: true };
  }
  // Dollars per person are still dollars, but dollars per dollar are not, and nor is a scaled field.
  const isKept = per ? unit !== '%' && (per === 'area' || !unitOf(per)) : !times;
  return { valueType: type, unit: isKept ? unit : undefined, isPercent: times === 100 };
}
