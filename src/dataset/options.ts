import type { MergeRule, Weights } from '../hierarchy/rule.js';
import type { ValueOptions } from '../hierarchy/variable.js';

export interface AmalgamateOptions {
  /** A field's name (its mean; for text its mode), or how to aggregate one. Default: none. */
  value?: string | ValueOptions | null;
  /** How an area chooses its neighbour: by size and shape (`'compact'`, the default), or by value too (`'alike'`). */
  merge?: MergeRule | null;
  /** A term that is left out keeps its default. */
  weights?: Partial<Weights> | null;
  /** A field. Areas that differ in it never merge. */
  within?: string | null;
}
