/** A result that is made again only when one of the things that it was made from is another. */
export class Memo<Result> {
  private last: { inputs: unknown[] | null; result: Result } | null = null;

  /** With null for `inputs`, the result holds for this call alone. */
  get(inputs: unknown[] | null, make: () => Result): Result {
    const { last } = this;
    if (last && inputs?.every((input, i) => input === last.inputs?.[i])) return last.result;
    this.last = { inputs, result: make() };
    return this.last.result;
  }
}
