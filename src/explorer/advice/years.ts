/** Fields that hold one measure at several times. */
import { AmalgamapError, type AmalgamateOptions, type Dataset, type Hierarchy } from 'amalgamap';
import { classify } from 'amalgamap/classify';
import { amalgamate } from 'amalgamap/core';
import { pairs, quantileSorted, ticks } from 'd3-array';
import { mergingOf } from '../settings/options.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { remembered } from './remember.js';

/** The fields that a pivot made of a long table's column. Each is named by the stem, a space and a time. */
export interface TimeSeries {
  /** The table's column of times. */
  dimension: string;
  stem: string;
  times: string[];
  /** That of the field that was asked about. */
  time: string;
}

const YEAR = /(?<!\d)(?:18|19|20)\d\d(?!\d)/;
const TIMES_POOLED = 7;
/** Breaks serve other times too if they leave no more than this share of the values in an outer class. */
const OUTER_SHARE = 0.3;
const OUTLIERS = 0.02;

const hasField = ({ fields }: Dataset, wanted: string): boolean => fields.some(({ name }) => name === wanted);

const allSeries = remembered(({ joinReports }) => {
  const found = new Map<string, TimeSeries>();
  for (const { dimensions = [], pivots = [] } of joinReports) {
    const spread = dimensions.findLast(({ isTime, chosen }) => isTime && chosen === null);
    if (!spread) continue;
    const made = new Set(pivots.flatMap(({ fields }) => fields));
    for (const field of made) {
      const time = spread.values.find((value) => field.endsWith(` ${value}`));
      if (time === undefined) continue;
      const stem = field.slice(0, -time.length - 1);
      const times = spread.values.filter((value) => made.has(`${stem} ${value}`));
      if (times.length > 1) found.set(field, { dimension: spread.name, stem, times, time });
    }
  }
  return found;
});

export function seriesOf(dataset: Dataset, field: string): TimeSeries | null {
  return allSeries(dataset).get(field) ?? null;
}

/** The latest time that has about as many figures as any. The map opens on it, and its values shape the areas. */
export const mainTime = remembered((dataset, stem: string, times: string[]): string => {
  const counts = times.map(
    (time) => dataset.column(`${stem} ${time}`).filter((cell) => cell !== null).length,
  );
  const enough = 0.9 * Math.max(...counts);
  return times[counts.findLastIndex((count) => count >= enough)];
});

const merged = remembered((dataset, merging: AmalgamateOptions) => amalgamate(dataset, merging));

/** What the map is drawn from. For a series it is a hierarchy, whose areas a map keeps at every time. */
export function sourceFor(dataset: Dataset, settings: ExplorerSettings): Dataset | Hierarchy {
  const series = !settings.fixedAreas && seriesOf(dataset, settings.field);
  try {
    return series
      ? merged(dataset, mergingOf(atTime(dataset, settings, mainTime(dataset, series.stem, series.times))))
      : dataset;
  } catch (error) {
    // The map refuses such settings too, and tells the user why.
    if (error instanceof AmalgamapError) return dataset;
    throw error;
  }
}

/** The same measure at another time. What it is divided or weighted by moves with it, but a base year stays. */
export function atTime(dataset: Dataset, settings: ExplorerSettings, time: string): ExplorerSettings {
  const own = seriesOf(dataset, settings.field);
  if (!own) return settings;
  const moved = (name: string): string => {
    const series = seriesOf(dataset, name);
    return series?.time === own.time && series.times.includes(time) ? `${series.stem} ${time}` : name;
  };
  const { field, per, weight, minus, minusPer, title, legendTitle } = settings;
  const isBase = seriesOf(dataset, minus)?.stem === own.stem;
  return {
    ...settings,
    field: moved(field),
    per: moved(per),
    weight: moved(weight),
    ...(isBase
      ? { minusPer: minusPer || (moved(per) === per ? '' : per) }
      : { minus: moved(minus), minusPer: moved(minusPer) }),
    title: withLast(title, own.time, time),
    legendTitle: withLast(legendTitle, own.time, time),
  };
}

/** In "from 2010 to 2020" it is the later year that moves. */
function withLast(text: string, from: string, to: string): string {
  const at = text.lastIndexOf(from);
  return at < 0 ? text : text.slice(0, at) + to + text.slice(at + from.length);
}

export function withoutTimes(text: string, time: string): string {
  return text.replaceAll(` ${time}`, '');
}

/** For two names that differ only in their year, a function that puts the second's year in place of the first's. */
export function redater(from: string, to: string): ((text: string) => string) | null {
  const [old, next] = [from, to].map((name) => YEAR.exec(name)?.[0]);
  return old && next && from.replace(old, next) === to ? (text) => withLast(text, old, next) : null;
}

/** The change in a rate needs each year's own divisor. Empty if `per` serves both sides. */
export function divisorFor(
  dataset: Dataset,
  { field, per, minus }: Pick<ExplorerSettings, 'field' | 'per' | 'minus'>,
): string {
  const divisor = redater(field, minus)?.(per) ?? per;
  return divisor !== per && hasField(dataset, divisor) ? divisor : '';
}

/** The breaks that were suggested for one time if they serve all, and else as many of the same kind that do. */
export function breaksOverTime(
  dataset: Dataset,
  settings: ExplorerSettings,
  { times }: TimeSeries,
): number[] {
  const { breaks, diverge, zeroClass } = settings;
  const stride = Math.ceil(times.length / TIMES_POOLED);
  const mergings = times
    .filter((_, index) => index % stride === 0 || index === times.length - 1)
    .map((time) => mergingOf({ ...atTime(dataset, settings, time), fixedAreas: true }));
  return pooledBreaks(dataset, mergings, { breaks, diverge, zeroClass });
}

const pooledBreaks = remembered(poolBreaks);

function poolBreaks(
  dataset: Dataset,
  mergings: AmalgamateOptions[],
  { breaks, diverge, zeroClass }: Pick<ExplorerSettings, 'breaks' | 'diverge' | 'zeroClass'>,
): number[] {
  const values = mergings
    .flatMap((merging) => amalgamate(dataset, merging).featureValues())
    .filter((value): value is number => typeof value === 'number' && !(zeroClass && value === 0))
    .sort((a, b) => a - b);
  if (values.length === 0) return breaks;
  const at = (share: number): number => quantileSorted(values, share) as number;
  if (at(OUTER_SHARE) >= breaks[0] && at(1 - OUTER_SHARE) < breaks[breaks.length - 1] && !isEven(breaks))
    return breaks;
  const classes = Math.max(5, breaks.length + 1);
  const [low, high] = [at(OUTLIERS), at(1 - OUTLIERS)];
  const reach = Math.max(-low, high);
  if (low < 0 && diverge) return ticks(-reach, reach, classes - 2);
  if (breaks.length < 3 || isEven(breaks))
    return ticks(low, high, classes - 1).filter((tick) => tick > values[0]);
  return classify(values, { method: 'quantile', classes, round: 'readable' }).breaks;
}

function isEven(breaks: number[]): boolean {
  const steps = pairs(breaks, (low, high) => high - low);
  return steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-6);
}
