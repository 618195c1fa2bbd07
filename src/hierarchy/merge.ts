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

/**
 * Meanwhile an area is named by its seat: a part sits at its own index, and a union takes the seat of its larger side.
 * So areas that are close on the map stay close in memory, which node numbers would not.
 */
export function mergeParts(input: MergeInput): Merges {
  const partCount = input.partArea.length;
  const places = new Places(input);
  const rule = input.merge === 'alike' ? new AlikeRule(input, places) : new CompactRule(input, places);
  const neighbours = new Neighbours(input);
  const queue = new AreaQueue(input.partArea);
  const seatOf = new Int32Array(2 * partCount);
  const nodeAt = new Int32Array(partCount);
  for (let part = 0; part < partCount; part++) seatOf[part] = nodeAt[part] = part;

  const small = new Int32Array(partCount);
  const large = new Int32Array(partCount);
  const { found, sharedLength } = neighbours;
  let mergeCount = 0;
  for (let node = queue.pop(); node >= 0; node = queue.pop()) {
    const seat = seatOf[node];
    if (nodeAt[seat] !== node) continue;
    let best = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let at = neighbours.find(seat) - 1; at >= 0; at--) {
      const cost = rule.cost(seat, found[at], sharedLength[at]);
      if (best < 0 || cost < least || (cost === least && nodeAt[found[at]] < nodeAt[found[best]])) {
        least = cost;
        best = at;
      }
    }
    if (best < 0) continue;

    const other = found[best];
    const parent = partCount + mergeCount;
    small[mergeCount] = node;
    large[mergeCount++] = nodeAt[other];
    nodeAt[other] = parent;
    seatOf[parent] = other;
    places.merge(seat, other, sharedLength[best]);
    rule.merge(seat, other);
    neighbours.merge(seat, other);
    queue.push(parent, places.area[other]);
  }
  return { small: small.slice(0, mergeCount), large: large.slice(0, mergeCount) };
}
