/**
 * Splits a ring that crosses itself into loops that do not. At each crossing the two strands swap their
 * ways out, so a bow tie falls into its two wings, and a curl into an outline and a loop inside it.
 */

import { EDGES_PER_RUN, EdgeTree } from './edge-tree.js';
import { signedArea } from './ring.js';

/** A smaller curl, as simplification leaves them, changes neither area nor picture, and would only add a part. */
const leastLoopShare = 0.001;
/** Past these, the ring is a scribble. */
const pairsPerEdge = 1000;
const cutsPerEdge = 2;

type Cut = [x: number, y: number];

/** The coordinates of each loop; nothing if the ring is best left whole; or 'tangled' if it is beyond repair. */
export function splitAtCrossings(
  coords: Float64Array,
  start: number,
  end: number,
): Float64Array[] | 'tangled' | undefined {
  const points = coords.subarray(start, end);
  const cuts = findCuts(points);
  if (!cuts) return 'tangled';
  if (cuts.size === 0) return undefined;
  const loops = traceLoops(points, cuts);
  const areas = loops.map((loop) => Math.abs(signedArea(loop))).sort((a, b) => b - a);
  return areas[1] > areas[0] * leastLoopShare ? loops : undefined;
}

/** Compares every pair of edges, which is quicker than sorting them for a small ring. */
export function hasCrossing(coords: Float64Array, start: number, end: number): boolean {
  for (let a = start; a + 4 < end; a += 2) {
    let before = side(coords, a, a + 2, a + 4);
    for (let c = a + 4; c < end; c += 2) {
      const d = c + 2 < end ? c + 2 : start;
      const after = side(coords, a, a + 2, d);
      const crosses = before * after < 0 && side(coords, c, d, a) * side(coords, c, d, a + 2) < 0;
      if (crosses && !areApart(coords, a, a + 2, c, d)) return true;
      before = after;
    }
  }
  return false;
}

/** Positive if point p lies left of the line from a to b. */
function side(points: Float64Array, a: number, b: number, p: number): number {
  return (
    (points[b] - points[a]) * (points[p + 1] - points[a + 1]) -
    (points[b + 1] - points[a + 1]) * (points[p] - points[a])
  );
}

/** By their boxes. Rounding makes `side` meaningless for two edges along one straight line. */
function areApart(points: Float64Array, a: number, b: number, c: number, d: number): boolean {
  return [0, 1].some(
    (k) =>
      Math.max(points[a + k], points[b + k]) < Math.min(points[c + k], points[d + k]) ||
      Math.min(points[a + k], points[b + k]) > Math.max(points[c + k], points[d + k]),
  );
}

/** The points at which other edges meet each edge, by the index of its first x. */
function findCuts(points: Float64Array): Map<number, Cut[]> | undefined {
  const edgeCount = points.length / 2;
  const cuts = new Map<number, Cut[]>();
  let pairsLeft = pairsPerEdge * edgeCount;
  let cutsLeft = cutsPerEdge * edgeCount + 1000;

  function compareRuns(one: number, other: number): boolean {
    pairsLeft -= EDGES_PER_RUN ** 2;
    const otherEnd = Math.min(other + 2 * EDGES_PER_RUN, points.length);
    for (let a = one; a < one + 2 * EDGES_PER_RUN; a += 2) {
      for (let c = Math.max(other, a + 4); c < otherEnd; c += 2) {
        const d = (c + 2) % points.length;
        const cut = d === a ? undefined : meeting(points, a, a + 2, c, d);
        if (!cut) continue;
        cutsLeft--;
        for (const edge of [a, c]) {
          if (!cuts.get(edge)?.push(cut)) cuts.set(edge, [cut]);
        }
      }
    }
    return pairsLeft >= 0 && cutsLeft >= 0;
  }

  const tree = new EdgeTree(points);
  return tree.everyPair(tree, compareRuns) ? cuts : undefined;
}

function meeting(points: Float64Array, a: number, b: number, c: number, d: number): Cut | undefined {
  const sideA = side(points, c, d, a);
  const sideB = side(points, c, d, b);
  if (sideA * sideB > 0 || sideA === sideB) return undefined;
  if (areApart(points, a, b, c, d)) return undefined;
  const sides = [sideA, sideB, side(points, a, b, c), side(points, a, b, d)];
  if (sides[2] * sides[3] > 0) return undefined;
  const touching = [a, b, c, d][sides.indexOf(0)];
  if (touching !== undefined) return [points[touching], points[touching + 1]];
  const t = sideA / (sideA - sideB);
  return [points[a] + t * (points[b] - points[a]), points[a + 1] + t * (points[b + 1] - points[a + 1])];
}

function traceLoops(points: Float64Array, cuts: Map<number, Cut[]>): Float64Array[] {
  const path: number[] = [];
  const visits = new Map<string, number[]>();
  for (let a = 0; a < points.length; a += 2) {
    path.push(points[a], points[a + 1]);
    const edgeCuts = cuts.get(a);
    if (!edgeCuts) continue;
    const b = (a + 2) % points.length;
    const [fromX, fromY] = path.slice(-2);
    const distance = ([x, y]: Cut): number => Math.abs(x - fromX) + Math.abs(y - fromY);
    for (const [x, y] of edgeCuts.sort((p, q) => distance(p) - distance(q))) {
      const atEnd = x === points[b] && y === points[b + 1];
      if (!atEnd && (x !== path.at(-2) || y !== path.at(-1))) path.push(x, y);
      const node = atEnd ? b && path.length / 2 : path.length / 2 - 1;
      const nodes = visits.get(`${x} ${y}`) ?? [];
      if (nodes.at(-1) !== node && nodes[0] !== node) nodes.push(node);
      visits.set(`${x} ${y}`, nodes);
    }
  }

  const next = new Int32Array(path.length / 2);
  for (let node = 1; node < next.length; node++) next[node - 1] = node;
  for (const nodes of visits.values()) {
    const exits = nodes.map((node) => next[node]);
    for (const [i, node] of nodes.entries()) next[node] = exits.at(i - 1) as number;
  }
  const loops: Float64Array[] = [];
  for (let first = 0; first < next.length; first++) {
    const loop: number[] = [];
    for (let node = first; next[node] >= 0; ) {
      loop.push(path[2 * node], path[2 * node + 1]);
      const following = next[node];
      next[node] = -1;
      node = following;
    }
    if (loop.length >= 6) loops.push(new Float64Array(loop));
  }
  return loops;
}
