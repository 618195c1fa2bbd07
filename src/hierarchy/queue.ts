import FlatQueue from 'flatqueue';

/** Nodes by ascending area. Of equal areas the lower node comes first, so nodes are pushed in order. */
export class AreaQueue {
  private readonly heap: FlatQueue<number>;
  /** The heap gives equal areas in no order, so they are taken out together. The next is last. */
  private readonly tied: number[] = [];

  constructor(private readonly area: Float64Array) {
    this.heap = new FlatQueue(area.length);
  }

  push(node: number): void {
    this.heap.push(node, this.area[node]);
  }

  pop(): number | undefined {
    const { heap, tied, area } = this;
    const least = heap.peekValue();
    if (least === undefined || (tied.length > 0 && area[tied[tied.length - 1]] <= least)) return tied.pop();
    const first = heap.pop() as number;
    if (heap.peekValue() !== least) return first;
    const equals = [first];
    while (heap.peekValue() === least) equals.push(heap.pop() as number);
    for (const node of equals.sort((one, other) => other - one)) tied.push(node);
    return tied.pop();
  }
}
