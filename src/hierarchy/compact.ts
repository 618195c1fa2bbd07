import type { MergeInput, NeighbourRule, Places, Weights } from './rule.js';
import { Totals } from './totals.js';

/** The paper's rule, in which each term is divided by the whole map's maximum of it. */
export class CompactRule implements NeighbourRule {
  private readonly totals: Totals;
  private readonly scaled: Weights;
  private readonly isMode: boolean;
  /** From the least value of a part to the greatest; 1 for categories. */
  private readonly range: number;

  constructor(
    { box, weights, terms }: MergeInput,
    private readonly places: Places,
  ) {
    this.totals = new Totals(terms, places.area.length);
    this.isMode = terms.rule === 'mode';
    this.range = this.isMode ? 1 : rangeOf(this.totals, places.area.length);
    const width = box[2] - box[0];
    const height = box[3] - box[1];
    this.scaled = {
      area: weights.area / (width * height || 1),
      distance: weights.distance / (Math.hypot(width, height) || 1),
      value: weights.value / (this.range || 1),
      boundary:
        weights.boundary / (places.perimeter.reduce((most, length) => Math.max(most, length), 0) || 1),
    };
  }

  cost(small: number, large: number, sharedLength: number): number {
    const { scaled, places } = this;
    return (
      scaled.area * places.area[large] +
      scaled.distance * places.distance(small, large) +
      scaled.value * this.difference(small, large) -
      scaled.boundary * sharedLength
    );
  }

  merge(small: number, large: number): void {
    this.totals.merge(small, large, large);
  }

  /** An area with no data is as unlike one with data as can be, so gaps stay visible for longest. */
  private difference(small: number, large: number): number {
    const a = this.totals.valueOf(small);
    const b = this.totals.valueOf(large);
    if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) && Number.isNaN(b) ? 0 : this.range;
    return this.isMode ? Number(a !== b) : Math.abs(a - b);
  }
}

function rangeOf(totals: Totals, partCount: number): number {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let part = 0; part < partCount; part++) {
    const value = totals.valueOf(part);
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return Math.max(0, greatest - least);
}
