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
  private readonly dueAreas: number[] = [];

  /** It starts with every part. */
  constructor(private readonly partArea: Float64Array) {
    // Adding zero makes 0 of -0, which would sort before it.
    this.parts = sortedOrder(partArea.map((size) => size + 0));
    this.heap = new FlatQueue(partArea.length);
  }

  /** Nodes are pushed in ascending order. */
  push(node: number, area: number): void {
    this.heap.push(node, area);
  }

  /** -1 if it is empty. */
  pop(): number {
    const { heap, due, dueAreas, parts, partArea } = this;
    const part = this.partsTaken < parts.length ? partArea[parts[this.partsTaken]] : Infinity;
    const waiting = due.length > 0 ? dueAreas[due.length - 1] : Infinity;
    const least = heap.peekValue() ?? Infinity;
    if (least < Math.min(part, waiting)) {
      const first = heap.pop() as number;
      if (heap.peekValue() !== least) return first;
      const equals = [first];
      while (heap.peekValue() === least) equals.push(heap.pop() as number);
      for (const node of equals.sort((one, other) => other - one)) dueAreas[due.push(node) - 1] = least;
    } else if (part <= waiting) return part < Infinity ? parts[this.partsTaken++] : -1;
    return due.pop() as number;
  }
}
