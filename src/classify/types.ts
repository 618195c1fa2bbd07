/** Dates count as milliseconds, and booleans as 0 and 1. null, undefined, NaN and infinities are no data. */
export type Value = number | string | boolean | Date | null | undefined;
export type Category = number | string | boolean;

export type Method =
  | 'equal-interval'
  | 'quantile'
  | 'percentile'
  | 'box-plot'
  | 'standard-deviation'
  | 'defined-interval'
  | 'manual'
  | 'pretty'
  | 'maximum-breaks'
  | 'head-tail'
  | 'geometric'
  | 'exponential'
  | 'unique'
  | 'unclassed'
  | 'natural-breaks'
  | 'fisher-jenks'
  | 'ckmeans'
  | 'equal-area'
  | 'balanced'
  | 'resiliency';

/** A class's error: the sum of d² about its mean, of |d| about its median, or of |d|·ln(|d| + 1) about its mean. */
export type Measure = 'mean' | 'median' | 'entropy';

/** A method ignores the options of other methods. */
export interface ClassifyOptions {
  /** Default: `'unique'` for text, else `'balanced'`. */
  method?: Method;
  /** The most classes to make. Default 5. */
  classes?: number;
  /** In place of `classes`: the fewest classes that keep this share of the precision, from 0 to 1. */
  quality?: number;
  /** For `natural-breaks` and `quality`. Default `'mean'`. */
  measure?: Measure;
  /**
   * `true` moves breaks to round numbers, without moving any value to another class. `'readable'` lets values change
   * class, so that breaks have two significant digits, or more only where they lie close together. Default false.
   */
  round?: boolean | 'readable';
  /** Gives the value 0 a class of its own, beside those that the method makes of the other values. Default false. */
  zeroClass?: boolean;
  /** For `equal-area` and `balanced`: one area for each value, in any unit. Default: all equal. */
  areas?: ArrayLike<number>;
  /** For `equal-area` and `balanced`; only the former has `'greedy-cumulative'`. Default `'optimal'`. */
  algorithm?: 'optimal' | 'greedy' | 'greedy-cumulative';
  /** For `balanced`: 0 evens out the classes' areas, and 1 their counts. Default 0.5. */
  w?: number;
  /** For `manual`: the inner thresholds. */
  breaks?: ArrayLike<number>;
  /** For `defined-interval`: the width of a class. */
  interval?: number;
  /** For `standard-deviation`: the width of a class, in standard deviations. Default 1. */
  deviations?: number;
  /** For `box-plot`: how far the fences stand from the quartiles, in interquartile ranges. Default 1.5. */
  hinge?: number;
  /** For `percentile`: from 0 to 100. Default 1, 10, 50, 90 and 99. */
  percentiles?: ArrayLike<number>;
  /** For `head-tail`: the greatest share of a head that is split again. Default 0.4. */
  threshold?: number;
  /** For `exponential`: each class holds this many times the values of the one below. Default 2. */
  ratio?: number;
  /** For `unclassed`. Default `'linear'`. */
  scale?: 'linear' | 'log';
  /** For `unique`: the classes, in order. Other values share one last class. Default: all, sorted. */
  categories?: readonly Category[];
  /** For `unique`: only this many, the most frequent, get a class of their own. Default: all. */
  maxCategories?: number;
  /** For `resiliency`. Default: equal interval, quantile, maximum breaks, natural breaks and geometric. */
  methods?: readonly (Method | ClassifyOptions)[];
  /** For `resiliency`: the weight of each method's vote. Default: 1 each. */
  weights?: ArrayLike<number>;
  /** For `resiliency`, when no value ends in some class: return fewer, or split others. Default `'fewer'`. */
  emptyClasses?: 'fewer' | 'split';
}

/** Which values a map classifies: the source features, the whole map's areas at this zoom, or those on screen. */
export type Scope = 'units' | 'level' | 'view';

export type MapClassification = Partial<Omit<ClassifyOptions, 'areas'>> & { scope?: Scope };

/** One of the methods that resiliency consulted. */
export interface Voter {
  method: Method;
  breaks: number[];
  weight: number;
}

/** How resiliency's methods voted on a value. */
export interface Consensus {
  /** Its most consistent class, as the methods number theirs. Of equals, the lowest. */
  readonly class: number;
  /** How many methods put it there, or the sum of their weights. */
  readonly frequency: number;
  /** `frequency` as a share of all votes, from 0 to 1. */
  readonly share: number;
}

export interface Classification {
  method: Method;
  /** The inner thresholds, ascending. A value equal to one is in the class above. Empty for text. */
  breaks: number[];
  /** The values in each class. */
  counts: number[];
  /** The values in no class. */
  noData: number;
  /** The least and greatest value; null for text, or when there are none. */
  extent: [min: number, max: number] | null;
  /** True when an optimum was estimated: only under the entropy measure, on many values. */
  approximate: boolean;
  /** For `unique`: each class's value. If `counts` is longer, its last class holds all other values. */
  categories?: Category[];
  /** For `unclassed`: the values at the two ends of the ramp, and how it runs between them. */
  ramp?: { scale: 'linear' | 'log'; domain: [low: number, high: number] };
  /** For `resiliency`. */
  voters?: Voter[];
  /** -1 for no data. Under `unclassed`, every value is in class 0. */
  classOf(value: Value): number;
  /** For `unclassed`: a value's place on the ramp, from 0 to 1. NaN for no data, and under other methods. */
  positionOf(value: Value): number;
  /** For `resiliency`, of any value, classified or not. null for no data, and under other methods. */
  consensusOf(value: Value): Consensus | null;
}

export interface Quality {
  /** The share of the data's precision that the classes keep: 1 − error / the error of a single class. */
  precision: number;
  /** `precision` as a share of the best that so many classes can keep. 1 is optimal. */
  closeness: number;
  /** The sum of the classes' errors. */
  error: number;
  /** The least error that so many classes can have. */
  optimalError: number;
  /** True when the optimum was estimated. */
  approximate: boolean;
}

export interface QualityOptions {
  /** Default `'mean'`. */
  measure?: Measure;
}

/** A classification as plain data, which can be posted from a worker. */
export type Scheme = Omit<Classification, 'classOf' | 'positionOf' | 'consensusOf'>;
