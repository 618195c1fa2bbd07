/** From the explorer's settings to the library's options. */
import {
  type AmalgamateOptions,
  type Field,
  type MapClassification,
  type MapOptions,
  type PaletteOptions,
  palettes,
} from 'amalgamap';
import { sum } from 'd3-array';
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
  return {
    ...given,
    field: type ? given.field : '',
    aggregate: aggregates.includes(given.aggregate) ? given.aggregate : aggregates[0],
    weight: factor(given.weight),
    per: type === 'number' ? factor(given.per) : '',
    percent: type === 'number' && given.percent,
    within: typeOf(given.within) ? given.within : '',
    method: method === 'defined-interval' && given.interval === null ? DEFAULTS.method : method,
    palette: suits ? given.palette : isUnique ? 'Paired' : DEFAULTS.palette,
    alpha: given.alpha === 'resiliency' && method !== 'resiliency' ? 'none' : given.alpha,
  };
}

/** For another value, what was in the old one's units goes. */
export function withValue(
  given: ExplorerSettings,
  patch: Partial<ExplorerSettings>,
  fields: Field[],
): ExplorerSettings {
  const isBound = ['manual', 'defined-interval', 'unique'].includes(given.method);
  const method = isBound ? DEFAULTS.method : given.method;
  const fresh = { method, breaks: [], interval: null, pivot: null, ramp: DEFAULTS.ramp, axis: DEFAULTS.axis };
  return fitSettings({ ...given, ...fresh, ...patch }, fields);
}

/** The settings of a saved map. Its weights stay as they are where they can, so that its tree serves. */
export function savedSettings({ value, weights, within }: AmalgamateOptions): Partial<ExplorerSettings> {
  const {
    field = '',
    aggregate = 'mean',
    weight = '',
    per = '',
  } = typeof value === 'string' ? { field: value } : (value ?? {});
  const defaults = DEFAULTS.weights.map((part) => part / sum(DEFAULTS.weights));
  const terms = [weights?.area, weights?.distance, weights?.value, weights?.boundary].map(
    (term, i) => term ?? defaults[i],
  );
  const excess = Math.max(1, Math.max(...terms) / MAX_WEIGHT);
  return {
    ...(field && { field, aggregate, weight, per }),
    weights: same(terms, defaults)
      ? DEFAULTS.weights
      : terms.map((term) => Math.min(MAX_WEIGHT, term / excess)),
    within: within ?? '',
  };
}

export function takesWeight({ aggregate }: ExplorerSettings): boolean {
  return aggregate === 'mean' || aggregate === 'mode';
}

/** What a merged area shows, in words. */
export function mergedValueText(settings: ExplorerSettings): string {
  const { aggregate, weight, per } = settings;
  const isRatio = per && (aggregate === 'mean' || aggregate === 'sum');
  const words = {
    mean: 'mean',
    sum: 'total',
    min: 'least value',
    max: 'greatest value',
    mode: 'commonest value',
  };
  const weighting = weight && takesWeight(settings) ? `, weighted by ${weight}` : '';
  return (isRatio ? 'the ratio of its totals' : `its members' ${words[aggregate]}`) + weighting;
}

export function classificationOf(
  settings: ExplorerSettings,
  method: MethodName = settings.method,
): MapClassification {
  const { classes, quality, w, measure, interval, breaks, ramp, scope, round, methods } = settings;
  // Categories keep their colours only if they are those of the source.
  if (method === 'unique') return { method, maxCategories: MOST_CATEGORIES, scope: 'units' };
  if (method === 'manual') return { method, breaks, scope };
  if (method === 'unclassed') return { method, scale: ramp, scope };
  if (method === 'defined-interval') return { method, interval: interval ?? undefined, scope };
  const byQuality = quality !== null && METHODS[method].counted;
  return {
    method,
    ...(METHODS[method].counted && (byQuality ? { quality } : { classes })),
    ...((method === 'balanced' || method === 'resiliency') && { w }),
    ...((byQuality || method === 'natural-breaks' || method === 'resiliency') && { measure }),
    ...(method === 'resiliency' && { methods }),
    round,
    scope,
  };
}

export function paletteOf({ palette, reverse, reference, pivot, method }: ExplorerSettings): PaletteOptions {
  return {
    colors: palette,
    ...(reverse && { reverse }),
    ...(method === 'unclassed' && pivot !== null && { referenceValue: pivot }),
    ...(method !== 'unclassed' && method !== 'unique' && reference !== null && { referenceClass: reference }),
  };
}

export function lookOf(settings: ExplorerSettings): MapAppearance {
  const { field, aggregate, weight, per, weights, percent } = settings;
  const [area, distance, value, boundary] = weights;
  return {
    value: field
      ? { field, aggregate, ...(weight && takesWeight(settings) && { weight }), ...(per && { per }) }
      : null,
    weights: same(weights, DEFAULTS.weights) ? null : { area, distance, value, boundary },
    within: settings.within || null,
    minScreenFraction: settings.merge ? settings.m : 0,
    classification: classificationOf(settings),
    palette: paletteOf(settings),
    alpha: settings.alpha === 'none' ? null : settings.alpha,
    borders: settings.borders,
    legend: percent ? { format: { style: 'percent' } } : true,
  };
}
