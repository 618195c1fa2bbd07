import type { MapClassification, Scope } from '../classify/types.js';
import type { Dataset } from '../dataset/dataset.js';
import type { Area, Hierarchy } from '../dataset/hierarchy.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import type { Source } from '../io/source.js';
import type { LabelOptions } from '../labels/types.js';
import type { LoadOptions } from '../prepare/options.js';
import type { LegendOptions } from '../style/legend.js';
import type { Palette } from '../style/palette.js';
import type { LanguageOptions } from '../style/words.js';
import type { WorkerOptions } from '../worker/load.js';

export type { MapClassification, Scope };

/** The options that every host of a layer takes. */
export interface LayerOptions extends LoadOptions, AmalgamateOptions, WorkerOptions, LanguageOptions {
  /** Anything that `load` takes; or a data set, or a hierarchy with its tree, which maps can share. */
  source: Source | Dataset | Hierarchy;
  /** Lets `suggest` fill in the options that are left out, and again whenever the data or the value changes. Default: false. */
  auto?: boolean;
  /** False loads a streamed map whole. Default: true, which fetches what the view needs. */
  stream?: boolean;
  /** The least share of the canvas that a drawn area covers. Default 0.0002; 0 turns merging off. */
  minScreenFraction?: number;
  /** Default: `{ method: 'balanced', w: 0.5, classes: 5, scope: 'level' }`. `round` is on for that method alone. */
  classification?: MapClassification;
  /** Default: `'YlOrBr'`, or a categorical palette for categories. */
  palette?: Palette;
  /** Default: a light grey. */
  noDataColor?: string;
  /**
   * Fades an area whose class is doubtful: by the share of its members that fall in its class
   * (`'agreement'`), or by how many of resiliency's methods agree on it (`'resiliency'`, with that method only). Default: none.
   */
  alpha?: 'agreement' | 'resiliency' | null;
  /** Dims every area but those that hold one of `features`, or are in one of `classes`. Default: none. */
  highlight?: { features?: ArrayLike<number>; classes?: ArrayLike<number> } | null;
  /** From 0 to 1: how much of what lies beneath the map is hidden. Default: 1. */
  opacity?: number;
  /** Default: true. `width` is in CSS pixels, and 1 by default. */
  borders?: boolean | { color?: string; opacity?: number; width?: number };
  /**
   * A field. The borders between its values are drawn, stronger than the others, and the regions are named: by the
   * field `label`, if that is given. Default: none.
   */
  regions?: string | { field: string; color?: string; width?: number; label?: string | boolean } | null;
  /** Writes names on the map. Default: false. */
  labels?: boolean | LabelOptions;
  /** Whether the legend is shown, and how numbers are written. Default: true. */
  legend?: boolean | LegendOptions;
  /** A function gives the tooltip's content: text, which is never read as markup, a DOM node, or null for none. Default: true. */
  tooltip?: boolean | ((area: MapArea) => string | Node | null | undefined);
  /** The field that names a feature. Default: the likeliest text field. */
  label?: string;
  /** How long splits, merges and new colours fade, in ms. Default 200, or 0 under reduced motion. */
  fadeDuration?: number;
}

export interface MapArea extends Area {
  /** How many features it holds. A streamed map knows that, but not always which. */
  featureCount: number;
  /** Its whole area in CSS pixels, whether or not all of it is on screen. */
  pixels: number;
  /** -1 for no data. */
  class: number;
  /** `#rrggbb`, before `alpha` and `highlight`. */
  color: string;
  /** From 0 to 1: what `alpha` and `highlight` leave of the colour. */
  opacity: number;
}

/** What the tooltip says of an area. All of it is text, never markup. */
export interface AreaDescription {
  /** A merged area is named after its weightiest members. */
  name: string;
  /** The legend's title, and the area's value with its unit. Both are empty on a map with no value. */
  title: string;
  value: string;
  /** For a merged area: its statistic, its range or its winner's share, and the share that has no data. */
  notes: string[];
}

/** The values that the legend's classes were made from. Entry i of each array is one area or feature. */
export interface Sample {
  values: (number | string | boolean | null)[];
  /** In CSS pixels. */
  areas: number[];
}

export interface FrameStats {
  /** False while anything moves or fades. */
  settled: boolean;
  /** True while coarser outlines or larger areas stand in for those that are being made or fetched. */
  standIn: boolean;
  areas: number;
  triangles: number;
  segments: number;
}
