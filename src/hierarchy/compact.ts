import type { MergeInput, NeighbourRule, Places, Weights } from './rule.js';
import { Totals } from './totals.js';

/** The paper's rule, in which each term is divided by the whole map's maximum of it. */
export class CompactRule implements NeighbourRule {
  private readonly totals: Totals;
  private readonly scaled: Weights;

  constructor(
    { box, weights, terms }: MergeInput,
    private readonly places: Places,
  ) {
    this.totals = new Totals(terms, places.area.length);
    const width = box[2] - box[0];
    const height = box[3] - box[1];
    this.scaled = {
      area: weights.area / (width * height || 1),
      distance: weights.distance / (Math.hypot(width, height) || 1),
      value: weights.value / (this.totals.range || 1),
      boundary:
        weights.boundary / (places.perimeter.reduce((most, length) => Math.max(most, length), 0) || 1),
    };
  }

  cost(node: number, other: number, sharedLength: number): number {
    const { scaled, places } = this;
    return (
      scaled.area * places.area[other] +
      scaled.distance * places.distance(node, other) +
      scaled.value * this.totals.difference(node, other) -
      scaled.boundary * sharedLength
    );
  }

  merge(node: number, other: number, parent: number): void {
    this.totals.merge(node, other, parent);
  }
}
