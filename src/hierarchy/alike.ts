import { type Loss, RankLoss, VoteLoss } from './losses.js';
import type { MergeInput, NeighbourRule, Places, Weights } from './rule.js';

/** They balance the terms under the default weights. `npm run bench -- --faithfulness` judges a change. */
const AREA_SCALE = 0.03;
const DISTANCE_SCALE = 0.2;
/** Keeps the outlines in a dense city from counting for nothing beside its errors. */
const ROOM_OF_FEATURE = 0.3;
/** Outweighs any other cost, unless the value's weight is slight. */
const GAP_COST = 1000;

/**
 * Like merges with like. A merge costs the error that it adds to the picture, and gains by the shape that it makes.
 * Each term is measured against the area that merges, so the balance is the same at every zoom.
 */
export class AlikeRule implements NeighbourRule {
  private readonly loss: Loss;
  private readonly weights: Weights;
  /** Each node's features, with or without data. */
  private readonly count: Float64Array;
  private readonly meanArea: number;

  constructor(
    input: MergeInput,
    private readonly places: Places,
  ) {
    const { terms, weights, partArea, partShare } = input;
    this.loss = terms.rule === 'mode' ? new VoteLoss(input) : new RankLoss(input);
    this.weights = weights;
    this.count = new Float64Array(places.area.length);
    this.count.set(partShare);
    this.meanArea = sumOf(partArea) / sumOf(partShare) || 1;
  }

  cost(node: number, other: number, sharedLength: number): number {
    const { weights, places } = this;
    const ownArea = places.area[node] || this.meanArea;
    const otherArea = places.area[other];
    // An error counts for each feature, and a ragged outline for the ground that it takes: cities get the care.
    const room = 1 + ownArea / this.meanArea + ROOM_OF_FEATURE * this.count[node];
    const gap = this.isGap(node) === this.isGap(other) ? 0 : GAP_COST;
    return (
      weights.value * (this.loss.of(node, other) / room + gap) +
      weights.area * AREA_SCALE * Math.log2(1 + otherArea / ownArea) +
      weights.distance * DISTANCE_SCALE * (places.distance(node, other) / Math.sqrt(ownArea + otherArea)) -
      weights.boundary * (sharedLength / (places.perimeter[node] || 1))
    );
  }

  merge(node: number, other: number, parent: number): void {
    this.count[parent] = this.count[node] + this.count[other];
    this.loss.merge(node, other, parent);
  }

  private isGap(node: number): boolean {
    return this.loss.count[node] < this.count[node] / 2;
  }
}

function sumOf(numbers: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += numbers[i];
  return sum;
}
