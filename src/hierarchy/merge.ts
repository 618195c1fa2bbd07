/** The merge order of McNabb, Laramee and Fry (2018): the smallest area joins its nearest neighbour. */
import type { Box } from '../base/box.js';
import type { Measures } from '../shapes/measures.js';
import { Neighbours } from './neighbours.js';
import { AreaQueue } from './queue.js';
import { type PartTerms, Totals } from './totals.js';

/** How much each term counts in the distance between two neighbours. Only their proportions matter. */
export interface Weights {
  /** Prefers a small neighbour. Default 1/2. */
  area: number;
  /** Prefers a neighbour whose centre is close. Default 1/6. */
  distance: number;
  /** Prefers a neighbour with a like value. Default 1/6. */
  value: number;
  /** Prefers a long shared border. Default 1/6. */
  boundary: number;
}

export interface MergeInput extends Measures {
  edgePart: Int32Array;
  box: Box;
  weights: Weights;
  terms: PartTerms;
  /** Parts of different groups never merge. */
  partGroup: Int32Array | null;
}

/** Nodes are the parts, then one for each merge. Merge i makes node `partCount + i` of these two. */
export interface Merges {
  small: Int32Array;
  large: Int32Array;
}

export function mergeParts(input: MergeInput): Merges {
  const partCount = input.partArea.length;
  const nodeCount = 2 * partCount;
  const area = new Float64Array(nodeCount);
  const center = new Float64Array(2 * nodeCount);
  area.set(input.partArea);
  center.set(input.partCenter);
  const totals = new Totals(input.terms, nodeCount);
  const neighbours = new Neighbours(input.edgePart, input.arcLength, nodeCount, input.partGroup);
  const scaled = scaleWeights(input, totals);
  const queue = new AreaQueue(area);
  for (let part = 0; part < partCount; part++) queue.push(part);

  const small = new Int32Array(partCount);
  const large = new Int32Array(partCount);
  let mergeCount = 0;
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    if (neighbours.isMerged(node)) continue;
    let nearest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let i = neighbours.find(node) - 1; i >= 0; i--) {
      const other = neighbours.found[i];
      const dx = center[2 * other] - center[2 * node];
      const dy = center[2 * other + 1] - center[2 * node + 1];
      const distance =
        scaled.area * area[other] +
        scaled.distance * Math.sqrt(dx * dx + dy * dy) +
        scaled.value * totals.difference(node, other) -
        scaled.boundary * neighbours.sharedLength[other];
      if (nearest < 0 || distance < least || (distance === least && other < nearest)) {
        least = distance;
        nearest = other;
      }
    }
    if (nearest < 0) continue;

    const parent = partCount + mergeCount;
    small[mergeCount] = node;
    large[mergeCount++] = nearest;
    area[parent] = area[node] + area[nearest];
    const pull = area[parent] > 0 ? area[node] / area[parent] : 0.5;
    for (let axis = 0; axis < 2; axis++) {
      const from = center[2 * nearest + axis];
      center[2 * parent + axis] = from + pull * (center[2 * node + axis] - from);
    }
    totals.merge(node, nearest, parent);
    neighbours.merge(node, nearest, parent);
    queue.push(parent);
  }
  return { small: small.slice(0, mergeCount), large: large.slice(0, mergeCount) };
}

/** Divides each weight by the whole map's maximum of its term. */
function scaleWeights({ box, weights, edgePart, arcLength, partArea }: MergeInput, totals: Totals): Weights {
  const perimeter = new Float64Array(partArea.length);
  for (let edge = 0; edge < edgePart.length; edge++) {
    if (edgePart[edge] >= 0) perimeter[edgePart[edge]] += arcLength[edge >> 1];
  }
  const width = box[2] - box[0];
  const height = box[3] - box[1];
  return {
    area: weights.area / (width * height || 1),
    distance: weights.distance / (Math.hypot(width, height) || 1),
    value: weights.value / (totals.range || 1),
    boundary: weights.boundary / (perimeter.reduce((most, length) => Math.max(most, length), 0) || 1),
  };
}
