/** The two passes that every vertex goes through. They leave their findings in one reused object. */

export interface RingScan {
  /** Where the cleaned ring ends. */
  end: number;
  badPoints: number;
  /** Signed, and 0 if it is within rounding of 0. */
  area: number;
  /** Half turns made by the direction of travel: 2 or -2 for a ring that does not cross itself. */
  halfTurns: number;
  /** The greatest change of x along an edge. */
  widestStep: number;
}

/** No map reaches this far. Shapefiles write "no data" as -1e38 or less. */
const farthest = 1e15;

/** Drops, in place, points that are not finite, that repeat the one before, or that close the ring. */
export function dropNeedlessPoints(coords: Float64Array, start: number, end: number, scan: RingScan): void {
  let to = start;
  let badPoints = 0;
  for (let from = start, lastX = Number.NaN, lastY = Number.NaN; from < end; from += 2) {
    const x = coords[from];
    const y = coords[from + 1];
    if (!(Math.abs(x) + Math.abs(y) < farthest)) {
      badPoints++;
    } else if (x !== lastX || y !== lastY) {
      // Adding 0 turns -0 into 0, so that equal points have equal bits.
      coords[to++] = x + 0;
      coords[to++] = y + 0;
      lastX = x;
      lastY = y;
    }
  }
  const isClosed = to > start + 2 && coords[to - 2] === coords[start] && coords[to - 1] === coords[start + 1];
  scan.end = isClosed ? to - 2 : to;
  scan.badPoints = badPoints;
}

/** For a ring of at least three points. The area is by the shoelace formula, about the first point. */
export function measureRing(coords: Float64Array, start: number, end: number, scan: RingScan): void {
  const originX = coords[start];
  const originY = coords[start + 1];
  let x = coords[end - 2];
  let y = coords[end - 1];
  let lastDx = x - coords[end - 4];
  let lastDy = y - coords[end - 3];
  let wasRising = lastDy > 0 || (lastDy === 0 && lastDx > 0);
  let twiceArea = 0;
  let length = 0;
  let halfTurns = 0;
  let widestStep = 0;
  for (let i = start; i < end; i += 2) {
    const dx = coords[i] - x;
    const dy = coords[i + 1] - y;
    twiceArea += (x - originX) * dy - (y - originY) * dx;
    length += Math.abs(dx) + Math.abs(dy);
    if (Math.abs(dx) > widestStep) widestStep = Math.abs(dx);
    const isRising = dy > 0 || (dy === 0 && dx > 0);
    if (isRising !== wasRising) halfTurns += Math.sign(lastDx * dy - lastDy * dx);
    wasRising = isRising;
    lastDx = dx;
    lastDy = dy;
    x = coords[i];
    y = coords[i + 1];
  }
  const rounding = Number.EPSILON * length * (Math.abs(originX) + Math.abs(originY) + length);
  scan.area = Math.abs(twiceArea) > rounding ? twiceArea / 2 : 0;
  scan.halfTurns = halfTurns;
  scan.widestStep = widestStep;
}
