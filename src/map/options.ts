/** Checks the options that the map itself reads, and fills in their defaults. */
import { rgb } from 'd3-color';
import type { Vec3, Vec4 } from 'regl';
import { badOption } from '../base/options.js';
import type { Ink } from '../render/renderer.js';
import type { MapOptions, Scope, View } from './api.js';

export interface Settings {
  minScreenFraction: number;
  scope: Scope;
  /** Multiplied by its opacity. */
  background: Vec4;
  ink: Ink | null;
  /** Null leaves it to the reader's wish for reduced motion. */
  fadeDuration: number | null;
}

const DEFAULT_FRACTION = 0.0002;
const DEFAULT_FADE = 200;
const DEFAULT_INK: Ink = { onPale: [0.1, 0.08, 0.07], onDark: [0.92, 0.88, 0.84], share: 0.24 };

/** Names that are easily put one level too high, where they would be passed over, and the option that holds them. */
const HOLDERS = {
  value: ['per', 'weight', 'aggregate'],
  classification: ['method', 'classes', 'breaks', 'scope'],
  view: ['center', 'zoom'],
};
/** What these take beside true and false. */
const SWITCHES = { borders: 'object', legend: 'object', tooltip: 'function', interactive: '' };

export function settingsOf(options: Partial<MapOptions>): Settings {
  const { classification, highlight } = options;
  checkForm(options);
  if (typeof (classification ?? {}) !== 'object') {
    throw badOption('classification', "an object such as { method: 'quantile' }", classification);
  }
  if (typeof (highlight ?? {}) !== 'object' || (highlight && 'length' in highlight))
    throw badOption('highlight', '{ features } or { classes }', highlight);
  oneOf('alpha', options.alpha, ['agreement', 'resiliency']);
  oneOf('wheel', options.wheel, ['zoom', 'modifier']);
  checkView(options.view ?? {});
  const [red, green, blue, opacity] = colorOf('background', options.background ?? 'transparent');
  return {
    minScreenFraction: inRange('minScreenFraction', options.minScreenFraction, 1) ?? DEFAULT_FRACTION,
    scope: oneOf('scope', classification?.scope, ['units', 'level', 'view']) ?? 'level',
    background: [red * opacity, green * opacity, blue * opacity, opacity],
    ink: inkOf(options.borders ?? true),
    fadeDuration: inRange('fadeDuration', options.fadeDuration, 60_000),
  };
}

function checkForm(options: Record<string, unknown>): void {
  for (const [holder, names] of Object.entries(HOLDERS)) {
    const name = names.find((one) => options[one] !== undefined);
    if (name) throw badOption(name, `given inside "${holder}"`, options[name]);
  }
  for (const [name, other] of Object.entries(SWITCHES)) {
    const type = typeof (options[name] ?? true);
    if (type !== 'boolean' && type !== other)
      throw badOption(name, other ? `true, false or of type ${other}` : 'true or false', options[name]);
  }
}

let reducedMotion: MediaQueryList | undefined;

export function prefersReducedMotion(): boolean {
  reducedMotion ??= matchMedia('(prefers-reduced-motion: reduce)');
  return reducedMotion.matches;
}

export function fadeDurationOf(settings: Settings): number {
  return settings.fadeDuration ?? (prefersReducedMotion() ? 0 : DEFAULT_FADE);
}

export function checkView(view: Partial<View>): void {
  if (typeof view !== 'object' || view === null) throw badOption('view', '{ center: [x, y], zoom }', view);
  const { center, zoom } = view;
  if (zoom !== undefined && !(Number.isFinite(zoom) && zoom > 0))
    throw badOption('zoom', 'a number above 0', zoom);
  if (center !== undefined && !(Number.isFinite(center?.[0]) && Number.isFinite(center[1]))) {
    throw badOption('center', '[x, y] in source coordinates', center);
  }
}

function inkOf(borders: NonNullable<MapOptions['borders']>): Ink | null {
  if (typeof borders !== 'object') return borders ? DEFAULT_INK : null;
  const opacity = inRange('borders.opacity', borders.opacity, 1);
  if (opacity === 0) return null;
  if (borders.color === undefined) return { ...DEFAULT_INK, share: opacity ?? DEFAULT_INK.share };
  const color = colorOf('borders.color', borders.color);
  const ink = color.slice(0, 3) as Vec3;
  return { onPale: ink, onDark: ink, share: (opacity ?? 1) * color[3] };
}

function colorOf(name: string, css: string): Vec4 {
  const { r, g, b, opacity } = rgb(css);
  if (opacity === 0) return [0, 0, 0, 0];
  if (Number.isNaN(r + g + b)) throw badOption(name, "a CSS colour such as '#336699'", css);
  return [r / 255, g / 255, b / 255, opacity];
}

function inRange(name: string, given: number | null | undefined, most: number): number | null {
  if (given === undefined || given === null) return null;
  if (typeof given === 'number' && given >= 0 && given <= most) return given;
  throw badOption(name, `a number from 0 to ${most}`, given);
}

function oneOf<Choice>(name: string, given: Choice | null | undefined, choices: Choice[]): Choice | null {
  if (given === undefined || given === null) return null;
  if (choices.includes(given)) return given;
  throw badOption(name, choices.map((choice) => `'${choice}'`).join(' or '), given);
}
