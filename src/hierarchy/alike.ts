import { type Loss, RankLoss, VoteLoss } from './losses.js';
import type { MergeInput, NeighbourRule, Places, Weights } from './rule.js';

/** They balance the terms under the default weights. `npm run bench -- --faithfulness` judges a change. */
const AREA_SCALE = 0.13;
const DISTANCE_SCALE = 0.1;
/** Outweighs any other cost, unless the value's weight is slight. */
const GAP_COST = 1000;

/**
 * Like merges with like. A merge costs the error that it adds to the picture, and gains by the shape that it makes.
 * Each term is measured against the area that merges, so the balance is the same at every zoom.
 */
export class AlikeRule implements NeighbourRule {
  private readonly loss: Loss;
  private readonly weights: Weights;
  /** Each area's features with data, less those without. Under zero, it is a gap. */
  private readonly dataSurplus: Float64Array;
  private readonly meanArea: number;

  constructor(
    input: MergeInput,
    private readonly places: Places,
  ) {
    const { terms, weights, partArea, partShare } = input;
    this.loss = terms.rule === 'mode' ? new VoteLoss(input) : new RankLoss(input);
    this.weights = weights;
    this.dataSurplus = new Float64Array(partShare.length);
    let [area, features] = [0, 0];
    for (let part = 0; part < partShare.length; part++) {
      this.dataSurplus[part] = 2 * this.loss.count[part] - partShare[part];
      area += partArea[part];
      features += partShare[part];
    }
    this.meanArea = area / features || 1;
  }

  cost(small: number, large: number, sharedLength: number): number {
    const { weights, places, dataSurplus, meanArea } = this;
    const smallArea = places.area[small] || meanArea;
    const unionArea = smallArea + places.area[large];
    // An error counts for each feature, and a ragged outline for the ground that it takes: cities get the care.
    const error = (this.loss.of(small, large) * meanArea) / (meanArea + smallArea);
    const gap = dataSurplus[small] < 0 === dataSurplus[large] < 0 ? 0 : GAP_COST;
    return (
      weights.value * (error + gap) -
      weights.area * AREA_SCALE * (smallArea / unionArea) +
      weights.distance * DISTANCE_SCALE * (places.distance(small, large) / Math.sqrt(unionArea)) -
      weights.boundary * (sharedLength / (places.perimeter[small] || 1))
    );
  }

  merge(small: number, large: number): void {
    this.dataSurplus[large] += this.dataSurplus[small];
    this.loss.merge(small, large);
  }
}
