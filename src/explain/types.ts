import type { Category, Value } from '../classify/types.js';

export interface ExplainField {
  name: string;
  /** One for each row. null, undefined, NaN and infinities are missing. */
  values: ArrayLike<Value>;
  /** Whether each value gets a branch, rather than a threshold making two. Default: true for text and booleans. */
  categorical?: boolean;
}

export interface ExplainOptions {
  /** A split must give at least two branches this many rows. Default 2. */
  minRows?: number;
  /** The most questions on the way to a leaf. Default 12. */
  maxDepth?: number;
  /** A field with more categories, such as a name, is ignored. Default 64. */
  maxCategories?: number;
  /** Default true. */
  prune?: boolean;
  /** Above 0 and at most 0.5; less prunes more. Default 0.25. */
  confidence?: number;
}

/** What the rows of a node have in common, beyond those of its parent. A date is given in milliseconds. */
export type Condition =
  { field: string; operator: '<=' | '>'; value: number } | { field: string; operator: '='; value: Category };

export interface TreeNode {
  /** Unique in its tree: the root is 0, and the rest are numbered depth first. */
  id: number;
  /** null at the root. */
  condition: Condition | null;
  /** The field that its children are told apart by; null at a leaf. */
  field: string | null;
  children: TreeNode[];
  /** The rows that reach it, ascending. A row that lacks a field goes down every branch of a split on it. */
  rows: Uint32Array;
  /** How much of each of `rows` reaches it: 1, unless a missing value divided the row. */
  weights: Float64Array;
  /** The sum of `weights`. */
  size: number;
  /** `size` by class. */
  counts: number[];
  /** Its commonest class; of equals, the lowest. */
  class: number;
  /** How much of `size` is in other classes. */
  errors: number;
}

export interface DecisionTree {
  root: TreeNode;
  leafCount: number;
  /** The share of the given rows whose class the tree predicts. It flatters: new rows will fare worse. */
  accuracy: number;
  /** The fields that had too many categories. */
  ignored: string[];
  /** The likeliest class of a row, given as values by field name. */
  predict(row: Readonly<Record<string, Value>>): number;
}
