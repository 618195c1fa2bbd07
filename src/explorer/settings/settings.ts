/** Everything that the user has chosen. The names and meanings are a stored format: see url.ts. */
import type { Aggregate, Scope } from 'amalgamap';
import type { Measure } from 'amalgamap/classify';
import type { MethodName } from './methods.js';

export interface ExplorerSettings {
  /** Empty for none, as are `weight`, `per` and `within`. */
  field: string;
  aggregate: Aggregate;
  weight: string;
  per: string;
  percent: boolean;

  merge: boolean;
  m: number;
  /** Area, distance, value and boundary. */
  weights: number[];
  within: string;

  method: MethodName;
  classes: number;
  /** If set, it decides the number of classes. */
  quality: number | null;
  w: number;
  measure: Measure;
  interval: number | null;
  breaks: number[];
  ramp: 'linear' | 'log';
  scope: Scope;
  round: boolean;
  /** The methods that are compared, and that vote in resiliency. */
  methods: MethodName[];
  axis: 'auto' | 'linear' | 'log';

  palette: string;
  reverse: boolean;
  /** The class that the colours diverge about; a half is a break. */
  reference: number | null;
  /** The value that an unclassed map's colours diverge about. */
  pivot: number | null;
  alpha: 'none' | 'agreement' | 'resiliency';
  borders: boolean;

  title: string;
  credit: string;
}

export const MAX_CLASSES = 12;
export const MAX_WEIGHT = 6;
export const MAX_BREAKS = 999;

/** An address leaves out what equals these, so a change here needs a new version in url.ts. */
export const DEFAULTS: ExplorerSettings = {
  field: '',
  aggregate: 'mean',
  weight: '',
  per: '',
  percent: false,
  merge: true,
  m: 0.0002,
  weights: [3, 1, 1, 1],
  within: '',
  method: 'balanced',
  classes: 5,
  quality: null,
  w: 0.5,
  measure: 'mean',
  interval: null,
  breaks: [],
  ramp: 'linear',
  scope: 'level',
  round: true,
  methods: ['equal-interval', 'quantile', 'natural-breaks', 'geometric', 'equal-area', 'balanced'],
  axis: 'auto',
  palette: 'YlOrBr',
  reverse: false,
  reference: null,
  pivot: null,
  alpha: 'none',
  borders: true,
  title: '',
  credit: '',
};

export const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
