/** From the explorer's settings to the library's options. */
import {
  type AmalgamateOptions,
  type Field,
  type LegendOptions,
  type MapClassification,
  type MapOptions,
  type PaletteOptions,
  palettes,
  type ValueOptions,
} from 'amalgamap';
import { sum } from 'd3-array';
import type { Towns } from '../places/towns.js';
import { METHODS, type MethodName } from './methods.js';
import { DEFAULTS, type ExplorerSettings, MAX_WEIGHT, same } from './settings.js';

export type MapAppearance = Omit<MapOptions, 'source'>;

const MOST_CATEGORIES = 60;

const isCategoricalPalette = (name: string): boolean => palettes.categorical.some((one) => one === name);

export function aggregatesOf(type: Field['type'] | undefined): ExplorerSettings['aggregate'][] {
  if (type === 'string' || type === 'boolean') return ['mode'];
  return type === 'date' ? ['mean', 'min', 'max', 'mode'] : ['mean', 'sum', 'min', 'max', 'mode'];
}

/** The nearest settings that these fields allow. */
export function fitSettings(given: ExplorerSettings, fields: Field[]): ExplorerSettings {
  const typeOf = (name: string): Field['type'] | undefined => fields.find((one) => one.name === name)?.type;
  const factor = (name: string): string => (name === 'area' || typeOf(name) === 'number' ? name : '');
  const type = typeOf(given.field);
  const aggregates = aggregatesOf(type);
  const method = type === 'string' || type === 'boolean' ? 'unique' : given.method;
  const isUnique = method === 'unique';
  const suits = isCategoricalPalette(given.palette) === isUnique;
  const aggregate = aggregates.includes(given.aggregate) ? given.aggregate : aggregates[0];
  const canSubtract = type === 'number' && aggregate !== 'mode' && typeOf(given.minus) === 'number';
  return {
    ...given,
    ...(!suits && { colors: [], classColors: [] }),
    field: type ? given.field : '',
    aggregate,
    minus: canSubtract ? given.minus : '',
    minusPer: canSubtract && factor(given.per) ? factor(given.minusPer) : '',
    times: type === 'number' ? given.times : 1,
    regions: typeOf(given.regions) ? given.regions : '',
    weight: factor(given.weight),
    per: type === 'number' ? factor(given.per) : '',
    percent: type === 'number' && given.percent,
    within: typeOf(given.within) ? given.within : '',
    method: method === 'defined-interval' && given.interval === null ? DEFAULTS.method : method,
    palette: suits ? given.palette : isUnique ? 'Paired' : DEFAULTS.palette,
    alpha: given.alpha === 'resiliency' && method !== 'resiliency' ? 'none' : given.alpha,
  };
}

/** The settings that stand for the library's `value`. */
export function valueSettings(
  value: string | ValueOptions,
): Pick<
  ExplorerSettings,
  'field' | 'aggregate' | 'weight' | 'per' | 'minus' | 'minusPer' | 'times' | 'minCoverage' | 'fillWeights'
> {
  const given: ValueOptions = typeof value === 'string' ? { field: value } : value;
  const {
    field,
    aggregate = 'mean',
    weight = '',
    per = '',
    times = 1,
    minCoverage = 0,
    fillWeights = false,
  } = given;
  const minus = typeof given.minus === 'string' ? { field: given.minus, per } : given.minus;
  const minusPer = minus?.per && minus.per !== per ? minus.per : '';
  return {
    field,
    aggregate,
    weight,
    per,
    minus: minus?.field ?? '',
    minusPer,
    times,
    minCoverage,
    fillWeights,
  };
}

/** The settings of a saved map. Its weights stay as they are where they can, so that its tree serves. */
export function savedSettings({
  value,
  merge,
  weights,
  within,
}: AmalgamateOptions): Partial<ExplorerSettings> {
  const defaults = DEFAULTS.weights.map((part) => part / sum(DEFAULTS.weights));
  const terms = [weights?.area, weights?.distance, weights?.value, weights?.boundary].map(
    (term, i) => term ?? defaults[i],
  );
  const excess = Math.max(1, Math.max(...terms) / MAX_WEIGHT);
  return {
    ...(value && valueSettings(value)),
    rule: merge ?? 'compact',
    weights: same(terms, defaults)
      ? DEFAULTS.weights
      : terms.map((term) => Math.min(MAX_WEIGHT, term / excess)),
    within: within ?? '',
  };
}

export function takesWeight({ aggregate }: ExplorerSettings): boolean {
  return aggregate === 'mean' || aggregate === 'mode';
}

export function valueOptionsOf(settings: ExplorerSettings): ValueOptions {
  const { field, aggregate, weight, per, minus, minusPer, times, minCoverage, fillWeights } = settings;
  const weighting = weight && takesWeight(settings) ? { weight } : {};
  return {
    field,
    aggregate,
    ...weighting,
    ...(per && { per }),
    ...(minus && { minus: minusPer ? { field: minus, ...weighting, per: minusPer } : minus }),
    ...(times !== 1 && { times }),
    ...(minCoverage > 0 && { minCoverage }),
    ...(fillWeights && { fillWeights }),
  };
}

/** The options that make the areas and their values. */
export function mergingOf(settings: ExplorerSettings): AmalgamateOptions {
  const { field, rule, fixedAreas, within } = settings;
  const unvalued = settings.weights.with(2, 0);
  const weights = !fixedAreas ? settings.weights : sum(unvalued) > 0 ? unvalued : DEFAULTS.weights.with(2, 0);
  const [area, distance, value, boundary] = weights;
  return {
    value: field ? valueOptionsOf(settings) : null,
    merge: rule === 'alike' && !fixedAreas ? rule : null,
    weights: same(weights, DEFAULTS.weights) ? null : { area, distance, value, boundary },
    within: within || null,
  };
}

export function classificationOf(
  settings: ExplorerSettings,
  method: MethodName = settings.method,
): MapClassification {
  const { classes, quality, w, measure, interval, breaks, ramp, scope, round, methods } = settings;
  const zero = settings.zeroClass ? { zeroClass: true } : {};
  // Categories keep their colours only if they are those of the source.
  if (method === 'unique') return { method, maxCategories: MOST_CATEGORIES, scope: 'units' };
  if (method === 'manual') return { method, breaks, ...zero, scope };
  if (method === 'unclassed') return { method, scale: ramp, scope };
  if (method === 'defined-interval') return { method, interval: interval ?? undefined, ...zero, scope };
  const byQuality = quality !== null && METHODS[method].counted;
  return {
    method,
    ...(METHODS[method].counted && (byQuality ? { quality } : { classes })),
    ...((method === 'balanced' || method === 'resiliency') && { w }),
    ...((byQuality || method === 'natural-breaks' || method === 'resiliency') && { measure }),
    ...(method === 'resiliency' && { methods }),
    round: settings.readable ? 'readable' : round,
    ...zero,
    scope,
  };
}

export function paletteOf(settings: ExplorerSettings): PaletteOptions {
  const { palette, classColors, categories, reverse, diverge, reference, pivot, method } = settings;
  const scale = { colors: settings.colors.length ? settings.colors : palette, ...(reverse && { reverse }) };
  const zero = diverge ? { referenceValue: 0 } : {};
  if (method === 'unique') return Object.keys(categories).length ? { ...scale, categories } : scale;
  if (method === 'unclassed') return { ...scale, ...(pivot === null ? zero : { referenceValue: pivot }) };
  if (classColors.length) return { colors: classColors };
  return { ...scale, ...(reference === null ? zero : { referenceClass: reference }) };
}

function legendOf(settings: ExplorerSettings): LegendOptions | true {
  const { legendTitle, unit, decimals, percent, grouping, ranges } = settings;
  const format: Intl.NumberFormatOptions = {
    ...(percent && { style: 'percent' }),
    ...(decimals !== null && { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
    ...(!grouping && { useGrouping: false }),
  };
  const legend = {
    ...(legendTitle && { title: legendTitle }),
    ...(unit && { unit }),
    ...(Object.keys(format).length > 0 && { format }),
    ...(ranges !== 'dash' && { ranges }),
  };
  return Object.keys(legend).length ? legend : true;
}

/** The map's options. Every key is always present, so that two results can be compared key by key. */
export function lookOf(settings: ExplorerSettings, towns?: Towns): MapAppearance {
  const { borders, borderWidth, regions, regionNames, labels, scaleBar } = settings;
  const places = settings.towns && !!towns?.features.length && towns;
  return {
    ...mergingOf(settings),
    minScreenFraction: settings.merge ? settings.m : 0,
    classification: classificationOf(settings),
    palette: paletteOf(settings),
    noDataColor: settings.noDataColor || undefined,
    alpha: settings.alpha === 'none' ? null : settings.alpha,
    borders: borders && (borderWidth === 1 || { width: borderWidth }),
    regions: regions ? { field: regions, ...(!regionNames && { label: false }) } : null,
    labels: places ? { places, ...(!labels && { field: false }) } : labels || undefined,
    // The explorer has zoom buttons of its own.
    controls: scaleBar ? { zoom: false } : undefined,
    legend: legendOf(settings),
  };
}
