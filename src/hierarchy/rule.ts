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

export interface NeighbourRule {
  /** The smallest node joins the neighbour of least cost. */
  cost(node: number, other: number, sharedLength: number): number;
  merge(node: number, other: number, parent: number): void;
}

/** The size and position of each node, kept up as nodes merge. */
export class Places {
  readonly area: Float64Array;
  readonly perimeter: Float64Array;
  private readonly center: Float64Array;

  constructor({ partArea, partCenter, edgePart, arcLength }: MergeInput) {
    this.area = new Float64Array(2 * partArea.length);
    this.perimeter = new Float64Array(2 * partArea.length);
    this.center = new Float64Array(4 * partArea.length);
    this.area.set(partArea);
    this.center.set(partCenter);
    for (let edge = 0; edge < edgePart.length; edge++) {
      if (edgePart[edge] >= 0) this.perimeter[edgePart[edge]] += arcLength[edge >> 1];
    }
  }

  /** Between their centres. */
  distance(node: number, other: number): number {
    const { center } = this;
    const dx = center[2 * other] - center[2 * node];
    const dy = center[2 * other + 1] - center[2 * node + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  merge(node: number, other: number, parent: number, sharedLength: number): void {
    const { area, perimeter, center } = this;
    area[parent] = area[node] + area[other];
    perimeter[parent] = perimeter[node] + perimeter[other] - 2 * sharedLength;
    const pull = area[parent] > 0 ? area[node] / area[parent] : 0.5;
    for (let axis = 0; axis < 2; axis++) {
      const from = center[2 * other + axis];
      center[2 * parent + axis] = from + pull * (center[2 * node + axis] - from);
    }
  }
}
