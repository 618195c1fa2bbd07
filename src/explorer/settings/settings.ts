/** Everything that the user has chosen. The names and meanings are a stored format: see url.ts. */
import type { Aggregate, Scope } from 'amalgamap';
import type { Measure } from 'amalgamap/classify';
import type { MethodName } from './methods.js';

/** What the explorer can choose by itself, the most telling first. */
export const TOPICS = [
  'statistic',
  'breaks',
  'colors',
  'zero',
  'merge',
  'size',
  'coverage',
  'format',
  'regions',
  'labels',
  'towns',
  'scale',
] as const;
export type Topic = (typeof TOPICS)[number];

/** Plain JSON. What was suggested is written out like any other choice, so better suggestions change no stored map. */
export interface ExplorerSettings {
  /** The topics on which the user has not overruled the suggestion. They are chosen again for a new value. */
  auto: Topic[];

  /** Empty for none, as is every other name of a field. */
  field: string;
  aggregate: Aggregate;
  weight: string;
  per: string;
  minus: string;
  /** What `minus` is divided by, if not by `per`. */
  minusPer: string;
  times: number;
  minCoverage: number;
  fillWeights: boolean;

  merge: boolean;
  rule: 'compact' | 'alike';
  /** Merges without regard to the value, so that every year has the same areas. */
  fixedAreas: boolean;
  m: number;
  /** Area, distance, value and boundary. */
  weights: number[];
  within: string;

  method: MethodName;
  classes: number;
  /** The most classes that suggested breaks may make. */
  maxClasses: number | null;
  /** If set, it decides the number of classes. */
  quality: number | null;
  w: number;
  measure: Measure;
  interval: number | null;
  breaks: number[];
  ramp: 'linear' | 'log';
  scope: Scope;
  round: boolean;
  /** Rounds for print, although values may change class. It wins over `round`. */
  readable: boolean;
  zeroClass: boolean;
  /** The methods that are compared, and that vote in resiliency. */
  methods: MethodName[];
  axis: 'auto' | 'linear' | 'log';

  palette: string;
  /** If there are any, they stand in for the named palette. */
  colors: string[];
  /** Each class's colour as the user set it. They win over all else. */
  classColors: string[];
  categories: Record<string, string>;
  noDataColor: string;
  reverse: boolean;
  /** About zero, unless there is a reference or a pivot. */
  diverge: boolean;
  /** The class that the colours diverge about; a half is a break. */
  reference: number | null;
  /** The value that an unclassed map's colours diverge about. */
  pivot: number | null;
  alpha: 'none' | 'agreement' | 'resiliency';
  borders: boolean;
  borderWidth: number;
  regions: string;
  regionNames: boolean;
  /** The names of areas. */
  labels: boolean;
  /** Those of the gazetteer. */
  towns: boolean;
  scaleBar: boolean;
  zoomButtons: boolean;
  /** The address of a MapLibre style. It is fetched only when the user asks. */
  baseMap: string;
  /** On the base map. */
  opacity: number;

  legendTitle: string;
  unit: string;
  decimals: number | null;
  percent: boolean;
  grouping: boolean;
  ranges: 'dash' | 'words';

  title: string;
  credit: string;
}

export const MAX_CLASSES = 12;
export const MAX_WEIGHT = 6;
export const MAX_BREAKS = 999;
export const MAX_DECIMALS = 6;
export const MAX_BORDER_WIDTH = 4;

/** An address leaves out what equals these, so none may change, and a new one must leave the map as it was. */
export const DEFAULTS: ExplorerSettings = {
  auto: [],
  field: '',
  aggregate: 'mean',
  weight: '',
  per: '',
  minus: '',
  minusPer: '',
  times: 1,
  minCoverage: 0,
  fillWeights: false,
  merge: true,
  rule: 'compact',
  fixedAreas: false,
  m: 0.0002,
  weights: [3, 1, 1, 1],
  within: '',
  method: 'balanced',
  classes: 5,
  maxClasses: null,
  quality: null,
  w: 0.5,
  measure: 'mean',
  interval: null,
  breaks: [],
  ramp: 'linear',
  scope: 'level',
  round: true,
  readable: false,
  zeroClass: false,
  methods: ['equal-interval', 'quantile', 'natural-breaks', 'geometric', 'equal-area', 'balanced'],
  axis: 'auto',
  palette: 'YlOrBr',
  colors: [],
  classColors: [],
  categories: {},
  noDataColor: '',
  reverse: false,
  diverge: false,
  reference: null,
  pivot: null,
  alpha: 'none',
  borders: true,
  borderWidth: 1,
  regions: '',
  regionNames: false,
  labels: false,
  towns: false,
  scaleBar: false,
  zoomButtons: true,
  baseMap: '',
  opacity: 0.7,
  legendTitle: '',
  unit: '',
  decimals: null,
  percent: false,
  grouping: true,
  ranges: 'dash',
  title: '',
  credit: '',
};

export const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
