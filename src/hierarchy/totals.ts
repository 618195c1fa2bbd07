/** What each part adds to the value of an area that holds it. */
export interface PartTerms {
  rule: 'ratio' | 'sum' | 'min' | 'max' | 'mode';
  /** The part's share of the sum, or under the last three rules its feature's value. NaN is no data. */
  top: Float64Array;
  /** The part's share of a ratio's divisor, or its votes for the mode. */
  bottom: Float64Array;
  /** The terms of a value to subtract. The same parts have no data in both. */
  minus?: PartTerms;
}

/** The sums beneath each node's value, kept up as nodes merge. */
export class Totals {
  private readonly rule: PartTerms['rule'];
  private readonly top: Float64Array;
  private readonly bottom: Float64Array;
  private readonly minus: Totals | null;
  private readonly votes: (Map<number, number> | undefined)[] = [];

  constructor({ rule, top, bottom, minus }: PartTerms, nodeCount: number) {
    this.minus = minus ? new Totals(minus, nodeCount) : null;
    this.rule = rule;
    this.top = new Float64Array(nodeCount);
    this.bottom = new Float64Array(nodeCount);
    this.top.set(top);
    this.bottom.set(bottom);
    if (rule === 'mode') this.votes = new Array(nodeCount);
  }

  /** NaN is no data. */
  valueOf(node: number): number {
    return this.minus ? this.statisticOf(node) - this.minus.statisticOf(node) : this.statisticOf(node);
  }

  /** The value that two nodes would have if they merged. Not for the mode. */
  valueOfUnion(one: number, other: number): number {
    const value = this.statisticOfUnion(one, other);
    return this.minus ? value - this.minus.statisticOfUnion(one, other) : value;
  }

  /** The size of the value, or of the larger term of a difference. */
  sizeOf(node: number): number {
    return Math.max(Math.abs(this.statisticOf(node)), this.minus?.sizeOf(node) ?? 0);
  }

  /** Under the mode, those of the winner. */
  votesFor(node: number): number {
    return this.bottom[node];
  }

  private statisticOfUnion(one: number, other: number): number {
    const { top, bottom, rule } = this;
    if (Number.isNaN(top[one])) return this.statisticOf(other);
    if (Number.isNaN(top[other])) return this.statisticOf(one);
    if (rule === 'min') return Math.min(top[one], top[other]);
    if (rule === 'max') return Math.max(top[one], top[other]);
    return (top[one] + top[other]) / (rule === 'ratio' ? bottom[one] + bottom[other] : 1);
  }

  private statisticOf(node: number): number {
    if (this.rule !== 'ratio') return this.top[node];
    return this.bottom[node] === 0 ? Number.NaN : this.top[node] / this.bottom[node];
  }

  /** `parent` may be one of the two. */
  merge(one: number, other: number, parent: number): void {
    const { top, bottom, rule } = this;
    this.minus?.merge(one, other, parent);
    if (Number.isNaN(top[one]) || Number.isNaN(top[other])) {
      this.inherit(Number.isNaN(top[one]) ? other : one, parent);
    } else if (rule === 'mode') this.mergeVotes(one, other, parent);
    else if (rule === 'min') top[parent] = Math.min(top[one], top[other]);
    else if (rule === 'max') top[parent] = Math.max(top[one], top[other]);
    else {
      top[parent] = top[one] + top[other];
      bottom[parent] = bottom[one] + bottom[other];
    }
  }

  private inherit(child: number, parent: number): void {
    this.top[parent] = this.top[child];
    this.bottom[parent] = this.bottom[child];
    if (this.rule !== 'mode') return;
    const tally = this.votes[child];
    this.votes[child] = undefined;
    this.votes[parent] = tally;
  }

  /** Pours the shorter tally into the longer. Of equal votes the lower value wins. */
  private mergeVotes(one: number, other: number, parent: number): void {
    const { top, bottom, votes } = this;
    const oneIsLonger = (votes[one]?.size ?? 1) > (votes[other]?.size ?? 1);
    const shorter = oneIsLonger ? other : one;
    const poured = votes[shorter] ?? [[top[shorter], bottom[shorter]]];
    votes[shorter] = undefined;
    this.inherit(oneIsLonger ? one : other, parent);
    const tally = votes[parent] ?? new Map([[top[parent], bottom[parent]]]);
    votes[parent] = tally;
    for (const [value, added] of poured) {
      const count = (tally.get(value) ?? 0) + added;
      tally.set(value, count);
      // Shares of a feature add up to 1 only within rounding.
      const tied = Math.abs(count - bottom[parent]) <= 1e-9 * count;
      if (tied ? value <= top[parent] : count > bottom[parent]) {
        top[parent] = value;
        bottom[parent] = count;
      }
    }
  }
}
