/** The head of a streamed map: what it is, and where the rest lies. docs/stream-format.md gives the layout. */
import { isText } from '../base/options.js';
import type { Field } from '../columns/column.js';
import { check } from '../formats/amap/faults.js';
import { ListReader } from '../formats/amap/lists.js';
import {
  checkSettings,
  having,
  isCount,
  isPositive,
  isSize,
  listOf,
  type MapSettings,
  optional,
} from '../formats/amap/meta.js';
import type { ValueOptions } from '../hierarchy/variable.js';
import { type HeadLabels, isHeadLabels } from './labels.js';

/** Where a block lies, counted from the end of the head. Its length includes its checksum. */
export type Span = [offset: number, length: number];

/** The whole map at one level and tolerance, cut into pages. */
export interface Band {
  /** Its pages hold every area that is drawn while the least area is this or more. 0 in the last band. */
  minArea: number;
  /** The most that its outlines stray from the source's, in units of the map. */
  tolerance: number;
  /** Of the grid on which its vertices lie. */
  step: number;
  /** In the last band, which has the pages of the one before: how many steps of the layer `'fine'` make one. */
  fine?: number;
  /** The block that lists its groups of pages. */
  index: Span;
  /** Where its first directory and its first page start. */
  directories: number;
  pages: number;
}

/** A value that is built in. */
export interface Series {
  options: ValueOptions | null;
  /** The members of `NodeValues` that its layer holds. */
  channels: string[];
  /** For text, what the codes stand for. */
  texts: Span | null;
  /** The features' own values. Null if they are too many. */
  tally: Span | null;
  /** Its values in each stretch of the census. */
  census: Span[];
  presets: Presets;
}

/** The top of the tree for the whole map, without places, from which the classes of a level are made. */
export interface CensusStretch {
  span: Span;
  /** With the stretches before it, it holds every level whose least area is over this. -1 if it holds them all. */
  floor: number;
}

/** Classes that were made beforehand. */
export interface Presets {
  /** The `classification` that they were made with. */
  classification: object;
  /** Each holds the levels whose least area is up to `ceiling`, and over the last one's. Null is no limit. */
  blocks: { span: Span; ceiling: number | null }[];
}

export interface Head extends MapSettings {
  features: number;
  parts: number;
  nodes: number;
  landMasses: number;
  totalArea: number;
  fields: Field[];
  /** The field whose cells the layer of names holds. */
  label: string | null;
  /** The field whose borders the layer of regions holds. With none, there is no such layer. */
  regions: string | null;
  /** Without it, labels need the whole map. With it, there is a layer of labels unless `label` holds no names. */
  labels?: HeadLabels;
  /** If the map was built with `auto`: what `suggest` said of each value. The first, for null, is of the map's own. */
  suggestions: { value: string | ValueOptions | null; span: Span }[];
  /** What each page has a block of. The first is `'shapes'`, and the values of series i are `'values i'`. */
  layers: string[];
  /** From the coarsest to the finest. */
  bands: Band[];
  series: Series[];
  census: CensusStretch[];
  /** The blocks that tell where the blocks of each node's place, and of each place's feature, lie. */
  members: { places: Span; features: Span };
}

export const SHAPES = 'shapes';
export const FINE = 'fine';
export const REGIONS = 'regions';
export const LABELS = 'labels';
export const NAMES = 'names';
export const valuesLayer = (series: number): string => `values ${series}`;

const isSpan = listOf(isCount, 2);
const isHead = having({
  features: isPositive,
  parts: isCount,
  nodes: isCount,
  landMasses: isCount,
  totalArea: isSize,
  label: optional(isText),
  regions: optional(isText),
  labels: optional(isHeadLabels),
  suggestions: listOf(having({ span: isSpan })),
  layers: listOf(isText),
  bands: listOf(
    having({
      minArea: isSize,
      tolerance: isPositive,
      step: isPositive,
      fine: optional(isPositive),
      index: isSpan,
      directories: isCount,
      pages: isCount,
    }),
  ),
  series: listOf(
    having({
      channels: listOf(isText),
      texts: optional(isSpan),
      tally: optional(isSpan),
      census: listOf(isSpan),
      presets: having({ blocks: listOf(having({ span: isSpan, ceiling: optional(isSize) })) }),
    }),
  ),
  census: listOf(having({ span: isSpan, floor: Number.isFinite })),
  members: having({ places: isSpan, features: isSpan }),
});

export function readHead(bytes: Uint8Array): Head {
  const reader = new ListReader(bytes, 'settings');
  const head = reader.json() as Head;
  check(isHead(head) && head.bands.length > 0 && head.series.length > 0, 'settings');
  const layers = [
    SHAPES,
    NAMES,
    FINE,
    ...(head.regions ? [REGIONS] : []),
    ...head.series.map((_, series) => valuesLayer(series)),
  ];
  check(
    layers.every((layer) => head.layers.includes(layer)),
    'settings',
  );
  return checkSettings(head);
}
