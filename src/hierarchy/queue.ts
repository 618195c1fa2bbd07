/** A binary heap of nodes, smallest area first. Of equal areas the lower node comes first. */
export class AreaQueue {
  private readonly heap: Int32Array;
  size = 0;

  constructor(private readonly area: Float64Array) {
    this.heap = new Int32Array(area.length);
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

  pop(): number {
    const { heap } = this;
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
