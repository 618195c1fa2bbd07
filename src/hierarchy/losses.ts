/** How much a merge adds to the error of the picture, counted in features. */
import type { MergeInput } from './rule.js';
import { Totals } from './totals.js';
import { ValueRanks } from './value-ranks.js';

/** They set each loss against the terms of shape. */
const SQUARES_SCALE = 3.2;
const ROOT_SCALE = 0.7;
const VOTE_SCALE = 1.3;

export interface Loss {
  /** How many of each node's features have data. */
  readonly count: Float64Array;
  of(node: number, other: number): number;
  merge(node: number, other: number, parent: number): void;
}

/** For numbers: how far the features' own ranks lie from the rank of the value that their area shows. */
export class RankLoss implements Loss {
  readonly count: Float64Array;
  private readonly totals: Totals;
  private readonly ranks: ValueRanks;
  private readonly sum: Float64Array;
  private readonly sumOfSquares: Float64Array;
  private readonly error: Float64Array;
  /** A total outgrows its features, so they are compared with their mean rank. */
  private readonly isTotal: boolean;

  constructor({ terms, partShare }: MergeInput) {
    const nodeCount = 2 * partShare.length;
    this.totals = new Totals(terms, nodeCount);
    this.isTotal = terms.rule === 'sum';
    const partValue = partShare.map((share, part) => this.totals.valueOf(part) / (this.isTotal ? share : 1));
    this.ranks = new ValueRanks(partValue);
    this.count = new Float64Array(nodeCount);
    this.sum = new Float64Array(nodeCount);
    this.sumOfSquares = new Float64Array(nodeCount);
    this.error = new Float64Array(nodeCount);
    for (let part = 0; part < partShare.length; part++) {
      if (!Number.isFinite(partValue[part])) continue;
      const rank = this.ranks.of(partValue[part]);
      this.count[part] = partShare[part];
      this.sum[part] = partShare[part] * rank;
      this.sumOfSquares[part] = partShare[part] * rank * rank;
    }
  }

  of(node: number, other: number): number {
    return this.errorOfUnion(node, other) - this.error[node] - this.error[other];
  }

  merge(node: number, other: number, parent: number): void {
    const { count, sum, sumOfSquares } = this;
    this.error[parent] = this.errorOfUnion(node, other);
    count[parent] = count[node] + count[other];
    sum[parent] = sum[node] + sum[other];
    sumOfSquares[parent] = sumOfSquares[node] + sumOfSquares[other];
    this.totals.merge(node, other, parent);
  }

  /** The squared distances keep outliers apart, and their root keeps slight differences from counting for nothing. */
  private errorOfUnion(node: number, other: number): number {
    const count = this.count[node] + this.count[other];
    if (count === 0) return 0;
    const sum = this.sum[node] + this.sum[other];
    const rank = this.isTotal ? Number.NaN : this.ranks.of(this.totals.valueOfUnion(node, other));
    const shown = Number.isNaN(rank) ? sum / count : rank;
    const squares = Math.max(
      0,
      this.sumOfSquares[node] + this.sumOfSquares[other] - shown * (2 * sum - count * shown),
    );
    return SQUARES_SCALE * squares + ROOT_SCALE * Math.sqrt(count * squares);
  }
}

/** For categories: the votes that no longer belong to the winner of their area. */
export class VoteLoss implements Loss {
  readonly count: Float64Array;
  private readonly totals: Totals;
  private readonly featuresPerVote: number;

  constructor({ terms, partShare }: MergeInput) {
    this.totals = new Totals(terms, 2 * partShare.length);
    this.count = new Float64Array(2 * partShare.length);
    let features = 0;
    let votes = 0;
    for (let part = 0; part < partShare.length; part++) {
      if (Number.isNaN(terms.top[part])) continue;
      this.count[part] = partShare[part];
      features += partShare[part];
      votes += terms.bottom[part];
    }
    this.featuresPerVote = votes > 0 ? features / votes : 0;
  }

  /** The losing side's features count too, so that a city does not take the thinly peopled land around it for free. */
  of(node: number, other: number): number {
    const { totals, count } = this;
    if (count[node] === 0 || count[other] === 0 || totals.valueOf(node) === totals.valueOf(other)) return 0;
    const loser = totals.votesFor(node) > totals.votesFor(other) ? other : node;
    return VOTE_SCALE * (totals.votesFor(loser) * this.featuresPerVote + count[loser]);
  }

  merge(node: number, other: number, parent: number): void {
    this.count[parent] = this.count[node] + this.count[other];
    this.totals.merge(node, other, parent);
  }
}
