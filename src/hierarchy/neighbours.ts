/**
 * Who borders whom, and along what length, while nodes merge.
 *
 * Each node has a list of edges. A merge only joins two lists; a list is tidied when its node is the
 * smallest and is about to double in area, so a large area with thousands of neighbours costs nothing.
 */
export class Neighbours {
  /** The result of `find`: these nodes, each with `sharedLength[node]` of border. */
  readonly found: Int32Array;
  readonly sharedLength: Float64Array;
  private readonly firstEdge: Int32Array;
  private readonly lastEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly edgeLength: Float64Array;
  private readonly mergedInto: Int32Array;
  private readonly seenFrom: Int32Array;
  private readonly keptEdge: Int32Array;

  constructor(
    private readonly edgePart: Int32Array,
    arcLength: Float64Array,
    nodeCount: number,
    partGroup: Int32Array | null,
  ) {
    this.found = new Int32Array(nodeCount);
    this.sharedLength = new Float64Array(nodeCount);
    this.firstEdge = new Int32Array(nodeCount).fill(-1);
    this.lastEdge = new Int32Array(nodeCount).fill(-1);
    this.nextEdge = new Int32Array(edgePart.length);
    this.edgeLength = new Float64Array(edgePart.length);
    this.mergedInto = new Int32Array(nodeCount).fill(-1);
    this.seenFrom = new Int32Array(nodeCount).fill(-1);
    this.keptEdge = new Int32Array(nodeCount);
    for (let edge = 0; edge < edgePart.length; edge++) {
      const part = edgePart[edge];
      const other = edgePart[edge ^ 1];
      if (part < 0 || other < 0 || (partGroup && partGroup[part] !== partGroup[other])) continue;
      this.edgeLength[edge] = arcLength[edge >> 1];
      this.append(part, edge);
    }
  }

  isMerged(node: number): boolean {
    return this.mergedInto[node] >= 0;
  }

  /** Fills `found` and returns how many there are. Call it once for a node at most. */
  find(node: number): number {
    const { found, sharedLength, edgeLength, seenFrom, keptEdge } = this;
    let count = 0;
    let edge = this.firstEdge[node];
    this.firstEdge[node] = this.lastEdge[node] = -1;
    while (edge >= 0) {
      const next = this.nextEdge[edge];
      const other = this.current(this.edgePart[edge ^ 1]);
      if (other !== node) {
        if (seenFrom[other] === node) edgeLength[keptEdge[other]] += edgeLength[edge];
        else {
          seenFrom[other] = node;
          keptEdge[other] = edge;
          found[count++] = other;
          this.append(node, edge);
        }
        sharedLength[other] = edgeLength[keptEdge[other]];
      }
      edge = next;
    }
    return count;
  }

  /** `small` is the node that `find` was last called for. */
  merge(small: number, large: number, parent: number): void {
    this.mergedInto[small] = this.mergedInto[large] = parent;
    this.firstEdge[parent] = this.firstEdge[small];
    this.nextEdge[this.lastEdge[small]] = this.firstEdge[large];
    this.lastEdge[parent] = this.lastEdge[large];
  }

  private append(node: number, edge: number): void {
    if (this.lastEdge[node] < 0) this.firstEdge[node] = edge;
    else this.nextEdge[this.lastEdge[node]] = edge;
    this.lastEdge[node] = edge;
    this.nextEdge[edge] = -1;
  }

  private current(part: number): number {
    const { mergedInto } = this;
    let node = part;
    while (mergedInto[node] >= 0) {
      const parent = mergedInto[node];
      if (mergedInto[parent] >= 0) mergedInto[node] = mergedInto[parent];
      node = mergedInto[node];
    }
    return node;
  }
}
