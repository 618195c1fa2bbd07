import { sortedOrder } from '../classify/sort.js';

/**
 * Nodes by ascending area. Of equal areas the lower node comes first, which a packaged heap does not promise.
 * The parts are sorted once, and only merged nodes pass through the heap.
 */
export class AreaQueue {
  private readonly parts: Uint32Array;
  private partsTaken = 0;
  private readonly heap: Int32Array;
  /** The areas of the heap's nodes, beside each other so that sifting stays in the cache. */
  private readonly keys: Float64Array;
  private size = 0;

  /** It starts with every part. */
  constructor(
    private readonly area: Float64Array,
    partCount: number,
  ) {
    // Adding zero makes 0 of -0, which would sort before it.
    this.parts = sortedOrder(area.subarray(0, partCount).map((size) => size + 0));
    this.heap = new Int32Array(area.length - partCount);
    this.keys = new Float64Array(area.length - partCount);
  }

  /** Nodes are pushed in ascending order. */
  push(node: number): void {
    const { heap, keys } = this;
    const key = this.area[node];
    let at = this.size++;
    for (; at > 0 && key < keys[(at - 1) >> 1]; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1];
      keys[at] = keys[(at - 1) >> 1];
    }
    heap[at] = node;
    keys[at] = key;
  }

  /** -1 if it is empty. */
  pop(): number {
    const { heap, keys, parts } = this;
    if (this.partsTaken < parts.length && (this.size === 0 || this.area[parts[this.partsTaken]] <= keys[0])) {
      return parts[this.partsTaken++];
    }
    if (this.size === 0) return -1;
    const first = heap[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.before(child + 1, child)) child++;
      if (!this.before(child, last)) break;
      heap[at] = heap[child];
      keys[at] = keys[child];
      at = child;
    }
    heap[at] = heap[last];
    keys[at] = keys[last];
    return first;
  }

  /** Compares two places in the heap. */
  private before(one: number, other: number): boolean {
    const { heap, keys } = this;
    return keys[one] < keys[other] || (keys[one] === keys[other] && heap[one] < heap[other]);
  }
}
