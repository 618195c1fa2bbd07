import FlatQueue from 'flatqueue';
import { sortedOrder } from '../classify/sort.js';

/**
 * Nodes by ascending area, and of equal areas the lower node first. The parts are sorted once, and only merged nodes
 * pass through the heap.
 */
export class AreaQueue {
  private readonly parts: Uint32Array;
  private partsTaken = 0;
  private readonly heap: FlatQueue<number>;
  /** The heap gives equal areas in no order, so they leave it together and wait here. The next is last. */
  private readonly due: number[] = [];

  /** It starts with every part. */
  constructor(
    private readonly area: Float64Array,
    partCount: number,
  ) {
    // Adding zero makes 0 of -0, which would sort before it.
    this.parts = sortedOrder(area.subarray(0, partCount).map((size) => size + 0));
    this.heap = new FlatQueue(area.length - partCount);
  }

  /** Nodes are pushed in ascending order. */
  push(node: number): void {
    this.heap.push(node, this.area[node]);
  }

  /** -1 if it is empty. */
  pop(): number {
    const { heap, due, parts, area } = this;
    const part = this.partsTaken < parts.length ? area[parts[this.partsTaken]] : Infinity;
    const waiting = due.length > 0 ? area[due[due.length - 1]] : Infinity;
    const least = heap.peekValue() ?? Infinity;
    if (least < Math.min(part, waiting)) {
      const equals: number[] = [];
      while (heap.peekValue() === least) equals.push(heap.pop() as number);
      if (equals.length === 1) return equals[0];
      for (const node of equals.sort((one, other) => other - one)) due.push(node);
    } else if (part <= waiting) return part < Infinity ? parts[this.partsTaken++] : -1;
    return due.pop() as number;
  }
}
