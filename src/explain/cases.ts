/** Weighted rows, and how a split divides them. */
import type { Attribute } from './attribute.js';

/** Plain arrays, since most nodes are small, and making a typed array costs more than filling a small one. */
export interface Cases {
  rows: number[];
  weights: number[];
}

export interface CaseClasses {
  classOf: Int32Array;
  classCount: number;
}

/** A numeric split has two branches: up to the threshold, and above it. Any other has one for each category. */
export interface Split {
  attribute: Attribute;
  threshold: number;
}

/** A tree's questions, apart from the rows that answer them. A branch with no entry is a leaf. */
export type Subtree = { split: Split; branches: (Subtree | undefined)[] } | null;

/** -1 if the value is missing. */
export function branchOf({ attribute, threshold }: Split, row: number): number {
  const value = attribute.numbers[row];
  if (!Number.isFinite(value)) return -1;
  return attribute.categories ? value : value > threshold ? 1 : 0;
}

/** A row with a missing value goes down every branch, in the proportions of the other rows. null is an empty branch. */
export function divide({ rows, weights }: Cases, split: Split): (Cases | null)[] {
  const sizes = zeros(split.attribute.categories?.length ?? 2);
  let known = 0;
  for (let i = 0; i < rows.length; i++) {
    const branch = branchOf(split, rows[i]);
    if (branch < 0) continue;
    sizes[branch] += weights[i];
    known += weights[i];
  }
  const parts = sizes.map((size): Cases | null => (size > 0 ? { rows: [], weights: [] } : null));
  for (let i = 0; i < rows.length; i++) {
    const own = branchOf(split, rows[i]);
    for (let branch = Math.max(own, 0); branch <= (own < 0 ? parts.length - 1 : own); branch++) {
      parts[branch]?.rows.push(rows[i]);
      parts[branch]?.weights.push(own < 0 ? (weights[i] * sizes[branch]) / known : weights[i]);
    }
  }
  return parts;
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export interface Tally {
  size: number;
  counts: number[];
  class: number;
  errors: number;
}

export function tally({ rows, weights }: Cases, { classOf, classCount }: CaseClasses): Tally {
  const counts = zeros(classCount);
  for (let i = 0; i < rows.length; i++) counts[classOf[rows[i]]] += weights[i];
  const size = counts.reduce((sum, count) => sum + count, 0);
  const most = Math.max(...counts);
  return { size, counts, class: counts.indexOf(most), errors: size - most };
}
