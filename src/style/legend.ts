import type { Category, Method } from '../classify/types.js';

export interface LegendOptions {
  /** Default: a description of the mapped value. */
  title?: string;
  /** Follows the numbers of each label, such as `'%'` or `'per km²'`. Default: the field's own. */
  unit?: string;
  /** A language tag, such as `'de-CH'`. It wins over the map's `locale`, for numbers and dates. */
  locale?: string;
  /**
   * How numbers are written, such as `{ style: 'percent' }` or `{ notation: 'compact' }`. Where that would show two
   * breaks as one number, the labels get more digits; a function then gives way to the default.
   */
  format?: Intl.NumberFormatOptions | ((value: number) => string);
  /** The outer classes read "< 10" and "≥ 50" when `'open'`, and run to the data's ends when `'closed'`. Default `'open'`. */
  ends?: 'open' | 'closed';
  /** A range reads "10 – 50" under `'dash'`, and "10 to 50" under `'words'`, which suits negative numbers. Default `'dash'`. */
  ranges?: 'dash' | 'words';
  /** Default `'No data'`. */
  noDataLabel?: string;
  /** For the categories that have no class of their own. Default `'Other'`. */
  otherLabel?: string;
}

/** An unclassed map's scale. An offset runs from 0 at its low end to 1 at its high end. */
export interface LegendRamp {
  scale: 'linear' | 'log';
  domain: [low: number, high: number];
  /** For a CSS, SVG or canvas gradient. */
  stops: { offset: number; color: string }[];
  /** Their labels leave out the unit. */
  ticks: { offset: number; value: number; label: string }[];
}

/** Plain data. Colours are `#rrggbb`, and texts are text, never markup. */
export interface Legend {
  kind: 'classed' | 'categorical' | 'unclassed';
  method: Method;
  title: string;
  /** What a merged area's value is, such as "Merged areas show the mean". Empty where merging is off. */
  statistic: string;
  /** Empty if there is none. */
  unit: string;
  breaks: number[];
  /** Each break as the labels write it, without the unit. */
  breakLabels: string[];
  /** One for each class, as are `colors` and `labels`. An unclassed legend has one class, and a `ramp`. */
  counts: number[];
  colors: string[];
  labels: string[];
  /** The least and greatest value; null for text, or when there are none. */
  extent: [min: number, max: number] | null;
  noData: { color: string; count: number; label: string };
  /** If categorical, each class's value. A class beyond them holds all other values. */
  categories?: Category[];
  ramp?: LegendRamp;
}
