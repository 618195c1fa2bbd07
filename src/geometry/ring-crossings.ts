/**
 * Splits a ring that crosses itself into loops that do not. At each crossing the two strands swap their
 * ways out, so a bow tie falls into its two wings, and a curl into an outline and a loop inside it.
 */

import { signedArea } from './ring.js';

/** A smaller curl, as simplification leaves them, changes neither area nor picture, and would only add a part. */
const leastLoopShare = 0.001;
/** Past these, the ring is a scribble. */
const pairsPerEdge = 500;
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
  const areas = loops.map((loop) => Math.abs(signedArea(loop, 0, loop.length))).sort((a, b) => b - a);
  return areas[1] > areas[0] * leastLoopShare ? loops : undefined;
}

/** Compares every pair of edges, which is quicker than sorting them for a small ring. */
export function hasCrossing(coords: Float64Array, start: number, end: number): boolean {
  for (let a = start; a + 4 < end; a += 2) {
    let before = side(coords, a, a + 2, a + 4);
    for (let c = a + 4; c < end; c += 2) {
      const d = c + 2 < end ? c + 2 : start;
      const after = side(coords, a, a + 2, d);
      if (before * after < 0 && side(coords, c, d, a) * side(coords, c, d, a + 2) < 0) return true;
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

/** The points at which other edges meet each edge, by the index of its first x. Sweeps from left to right. */
function findCuts(points: Float64Array): Map<number, Cut[]> | undefined {
  const next = (a: number): number => (a + 2) % points.length;
  const extreme = (pick: typeof Math.min, axis: number): Float64Array =>
    new Float64Array(points.length / 2).map((_, edge) =>
      pick(points[2 * edge + axis], points[next(2 * edge) + axis]),
    );
  const [left, right, bottom, top] = [
    extreme(Math.min, 0),
    extreme(Math.max, 0),
    extreme(Math.min, 1),
    extreme(Math.max, 1),
  ];
  const edges = new Uint32Array(left.length).map((_, edge) => edge).sort((a, b) => left[a] - left[b]);
  const cuts = new Map<number, Cut[]>();
  let pairsLeft = pairsPerEdge * edges.length;
  let cutsLeft = cutsPerEdge * edges.length + 1000;

  for (let i = 0; i < edges.length; i++) {
    const one = edges[i];
    for (let j = i + 1; j < edges.length && left[edges[j]] <= right[one]; j++) {
      if (--pairsLeft < 0 || cutsLeft < 0) return undefined;
      const other = edges[j];
      if (bottom[other] > top[one] || top[other] < bottom[one]) continue;
      const [a, b, c, d] = [2 * one, next(2 * one), 2 * other, next(2 * other)];
      const cut = b === c || d === a ? undefined : meeting(points, a, b, c, d);
      if (!cut) continue;
      cutsLeft--;
      for (const edge of [a, c]) {
        if (!cuts.get(edge)?.push(cut)) cuts.set(edge, [cut]);
      }
    }
  }
  return cuts;
}

function meeting(points: Float64Array, a: number, b: number, c: number, d: number): Cut | undefined {
  const sides = [side(points, c, d, a), side(points, c, d, b), side(points, a, b, c), side(points, a, b, d)];
  if (sides[0] * sides[1] > 0 || sides[2] * sides[3] > 0 || sides[0] === sides[1]) return undefined;
  const touching = [a, b, c, d][sides.indexOf(0)];
  if (touching !== undefined) return [points[touching], points[touching + 1]];
  const t = sides[0] / (sides[0] - sides[1]);
  return [points[a] + t * (points[b] - points[a]), points[a + 1] + t * (points[b + 1] - points[a + 1])];
}

function traceLoops(points: Float64Array, cuts: Map<number, Cut[]>): Float64Array[] {
  const path: number[] = [];
  const visits = new Map<string, number[]>();
  for (let a = 0; a < points.length; a += 2) {
    const b = (a + 2) % points.length;
    const distance = ([x, y]: Cut): number => Math.abs(x - points[a]) + Math.abs(y - points[a + 1]);
    path.push(points[a], points[a + 1]);
    for (const [x, y] of cuts.get(a)?.sort((p, q) => distance(p) - distance(q)) ?? []) {
      const atEnd = x === points[b] && y === points[b + 1];
      if (!atEnd && (x !== path.at(-2) || y !== path.at(-1))) path.push(x, y);
      const node = atEnd ? b && path.length / 2 : path.length / 2 - 1;
      const nodes = visits.get(`${x} ${y}`) ?? [];
      if (nodes.at(-1) !== node && nodes[0] !== node) nodes.push(node);
      visits.set(`${x} ${y}`, nodes);
    }
  }

  const next = new Int32Array(path.length / 2).map((_, node, all) => (node + 1) % all.length);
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
    if (loop.length >= 6) loops.push(Float64Array.from(loop));
  }
  return loops;
}
