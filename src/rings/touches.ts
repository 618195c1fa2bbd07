/** Where the rings of one outline meet each other, by exact arithmetic. */
import RBush, { type BBox } from 'rbush';
import { orient2d } from 'robust-predicates';
import type { Point } from '../base/box.js';

/** The edges of one ring that start at the points from `first` up to `end`. */
interface Run extends BBox {
  ring: number;
  first: number;
  end: number;
}

const RUN_LENGTH = 8;

export const keyOf = ([x, y]: Point): string => `${x} ${y}`;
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
  private readonly runs: Run[] = [];
  private readonly tree = new RBush<Run>();

  constructor(private readonly rings: Point[][]) {
    rings.forEach((points, ring) => {
      for (let first = 0; first + 1 < points.length; first += RUN_LENGTH) {
        const end = Math.min(first + RUN_LENGTH, points.length - 1);
        const [x, y] = points[first];
        const run = { ring, first, end, minX: x, minY: y, maxX: x, maxY: y };
        for (let i = first + 1; i <= end; i++) {
          run.minX = Math.min(run.minX, points[i][0]);
          run.minY = Math.min(run.minY, points[i][1]);
          run.maxX = Math.max(run.maxX, points[i][0]);
          run.maxY = Math.max(run.maxY, points[i][1]);
        }
        this.runs.push(run);
      }
    });
    this.tree.load(this.runs);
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
      touches.add(keyOf(met[0]));
      for (const [ring, edge] of [
        [one, i],
        [other, j],
      ]) {
        if (!added[ring].get(edge)?.push(met[0])) added[ring].set(edge, [met[0]]);
      }
      return true;
    };
    for (const run of this.runs) {
      for (const other of this.tree.search(run)) {
        if ((other.ring - run.ring || other.first - run.first) < 0) continue;
        for (let i = run.first; i < run.end; i++) {
          for (let j = other === run ? i + 1 : other.first; j < other.end; j++) {
            if (!areApart(run.ring, i, other.ring, j)) return null;
          }
        }
      }
    }
    return { rings: rings.map((points, ring) => withPoints(points, added[ring])), touches };
  }

  /** The rings that hold a point. The answer for a ring through the point is arbitrary. */
  ringsAround(point: Point): Set<number> {
    const [x, y] = point;
    const around = new Set<number>();
    for (const { ring, first, end } of this.tree.search({ minX: x, minY: y, maxX: Infinity, maxY: y })) {
      for (let i = first; i < end; i++) {
        const [a, b] = [this.rings[ring][i], this.rings[ring][i + 1]];
        const isCrossed = a[1] > y !== b[1] > y && sideOf(a, b, point) === (b[1] > y ? 1 : -1);
        if (isCrossed && !around.delete(ring)) around.add(ring);
      }
    }
    return around;
  }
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
  return ring.filter((point, i) => i === 0 || !isSame(point, ring[i - 1]));
}
