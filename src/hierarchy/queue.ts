import { sortedOrder } from '../classify/sort.js';

/**
 * Nodes by ascending area. Of equal areas the lower node comes first, which a packaged heap does not promise.
 * The parts are sorted once, and only merged nodes pass through the heap.
 */
export class AreaQueue {
  private readonly parts: Uint32Array;
  private partsTaken = 0;
  private readonly heap: Int32Array;
  private size = 0;

  /** It starts with every part. */
  constructor(
    private readonly area: Float64Array,
    partCount: number,
  ) {
    // Adding zero makes 0 of -0, which would sort before it.
    this.parts = sortedOrder(area.subarray(0, partCount).map((size) => size + 0));
    this.heap = new Int32Array(area.length - partCount);
  }

  push(node: number): void {
    const { heap } = this;
    let at = this.size++;
    while (at > 0 && this.before(node, heap[(at - 1) >> 1])) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = node;
  }

  /** -1 if it is empty. */
  pop(): number {
    const { heap, parts } = this;
    if (this.partsTaken < parts.length && (this.size === 0 || this.before(parts[this.partsTaken], heap[0]))) {
      return parts[this.partsTaken++];
    }
    if (this.size === 0) return -1;
    const first = heap[0];
    const size = --this.size;
    const moved = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.before(heap[child + 1], heap[child])) child++;
      if (!this.before(heap[child], moved)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    return first;
  }

  private before(one: number, other: number): boolean {
    return this.area[one] < this.area[other] || (this.area[one] === this.area[other] && one < other);
  }
}
