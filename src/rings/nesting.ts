/**
 * Sorts rings into shells and holes by containment. A ring's parent is the smallest ring around it;
 * rings at an even depth are shells and the others are holes. Files get winding wrong too often for it
 * to decide, so it only settles doubts: rings that overlap in part, and rings that coincide.
 */

import RBush, { type BBox } from 'rbush';
import { boxOfVertices } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { RingLocator } from './locator.js';
import type { RingSpan } from './ring.js';

interface NestedRing extends BBox {
  ring: RingSpan;
  /** Its place in descending order of size. */
  rank: number;
  depth: number;
  parent?: NestedRing;
  holes: RingSpan[];
  repeated: boolean;
  locator?: RingLocator;
}

/** Up to here, running through a flat array of boxes is quicker than building a tree of them. */
const ringsWorthATree = 2000;
/** Steps of search after which rings count as hopelessly tangled: a few seconds' worth. */
const workLimit = 1e9;
const workPerCandidate = 100;

export interface Nesting<Span> {
  /** Each a shell and then its holes. A ring that is given twice counts once. */
  parts: Span[][];
  /** Shells that were wound as holes. */
  orphans: number;
}

/** With `trustWinding`, as for outlines made here, every counter-clockwise ring is a shell. */
export function nestRings<Span extends RingSpan>(
  coords: Float64Array,
  rings: Span[],
  { trustWinding = false } = {},
): Nesting<Span> {
  const nodes = rings.map((ring): NestedRing => {
    const [minX, minY, maxX, maxY] = boxOfVertices(coords, ring.start / 2, ring.end / 2);
    return {
      minX,
      minY,
      maxX,
      maxY,
      ring,
      rank: 0,
      depth: 0,
      parent: undefined,
      holes: [],
      repeated: false,
      locator: undefined,
    };
  });
  const bySize = [...nodes].sort((a, b) => Math.abs(b.ring.area) - Math.abs(a.ring.area));
  for (const [rank, node] of bySize.entries()) node.rank = rank;
  const largerAround = nodes.length > ringsWorthATree ? treeSearch(bySize) : flatSearch(bySize);

  let work = 0;
  for (const node of bySize) {
    if (trustWinding && node.ring.area > 0) continue;
    const candidates = largerAround(node.rank, (node.minX + node.maxX) / 2, (node.minY + node.maxY) / 2);
    work += candidates.length * workPerCandidate;
    for (const other of candidates) {
      if (other.repeated || (trustWinding && other.depth > 0)) continue;
      other.locator ??= new RingLocator(coords.subarray(other.ring.start, other.ring.end));
      other.locator.work = 0;
      const relation = relate(coords, node, other, other.locator);
      work += other.locator.work;
      if (relation === 'apart') continue;
      // An island that fills its lake runs against it; anything else that coincides is a copy.
      node.repeated = relation === 'same' && (sameWinding(node, other) || other.depth === 0);
      node.parent = other;
      node.depth = other.depth + 1;
      checkLimit('ringDepth', node.depth, 'A feature');
      break;
    }
    if (work > workLimit) {
      throw new AmalgamapError(
        'too-large',
        'A feature has too many overlapping rings to tell its holes. Split multi-part features into single parts.',
      );
    }
  }

  const kept = nodes.filter((node) => !node.repeated);
  for (const node of kept) if (node.depth % 2 === 1) node.parent?.holes.push(node.ring);
  return {
    parts: kept.filter((node) => node.depth % 2 === 0).map((node) => [node.ring, ...node.holes] as Span[]),
    orphans: bySize[0].ring.isLoop
      ? 0
      : kept.filter((node) => node.depth === 0 && !node.ring.isLoop && !sameWinding(node, bySize[0])).length,
  };
}

/** The rings that come before `rank` and whose boxes hold the point, smallest first. */
type SurroundSearch = (rank: number, x: number, y: number) => NestedRing[];

function treeSearch(bySize: NestedRing[]): SurroundSearch {
  const tree = new RBush<NestedRing>().load(bySize);
  return (rank, x, y) =>
    tree
      .search({ minX: x, minY: y, maxX: x, maxY: y })
      .filter((other) => other.rank < rank)
      .sort((a, b) => b.rank - a.rank);
}

function flatSearch(bySize: NestedRing[]): SurroundSearch {
  const boxes = new Float64Array(4 * bySize.length);
  for (const { rank, minX, minY, maxX, maxY } of bySize) boxes.set([minX, maxX, minY, maxY], 4 * rank);
  return (rank, x, y) => {
    const found: NestedRing[] = [];
    for (let at = 4 * rank - 4; at >= 0; at -= 4) {
      // One product for each axis, since separate comparisons would be mispredicted half the time.
      if ((x - boxes[at]) * (x - boxes[at + 1]) <= 0 && (y - boxes[at + 2]) * (y - boxes[at + 3]) <= 0)
        found.push(bySize[at / 4]);
    }
    return found;
  };
}

function sameWinding(a: NestedRing, b: NestedRing): boolean {
  return a.ring.area > 0 === b.ring.area > 0;
}

/** A ring wound as a hole is inside if most of it is. One wound like its surround must be wholly inside. */
function relate(
  coords: Float64Array,
  inner: NestedRing,
  outer: NestedRing,
  locator: RingLocator,
): 'inside' | 'apart' | 'same' {
  const strict = sameWinding(inner, outer);
  const { start, end, area } = inner.ring;
  const stride = 2 * Math.ceil((end - start) / 2 / (strict ? 64 : 7));
  let votes = 0;
  for (let i = start; i < end && Math.abs(votes) < (strict ? 64 : 2); i += stride) {
    const side = locator.locate(coords[i], coords[i + 1]);
    if (side < 0 && strict) return 'apart';
    votes += side;
  }
  if (votes === 0 && Math.abs(area / outer.ring.area) > 1 - 1e-9) {
    const sameBox =
      inner.minX === outer.minX &&
      inner.maxX === outer.maxX &&
      inner.minY === outer.minY &&
      inner.maxY === outer.maxY;
    if (sameBox) return 'same';
  }
  // Corners that all touch the outer ring say nothing, but the middles of the edges do.
  for (let i = start; i < end && votes === 0; i += 2) {
    const j = i + 2 < end ? i + 2 : start;
    votes = locator.locate((coords[i] + coords[j]) / 2, (coords[i + 1] + coords[j + 1]) / 2);
  }
  return votes > 0 ? 'inside' : 'apart';
}
