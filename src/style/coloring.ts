import type { Classification } from '../classify/types.js';
import { ABOVE_ZERO } from '../classify/zero.js';
import { hexOf, packed } from './color.js';
import { categoryLabels, rangeLabels, type ValueNotation, wordingOf } from './labels.js';
import type { Legend, LegendOptions } from './legend.js';
import { categoryColors, classColors, type Palette, type PaletteOptions, paletteOptions } from './palette.js';
import { colorRamp } from './ramp.js';
import { type Words, wordsOf } from './words.js';

/** Slightly blue, so that it is none of the Greys palette's classes. */
const NO_DATA_COLOR = '#d3d7dc';
const OTHER_COLOR = '#8a8580';

export interface ColoringOptions extends ValueNotation {
  palette?: Palette;
  noDataColor?: string;
  /** Its title and unit win over the value's own. */
  legend?: LegendOptions;
  title: string;
  statistic?: string;
  /** Default: English. */
  words?: Words;
}

export interface Coloring {
  legend: Legend;
  words: Words;
  /** 0xRRGGBB. */
  colorOf(value: number | string | boolean | null): number;
  /** With its unit. */
  format(value: number | string | boolean | null): string;
}

export function createColoring(classification: Classification, options: ColoringOptions): Coloring {
  const { method, breaks, counts, extent, categories, ramp, classOf, positionOf } = classification;
  const given = options.legend ?? {};
  const words = options.words ?? wordsOf({}, given.locale);
  const wording = wordingOf(classification, options, given, words);
  const palette = paletteOptions(options.palette);
  const unclassed = ramp && colorRamp(ramp, positionOf, palette, wording.notation);
  const colors = categories
    ? [...categoryColors(palette, categories), OTHER_COLOR].slice(0, counts.length)
    : classColors(palette, counts.length, referenceOf(classification, palette));
  const noData = {
    color: hexOf(options.noDataColor ?? NO_DATA_COLOR, 'The option "noDataColor"'),
    count: classification.noData,
    label: given.noDataLabel ?? words.say('noData'),
  };
  // No data is class -1.
  const table = Int32Array.from([noData.color, ...colors], packed);

  return {
    words,
    legend: {
      kind: categories ? 'categorical' : unclassed ? 'unclassed' : 'classed',
      method,
      title: given.title ?? options.title,
      statistic: options.statistic ?? '',
      unit: wording.unit,
      breaks: [...breaks],
      counts: [...counts],
      colors,
      ...(categories ? categoryLabels : rangeLabels)(classification, wording, given),
      extent,
      noData,
      ...(categories && { categories: [...categories] }),
      ...(unclassed && { ramp: extent ? unclassed.ramp : { ...unclassed.ramp, ticks: [] } }),
    },
    colorOf: unclassed
      ? (value) => {
          const position = positionOf(value);
          return Number.isNaN(position) ? table[0] : unclassed.colorAt(position);
        }
      : (value) => table[classOf(value) + 1],
    format: (value) =>
      value === null || (typeof value === 'number' && !Number.isFinite(value))
        ? noData.label
        : wording.write(value),
  };
}

function referenceOf({ breaks, classOf }: Classification, palette: PaletteOptions): number | undefined {
  const { referenceClass, referenceValue } = palette;
  if (referenceClass !== undefined || referenceValue === undefined) return referenceClass;
  const hasOwnClass = referenceValue === 0 && breaks.includes(ABOVE_ZERO);
  return classOf(referenceValue) - (breaks.includes(referenceValue) && !hasOwnClass ? 0.5 : 0);
}
