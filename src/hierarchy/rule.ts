/** What a rule for choosing a neighbour is given, and what it answers. */
import type { Box } from '../base/box.js';
import type { Measures } from '../shapes/measures.js';
import type { PartTerms } from './totals.js';

/** The first is the default. */
export const MERGE_RULES = ['compact', 'alike'] as const;
export type MergeRule = (typeof MERGE_RULES)[number];

/** How much each term counts in the distance between two neighbours. Only their proportions matter. */
export interface Weights {
  /** Prefers a small neighbour. Default 1/2. */
  area: number;
  /** Prefers a neighbour whose centre is close. Default 1/6. */
  distance: number;
  /** Prefers a neighbour with a like value. Default 1/6. */
  value: number;
  /** Prefers a long shared border. Default 1/6. */
  boundary: number;
}

export interface MergeInput extends Measures {
  edgePart: Int32Array;
  box: Box;
  merge: MergeRule;
  weights: Weights;
  terms: PartTerms;
  /** Each part's share of its feature. */
  partShare: Float64Array;
  /** Parts of different groups never merge. */
  partGroup: Int32Array | null;
}

/** Areas are named by their seats, and a union takes the seat of `large`. */
export interface NeighbourRule {
  /** The smallest area joins the neighbour of least cost. */
  cost(small: number, large: number, sharedLength: number): number;
  merge(small: number, large: number): void;
}

/** The size and position of the area in each seat. */
export class Places {
  readonly area: Float64Array;
  readonly perimeter: Float64Array;
  private readonly center: Float64Array;

  constructor({ partArea, partCenter, edgePart, arcLength }: MergeInput) {
    this.area = partArea.slice();
    this.center = partCenter.slice();
    this.perimeter = new Float64Array(partArea.length);
    for (let edge = 0; edge < edgePart.length; edge++) {
      if (edgePart[edge] >= 0) this.perimeter[edgePart[edge]] += arcLength[edge >> 1];
    }
  }

  /** Between their centres. */
  distance(small: number, large: number): number {
    const { center } = this;
    const dx = center[2 * large] - center[2 * small];
    const dy = center[2 * large + 1] - center[2 * small + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  merge(small: number, large: number, sharedLength: number): void {
    const { area, perimeter, center } = this;
    area[large] += area[small];
    perimeter[large] += perimeter[small] - 2 * sharedLength;
    const pull = area[large] > 0 ? area[small] / area[large] : 0.5;
    for (let axis = 0; axis < 2; axis++) {
      center[2 * large + axis] += pull * (center[2 * small + axis] - center[2 * large + axis]);
    }
  }
}
