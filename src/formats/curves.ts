/**
 * Curves as short straight edges. Neighbours walk a shared curve in opposite directions, and must get the very same
 * points, so each is worked out from the same one of its ends. All give their points from `start` to `end`.
 */
import type { Point } from '../base/box.js';

/** In steps of 2°, a circle loses 0.02% of its area. */
const step = Math.PI / 90;
const bezierSteps = 32;
const turn = 2 * Math.PI;

function isBackward(start: Point, end: Point): boolean {
  return (start[0] - end[0] || start[1] - end[1]) > 0;
}

/** If the ends are one point, it is a whole circle, and `middle` lies opposite. */
export function arcThrough(start: Point, middle: Point, end: Point): Point[] {
  if (isBackward(start, end)) return arcThrough(end, middle, start).reverse();
  const [x, y] = start;
  const [ax, ay, bx, by] = [middle[0] - x, middle[1] - y, end[0] - x, end[1] - y];
  if (bx === 0 && by === 0) return arcAround(start, [x + ax / 2, y + ay / 2], end, false);
  const cross = ax * by - ay * bx;
  const [a2, b2] = [ax * ax + ay * ay, bx * bx + by * by];
  if (!(Math.abs(cross) > 1e-9 * b2)) return [start, middle, end];
  const centre: Point = [x + (by * a2 - ay * b2) / (2 * cross), y + (ax * b2 - bx * a2) / (2 * cross)];
  return arcAround(start, centre, end, cross < 0);
}

export function arcAround(start: Point, centre: Point, end: Point, isClockwise: boolean): Point[] {
  if (isBackward(start, end)) return arcAround(end, centre, start, !isClockwise).reverse();
  const angleOf = ([x, y]: Point): number => Math.atan2(y - centre[1], x - centre[0]);
  const from = angleOf(start);
  // A whole circle is the same either way round.
  const sign = isClockwise && isBackward(end, start) ? -1 : 1;
  const sweep = (sign * (angleOf(end) - from) + turn) % turn || turn;
  const radius = Math.hypot(start[0] - centre[0], start[1] - centre[1]);
  const count = Math.max(2, Math.ceil(sweep / step));
  return between(start, end, count, (share) => {
    const angle = from + sign * sweep * share;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });
}

export function cubicBezier(start: Point, first: Point, second: Point, end: Point): Point[] {
  if (isBackward(start, end)) return cubicBezier(end, second, first, start).reverse();
  return between(start, end, bezierSteps, (t) => {
    const u = 1 - t;
    const along = (axis: number): number =>
      u ** 3 * start[axis] + 3 * u * t * (u * first[axis] + t * second[axis]) + t ** 3 * end[axis];
    return [along(0), along(1)];
  });
}

function between(start: Point, end: Point, count: number, pointAt: (share: number) => Point): Point[] {
  return [start, ...Array.from({ length: count - 1 }, (_, i) => pointAt((i + 1) / count)), end];
}
