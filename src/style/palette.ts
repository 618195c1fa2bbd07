import { lab } from 'd3-color';
import { AmalgamapError } from '../base/errors.js';
import { badOption, shown } from '../base/options.js';
import type { Category } from '../classify/types.js';
import { areAlike, blend, extend, hexOf, sampleRamp } from './color.js';
import { CATEGORICAL, CONTINUOUS, DIVERGING, SEQUENTIAL } from './named.js';

export type PaletteKind = 'sequential' | 'diverging' | 'categorical';
export type PaletteName = keyof (typeof SEQUENTIAL &
  typeof CONTINUOUS &
  typeof DIVERGING &
  typeof CATEGORICAL);

/** A name, in any letter case, or your own CSS colours from the lowest class to the highest. */
export type PaletteColors = PaletteName | (string & {}) | readonly string[];

/**
 * With a reference the scale diverges: the reference is palest, and colours deepen at one pace on both sides.
 * A sequential palette then colours the upper side, and a contrasting hue the lower.
 */
export interface PaletteOptions {
  /** Default: `'YlOrBr'`; `'RdBu'` with a reference; `'Set2'` for up to 7 categories, and `'Paired'` for more. */
  colors?: PaletteColors;
  reverse?: boolean;
  /** A class's index. 1.5 is the break between classes 1 and 2. Ignored when unclassed. */
  referenceClass?: number;
  /** With classes, it stands for the class that holds it, or the break that equals it. */
  referenceValue?: number;
  /** Colours for these categories. The others take theirs from `colors`, passing over any that look like these. */
  categories?: Readonly<Record<string, string>>;
}

export type Palette = PaletteColors | PaletteOptions;

export interface Palettes {
  readonly sequential: readonly PaletteName[];
  readonly diverging: readonly PaletteName[];
  readonly categorical: readonly PaletteName[];
  /** The `#rrggbb` colours that a map gives to `count` classes. With no values here, `referenceValue` is ignored. */
  colors(palette: Palette, count: number): string[];
}

const namesOf = (...tables: object[]): readonly PaletteName[] =>
  Object.freeze(tables.flatMap(Object.keys) as PaletteName[]);

export const palettes: Palettes = {
  sequential: namesOf(SEQUENTIAL, CONTINUOUS),
  diverging: namesOf(DIVERGING),
  categorical: namesOf(CATEGORICAL),
  colors(palette, count) {
    if (!Number.isInteger(count) || count < 0) throw badOption('count', 'a whole number', count);
    const options = paletteOptions(palette);
    return classColors(options, count, options.referenceClass);
  },
};

interface Swatches {
  kind: PaletteKind | 'own';
  take(count: number): string[];
  ramp(position: number): string;
}

export function paletteOptions(palette: Palette | undefined): PaletteOptions {
  if (palette === undefined) return {};
  if (typeof palette !== 'object' || palette === null || Array.isArray(palette)) {
    return { colors: palette as PaletteColors };
  }
  const options = palette as PaletteOptions;
  const known = ['colors', 'reverse', 'referenceClass', 'referenceValue', 'categories'];
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw paletteError(`A palette has no option ${shown(stray)}. Use ${known.join(', ')}.`);
  const { referenceClass, referenceValue } = options;
  if (
    referenceClass !== undefined &&
    !(Number.isFinite(referenceClass) && Number.isInteger(2 * referenceClass))
  ) {
    throw badOption('referenceClass', "a class's index, or halfway between two", referenceClass);
  }
  if (referenceValue !== undefined && !Number.isFinite(referenceValue)) {
    throw badOption('referenceValue', 'a finite number', referenceValue);
  }
  const { categories } = options;
  if (typeof (categories ?? {}) !== 'object' || Array.isArray(categories)) {
    throw badOption('palette.categories', "an object such as { Labour: '#d50000' }", categories);
  }
  return options;
}

export function classColors(options: PaletteOptions, count: number, reference: number | undefined): string[] {
  const swatches = swatchesFor(options, reference !== undefined);
  if (reference === undefined || swatches.kind === 'categorical') return swatches.take(count);
  // Cut the classes out of a scale that reaches equally far on both sides of the reference.
  const center = Math.min(Math.max(reference, -0.5), count - 0.5);
  const reach = Math.max(center, count - 1 - center);
  return swatches.take(2 * reach + 1).slice(reach - center, reach - center + count);
}

export function categoryColors(options: PaletteOptions, categories: Category[]): string[] {
  const chosen = new Map(
    Object.entries(options.categories ?? {}).map(([name, css]) => [
      name,
      hexOf(css, `The colour of ${shown(name)}`),
    ]),
  );
  const own = categories.map((category) => chosen.get(String(category)));
  const taken = own.filter((color) => color !== undefined);
  const usual = distinctColors(options, categories.length);
  const isFree = (color: string): boolean => !taken.some((other) => areAlike(color, other));
  // A category keeps its usual colour if it can, so that choosing one colour does not shuffle the rest.
  const spare = distinctColors(options, categories.length + 4 * taken.length).filter(
    (color) => isFree(color) && !usual.some((other, index) => other === color && !own[index]),
  );
  return usual.map((color, index) => own[index] ?? (isFree(color) ? color : (spare.shift() ?? color)));
}

function distinctColors(options: PaletteOptions, count: number): string[] {
  // Set2's eighth colour is a grey, which would pass for no data.
  const { colors = count <= 7 ? 'Set2' : 'Paired', reverse } = options;
  if (!Array.isArray(colors)) return swatchesFor({ colors, reverse }, false).take(count);
  const result = extend(ownColors(colors), count);
  return reverse ? result.reverse() : result;
}

/** From 0 to 1. If it diverges, it does so at 0.5. */
export function rampOf(options: PaletteOptions): (position: number) => string {
  const { kind, ramp } = swatchesFor(options, options.referenceValue !== undefined);
  if (kind !== 'categorical') return ramp;
  throw paletteError(
    `The palette ${shown(options.colors)} is for categories, and has no order for an unclassed map. Choose a sequential or diverging one.`,
  );
}

function paletteError(message: string): AmalgamapError {
  return new AmalgamapError('invalid-palette', message);
}

function swatchesFor({ colors, reverse }: PaletteOptions, diverges: boolean): Swatches {
  const plain = swatchesOf(colors === undefined ? (diverges ? 'RdBu' : 'YlOrBr') : colors);
  const swatches = diverges && plain.kind === 'sequential' ? withLowerSide(plain) : plain;
  return reverse ? reversed(swatches) : swatches;
}

function ownColors(colors: readonly string[]): string[] {
  if (colors.length === 0) throw paletteError('The palette is an empty list. Give it at least one colour.');
  return Array.from(colors, (css, index) => hexOf(css, `The palette's colour at index ${index}`));
}

function swatchesOf(colors: PaletteColors): Swatches {
  if (Array.isArray(colors)) return continuous('own', blend(ownColors(colors)));
  const find = <Entry>(table: Record<string, Entry>): Entry | undefined =>
    Object.entries(table).find(
      ([name]) => typeof colors === 'string' && name.toLowerCase() === colors.toLowerCase(),
    )?.[1];
  const [sequential, diverging, categorical, ramp] = [
    find(SEQUENTIAL),
    find(DIVERGING),
    find(CATEGORICAL),
    find(CONTINUOUS),
  ];
  if (sequential) return brewer('sequential', sequential);
  if (diverging) return brewer('diverging', diverging);
  if (ramp) return continuous('sequential', (position) => hexOf(ramp(position), 'The colour'));
  if (categorical)
    return { kind: 'categorical', take: (count) => extend(categorical, count), ramp: blend(categorical) };
  const names = [...palettes.sequential, ...palettes.diverging, ...palettes.categorical];
  throw paletteError(
    `There is no palette ${shown(colors)}. Give a list of colours, or one of ${names.join(', ')}.`,
  );
}

function continuous(kind: Swatches['kind'], ramp: Swatches['ramp']): Swatches {
  return { kind, ramp, take: (count) => sampleRamp(ramp, count) };
}

function brewer(kind: PaletteKind, byCount: readonly (readonly string[])[]): Swatches {
  const ramp = blend(byCount[byCount.length - 1]);
  const [low, middle, high] = byCount[3];
  return {
    kind,
    ramp,
    take: (count) => [...([[], [middle], [low, high]][count] ?? byCount[count] ?? sampleRamp(ramp, count))],
  };
}

function reversed({ kind, take, ramp }: Swatches): Swatches {
  return { kind, take: (count) => take(count).reverse(), ramp: (position) => ramp(1 - position) };
}

/** Makes a sequential palette the upper side of a diverging one. */
function withLowerSide(swatches: Swatches): Swatches {
  const upper = lab(swatches.ramp(0)).l > lab(swatches.ramp(1)).l ? swatches : reversed(swatches);
  const { a, b } = lab(upper.ramp(0.7));
  const lower = swatchesOf(b < 0 || a < 0 ? 'Oranges' : 'Blues');
  return {
    kind: 'diverging',
    ramp: (position) => (position < 0.5 ? lower.ramp(1 - 2 * position) : upper.ramp(2 * position - 1)),
    take: (count) => {
      // Each side's palest colour is kept for the reference, so that the two sides never look alike.
      const side = (count >> 1) + 1;
      const middle = count % 2 === 1 ? [upper.ramp(0)] : [];
      return [...lower.take(side).slice(1).reverse(), ...middle, ...upper.take(side).slice(1)];
    },
  };
}
