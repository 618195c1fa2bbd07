import { boxOfVertices, emptyBoxes, growBox } from '../base/box.js';

export const EDGES_PER_RUN = 8;

/** Takes the indexes of the first x of two runs. False ends the search. */
type RunVisitor = (one: number, other: number) => boolean;

/** The boxes of a ring's runs of edges, as a binary tree in an array: node n has the children 2n and 2n + 1. */
export class EdgeTree {
  private readonly leafCount: number;
  private readonly boxes: Float64Array;

  constructor(readonly coords: Float64Array) {
    const count = coords.length / 2;
    const leafCount = 2 ** Math.ceil(Math.log2(Math.ceil(count / EDGES_PER_RUN)));
    const boxes = emptyBoxes(2 * leafCount);
    for (let first = 0, at = 4 * leafCount; first < count; first += EDGES_PER_RUN, at += 4) {
      const end = Math.min(first + EDGES_PER_RUN, count);
      const box = boxOfVertices(coords, first, end);
      const last = 2 * (end % count);
      boxes[at] = Math.min(box[0], coords[last]);
      boxes[at + 1] = Math.min(box[1], coords[last + 1]);
      boxes[at + 2] = Math.max(box[2], coords[last]);
      boxes[at + 3] = Math.max(box[3], coords[last + 1]);
    }
    for (let node = 2 * leafCount - 1; node > 1; node--) growBox(boxes, node >> 1, boxes, node);
    this.leafCount = leafCount;
    this.boxes = boxes;
  }

  /** Visits the runs of two rings whose boxes meet. Within one ring, each pair comes once, the earlier run first. */
  everyPair(that: EdgeTree, visit: RunVisitor, one = 1, other = 1): boolean {
    const { boxes, leafCount } = this;
    const i = 4 * one;
    const j = 4 * other;
    const meet =
      boxes[i] <= that.boxes[j + 2] &&
      that.boxes[j] <= boxes[i + 2] &&
      boxes[i + 1] <= that.boxes[j + 3] &&
      that.boxes[j + 1] <= boxes[i + 3];
    if (!meet) return true;
    if (one >= leafCount && other >= that.leafCount)
      return visit(2 * EDGES_PER_RUN * (one - leafCount), 2 * EDGES_PER_RUN * (other - that.leafCount));
    if (this === that && one === other) {
      return (
        this.everyPair(that, visit, 2 * one, 2 * one) &&
        this.everyPair(that, visit, 2 * one, 2 * one + 1) &&
        this.everyPair(that, visit, 2 * one + 1, 2 * one + 1)
      );
    }
    // The node further from its leaves is opened.
    return leafCount * other > that.leafCount * one
      ? this.everyPair(that, visit, 2 * one, other) && this.everyPair(that, visit, 2 * one + 1, other)
      : this.everyPair(that, visit, one, 2 * other) && this.everyPair(that, visit, one, 2 * other + 1);
  }
}
