/** Checks the options that a layer itself reads, and fills in their defaults. */

import { rgb } from 'd3-color';
import { AmalgamapError } from '../base/errors.js';
import { badOption, oneOf, upTo } from '../base/options.js';
import { DEFAULT_FRACTION } from '../hierarchy/cut.js';
import type { Ink } from '../render/picture.js';
import type { LayerOptions, Scope } from './api.js';

/** Red, green, blue and opacity, each from 0 to 1. */
export type Rgba = [number, number, number, number];

export interface ResolvedOptions {
  minScreenFraction: number;
  scope: Scope;
  ink: Ink | null;
  /** Null leaves it to the reader's wish for reduced motion. */
  fadeDuration: number | null;
}

const DEFAULT_INK: Ink = { onPale: [0.1, 0.08, 0.07], onDark: [0.92, 0.88, 0.84], share: 0.24, width: 1 };
/** Of a line, in CSS pixels. */
export const MOST_WIDTH = 20;

/** Names that are easily put one level too high, where they would be passed over, and the option that holds them. */
export const HOLDERS = {
  value: ['per', 'weight', 'aggregate', 'minus', 'times', 'minCoverage', 'fillWeights'],
  classification: ['method', 'classes', 'breaks', 'scope'],
  view: ['center', 'zoom'],
};

export function resolveOptions(options: LayerOptions): ResolvedOptions {
  const { classification, highlight, source } = options;
  checkHolders({ ...options });
  checkSwitch('auto', options.auto);
  checkSwitch('stream', options.stream);
  checkSwitch('borders', options.borders, 'object');
  checkSwitch('labels', options.labels, 'object');
  checkSwitch('legend', options.legend, 'object');
  checkSwitch('tooltip', options.tooltip, 'function');
  if (typeof (classification ?? {}) !== 'object') {
    throw badOption('classification', "an object such as { method: 'quantile' }", classification);
  }
  if (typeof (highlight ?? {}) !== 'object' || (highlight && 'length' in highlight))
    throw badOption('highlight', '{ features } or { classes }', highlight);
  oneOf('alpha', options.alpha ?? undefined, ['agreement', 'resiliency']);
  const resolved = {
    minScreenFraction: upTo('minScreenFraction', options.minScreenFraction, 1) ?? DEFAULT_FRACTION,
    scope: oneOf<Scope>('scope', classification?.scope ?? undefined, ['level', 'view', 'units']),
    ink: fainter(inkOf(options.borders ?? true), upTo('opacity', options.opacity, 1) ?? 1),
    fadeDuration: upTo('fadeDuration', options.fadeDuration, 60_000),
  };
  if (source !== undefined && source !== null) return resolved;
  throw new AmalgamapError(
    'invalid-source',
    'The option "source" is missing. Give a URL, a file or GeoJSON.',
  );
}

/** For an option that takes true, false, and perhaps one other type. */
export function checkSwitch(name: string, given: unknown, otherType?: 'object' | 'function'): void {
  const type = typeof (given ?? true);
  if (type !== 'boolean' && type !== otherType)
    throw badOption(name, otherType ? `true, false or of type ${otherType}` : 'true or false', given);
}

export function rgbaOf(name: string, css: string): Rgba {
  const { r, g, b, opacity } = rgb(css);
  if (opacity === 0) return [0, 0, 0, 0];
  if (Number.isNaN(r + g + b)) throw badOption(name, "a CSS colour such as '#336699'", css);
  return [r / 255, g / 255, b / 255, opacity];
}

function checkHolders(options: Record<string, unknown>): void {
  for (const [holder, names] of Object.entries(HOLDERS)) {
    const name = names.find((one) => options[one] !== undefined);
    if (name) throw badOption(name, `given inside "${holder}"`, options[name]);
  }
}

function inkOf(borders: NonNullable<LayerOptions['borders']>): Ink | null {
  if (typeof borders !== 'object') return borders ? DEFAULT_INK : null;
  const opacity = upTo('borders.opacity', borders.opacity, 1);
  const width = upTo('borders.width', borders.width, MOST_WIDTH) ?? DEFAULT_INK.width;
  if (opacity === 0 || width === 0) return null;
  if (borders.color === undefined) return { ...DEFAULT_INK, share: opacity ?? DEFAULT_INK.share, width };
  const [red, green, blue, alpha] = rgbaOf('borders.color', borders.color);
  return { onPale: [red, green, blue], onDark: [red, green, blue], share: (opacity ?? 1) * alpha, width };
}

/** The shader already lays less ink on a translucent fill, down to half. This takes the rest of the opacity. */
function fainter(ink: Ink | null, opacity: number): Ink | null {
  return ink && opacity > 0 ? { ...ink, share: (ink.share * 2 * opacity) / (1 + opacity) } : null;
}
