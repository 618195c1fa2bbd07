/** Sets of the numbers below a count, which can be joined. */
export class DisjointSets {
  private readonly parent: Uint32Array;

  constructor(count: number) {
    this.parent = new Uint32Array(count).map((_, member) => member);
  }

  /** The least member of its set. */
  rootOf(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Returns whether they were apart. */
  join(one: number, other: number): boolean {
    const first = this.rootOf(one);
    const second = this.rootOf(other);
    this.parent[Math.max(first, second)] = Math.min(first, second);
    return first !== second;
  }
}
