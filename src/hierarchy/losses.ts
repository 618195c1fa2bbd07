/** How much a merge adds to the error of the picture, counted in features. */
import type { MergeInput } from './rule.js';
import { Totals } from './totals.js';
import { ValueRanks } from './value-ranks.js';

/** They set each loss against the terms of shape. */
const RANK_SCALE = 4;
const VOTE_SCALE = 1.3;

export interface Loss {
  /** How many features have data, in each seat. */
  readonly count: Float64Array;
  of(small: number, large: number): number;
  merge(small: number, large: number): void;
}

/** For numbers: the squared distances of the features' own ranks from the rank of the value that their area shows. */
export class RankLoss implements Loss {
  readonly count: Float64Array;
  private readonly totals: Totals;
  private readonly ranks: ValueRanks;
  private readonly rankSum: Float64Array;
  /** It leaves out the squares of the features' own ranks, which no merge changes. */
  private readonly error: Float64Array;
  /** A total outgrows its features, so they are compared with their mean rank. */
  private readonly isTotal: boolean;

  constructor({ terms, partShare }: MergeInput) {
    const partCount = partShare.length;
    this.totals = new Totals(terms, partCount);
    this.isTotal = terms.rule === 'sum';
    const partValue = new Float64Array(partCount);
    for (let part = 0; part < partCount; part++) {
      partValue[part] = this.totals.valueOf(part) / (this.isTotal ? partShare[part] : 1);
    }
    this.ranks = new ValueRanks(partValue);
    this.count = new Float64Array(partCount);
    this.rankSum = new Float64Array(partCount);
    this.error = new Float64Array(partCount);
    for (let part = 0; part < partCount; part++) {
      if (!Number.isFinite(partValue[part])) continue;
      const rank = this.ranks.of(partValue[part]);
      this.count[part] = partShare[part];
      this.rankSum[part] = partShare[part] * rank;
      this.error[part] = -partShare[part] * rank * rank;
    }
  }

  of(small: number, large: number): number {
    return RANK_SCALE * (this.errorOfUnion(small, large) - this.error[small] - this.error[large]);
  }

  merge(small: number, large: number): void {
    this.error[large] = this.errorOfUnion(small, large);
    this.count[large] += this.count[small];
    this.rankSum[large] += this.rankSum[small];
    this.totals.merge(small, large, large);
  }

  private errorOfUnion(small: number, large: number): number {
    const count = this.count[small] + this.count[large];
    if (count === 0) return 0;
    const sum = this.rankSum[small] + this.rankSum[large];
    const rank = this.isTotal ? Number.NaN : this.ranks.of(this.totals.valueOfUnion(small, large));
    const shown = Number.isNaN(rank) ? sum / count : rank;
    return shown * (count * shown - 2 * sum);
  }
}

/** For categories: the votes that no longer belong to the winner of their area. */
export class VoteLoss implements Loss {
  readonly count: Float64Array;
  private readonly totals: Totals;
  private readonly featuresPerVote: number;

  constructor({ terms, partShare }: MergeInput) {
    this.totals = new Totals(terms, partShare.length);
    this.count = new Float64Array(partShare.length);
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
  of(small: number, large: number): number {
    const { totals, count } = this;
    if (count[small] === 0 || count[large] === 0 || totals.valueOf(small) === totals.valueOf(large)) return 0;
    const loser = totals.votesFor(small) > totals.votesFor(large) ? large : small;
    return VOTE_SCALE * (totals.votesFor(loser) * this.featuresPerVote + count[loser]);
  }

  merge(small: number, large: number): void {
    this.count[large] += this.count[small];
    this.totals.merge(small, large, large);
  }
}
