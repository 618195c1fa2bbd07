import { boxOfVertices, emptyBoxes } from '../base/box.js';
import type { Topology } from './topology.js';

export type ArcLines = Pick<Topology, 'coords' | 'arcStart' | 'edgePart'>;

/** Four numbers a part, in the order of `Box`. */
export function partBoxes({ coords, arcStart, edgePart }: ArcLines): Float64Array {
  let partCount = 0;
  for (let edge = 0; edge < edgePart.length; edge++) partCount = Math.max(partCount, edgePart[edge] + 1);
  const boxes = emptyBoxes(partCount);
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    const box = boxOfVertices(coords, arcStart[arc], arcStart[arc + 1]);
    for (let edge = 2 * arc; edge < 2 * arc + 2; edge++) {
      const at = 4 * edgePart[edge];
      if (at < 0) continue;
      if (box[0] < boxes[at]) boxes[at] = box[0];
      if (box[1] < boxes[at + 1]) boxes[at + 1] = box[1];
      if (box[2] > boxes[at + 2]) boxes[at + 2] = box[2];
      if (box[3] > boxes[at + 3]) boxes[at + 3] = box[3];
    }
  }
  return boxes;
}
