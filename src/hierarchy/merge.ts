/** The merge order of McNabb, Laramee and Fry (2018): the smallest area joins the neighbour that a rule prefers. */
import { AlikeRule } from './alike.js';
import { CompactRule } from './compact.js';
import { Neighbours } from './neighbours.js';
import { AreaQueue } from './queue.js';
import { type MergeInput, Places } from './rule.js';

/** Nodes are the parts, then one for each merge. Merge i makes node `partCount + i` of these two. */
export interface Merges {
  small: Int32Array;
  large: Int32Array;
}

export function mergeParts(input: MergeInput): Merges {
  const partCount = input.partArea.length;
  const places = new Places(input);
  const rule = input.merge === 'alike' ? new AlikeRule(input, places) : new CompactRule(input, places);
  const neighbours = new Neighbours(input.edgePart, input.arcLength, 2 * partCount, input.partGroup);
  const queue = new AreaQueue(places.area, partCount);

  const small = new Int32Array(partCount);
  const large = new Int32Array(partCount);
  let mergeCount = 0;
  for (let node = queue.pop(); node >= 0; node = queue.pop()) {
    if (neighbours.isMerged(node)) continue;
    let best = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let i = neighbours.find(node) - 1; i >= 0; i--) {
      const other = neighbours.found[i];
      const cost = rule.cost(node, other, neighbours.sharedLength[other]);
      if (best < 0 || cost < least || (cost === least && other < best)) {
        least = cost;
        best = other;
      }
    }
    if (best < 0) continue;

    const parent = partCount + mergeCount;
    small[mergeCount] = node;
    large[mergeCount++] = best;
    places.merge(node, best, parent, neighbours.sharedLength[best]);
    rule.merge(node, best, parent);
    neighbours.merge(node, best, parent);
    queue.push(parent);
  }
  return { small: small.slice(0, mergeCount), large: large.slice(0, mergeCount) };
}
