/** Where the rings of one outline meet each other, by exact arithmetic. */
import RBush, { type BBox } from 'rbush';
import { orient2d } from 'robust-predicates';
import { boxOfVertices, type Point } from '../base/box.js';
import { EDGES_PER_RUN, EdgeTree } from './edge-tree.js';
import { flatten } from './geometry.js';
import { RingLocator } from './locator.js';
import { signedArea } from './ring.js';

interface IndexedRing extends BBox {
  ring: number;
  edges: EdgeTree;
  locator?: RingLocator;
}

export const pointKey = ([x, y]: Point): string => `${x} ${y}`;
const isSame = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];

/** 1 if p lies left of the line from a to b, -1 if right, and 0 if on it. */
function sideOf(a: Point, b: Point, p: Point): number {
  return -Math.sign(orient2d(a[0], a[1], b[0], b[1], p[0], p[1]));
}

/** For a point on the line through a and b. */
function isWithin(a: Point, b: Point, p: Point): boolean {
  const axis = a[0] === b[0] ? 1 : 0;
  return Math.min(a[axis], b[axis]) <= p[axis] && p[axis] <= Math.max(a[axis], b[axis]);
}

/** Takes closed rings in which no point repeats the one before. */
export class RingIndex {
  private readonly entries: IndexedRing[];
  private readonly tree?: RBush<IndexedRing>;

  constructor(private readonly rings: Point[][]) {
    this.entries = rings.map((points, ring) => {
      const coords = flatten([points]);
      const [minX, minY, maxX, maxY] = boxOfVertices(coords);
      return { minX, minY, maxX, maxY, ring, edges: new EdgeTree(coords) };
    });
    if (rings.length > 1) this.tree = new RBush<IndexedRing>().load(this.entries);
  }

  areaOf(ring: number): number {
    return signedArea(this.entries[ring].edges.coords);
  }

  /** The rings with a point wherever they touch, and those points. Null if edges cross or run together. */
  findTouches(): { rings: Point[][]; touches: Set<string> } | null {
    const { rings } = this;
    const touches = new Set<string>();
    const added = rings.map(() => new Map<number, Point[]>());
    const areApart = (one: number, i: number, other: number, j: number): boolean => {
      const a = rings[one][i];
      const b = rings[one][i + 1];
      const c = rings[other][j];
      const d = rings[other][j + 1];
      const sideC = sideOf(a, b, c);
      const sideD = sideOf(a, b, d);
      if (sideC * sideD > 0) return true;
      const areInTurn = one === other && (j - i === 1 || j - i === rings[one].length - 2);
      if (areInTurn && sideC !== sideD) return true;
      const sides = [sideOf(c, d, a), sideOf(c, d, b), sideC, sideD];
      if (!sides.includes(0)) return sides[0] === sides[1];
      const met = [a, b, c, d].filter(
        (p, k) => sides[k] === 0 && (k < 2 ? isWithin(c, d, p) : isWithin(a, b, p)),
      );
      if (met.some((point) => !isSame(point, met[0]))) return false;
      if (met.length === 0 || areInTurn) return true;
      touches.add(pointKey(met[0]));
      for (const [ring, edge] of [
        [one, i],
        [other, j],
      ]) {
        if (!added[ring].get(edge)?.push(met[0])) added[ring].set(edge, [met[0]]);
      }
      return true;
    };
    for (const one of this.entries) {
      for (const other of this.near(one)) {
        if (other.ring < one.ring) continue;
        if (!everyNearEdge(one.edges, other.edges, (i, j) => areApart(one.ring, i, other.ring, j)))
          return null;
      }
    }
    return { rings: rings.map((points, ring) => withPoints(points, added[ring])), touches };
  }

  /** The rings that hold a point. The answer for a ring through the point is arbitrary. */
  ringsAround(point: Point): Set<number> {
    const [x, y] = point;
    const around = new Set<number>();
    for (const entry of this.near({ minX: x, minY: y, maxX: x, maxY: y })) {
      entry.locator ??= new RingLocator(entry.edges.coords);
      if (entry.locator.locate(x, y) > 0) around.add(entry.ring);
    }
    return around;
  }

  private near(box: BBox): IndexedRing[] {
    return this.tree?.search(box) ?? this.entries;
  }
}

/** Tests the edges whose boxes meet, but not two in a row that carry on in one direction. */
function everyNearEdge(one: EdgeTree, other: EdgeTree, test: (i: number, j: number) => boolean): boolean {
  const p = one.coords;
  const q = other.coords;
  return one.everyPair(other, (first, otherFirst) => {
    const end = Math.min(first + 2 * EDGES_PER_RUN, p.length);
    const otherEnd = Math.min(otherFirst + 2 * EDGES_PER_RUN, q.length);
    for (let a = first; a < end; a += 2) {
      const b = a + 2 < p.length ? a + 2 : 0;
      const left = Math.min(p[a], p[b]);
      const right = Math.max(p[a], p[b]);
      const bottom = Math.min(p[a + 1], p[b + 1]);
      const top = Math.max(p[a + 1], p[b + 1]);
      for (let c = p === q ? Math.max(otherFirst, a + 2) : otherFirst; c < otherEnd; c += 2) {
        const d = c + 2 < q.length ? c + 2 : 0;
        if (p === q && c === b) {
          if ((p[b] - p[a]) * (q[d] - q[c]) + (p[b + 1] - p[a + 1]) * (q[d + 1] - q[c + 1]) > 0) continue;
        } else if (
          // Bits, since separate comparisons would be mispredicted half the time.
          (+(q[c] < left) & +(q[d] < left)) |
          (+(q[c] > right) & +(q[d] > right)) |
          (+(q[c + 1] < bottom) & +(q[d + 1] < bottom)) |
          (+(q[c + 1] > top) & +(q[d + 1] > top))
        )
          continue;
        if (!test(a / 2, c / 2)) return false;
      }
    }
    return true;
  });
}

function withPoints(ring: Point[], added: Map<number, Point[]>): Point[] {
  if (added.size === 0) return ring;
  const points = ring.flatMap((start, edge) => {
    const distance = ([x, y]: Point): number => Math.abs(x - start[0]) + Math.abs(y - start[1]);
    return [start, ...(added.get(edge) ?? []).sort((p, q) => distance(p) - distance(q))];
  });
  return withoutRepeats(points);
}

export function withoutRepeats(ring: Point[]): Point[] {
  const isNew = (point: Point, i: number): boolean => i === 0 || !isSame(point, ring[i - 1]);
  return ring.every(isNew) ? ring : ring.filter(isNew);
}
