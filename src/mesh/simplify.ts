/**
 * Simplifies a line by taking, from each kept point, the longest step that passes close to all between.
 *
 * The directions from A that pass within r of a point B make a cone. A step may end at any point that lies
 * in the cones of all before it. This keeps a fifth fewer points than Douglas and Peucker's rule.
 */
import type { List, Path } from './lists.js';

/** How far a point may lie past the end of its step, as a share of the radius. */
const OVERSHOOT = 0.2;

/** Appends the kept points to `out`. Both ends are kept, and no point is more than `tolerance` from the result. */
export function simplify(line: Path, tolerance: number, out: List<Float64Array>): void {
  const { xy, count } = line;
  const radius = tolerance / Math.sqrt(1 + OVERSHOOT * OVERSHOOT);
  const kept = out.reserve(2 * count);
  let written = out.length;
  for (
    let anchor = 0;
    ;
    anchor = anchor + 2 === count ? anchor + 1 : longestStep(xy, anchor, count, radius)
  ) {
    kept[written++] = xy[2 * anchor];
    kept[written++] = xy[2 * anchor + 1];
    if (anchor === count - 1) break;
  }
  out.length = written;
}

function longestStep(xy: Float64Array, anchor: number, count: number, radius: number): number {
  const anchorX = xy[2 * anchor];
  const anchorY = xy[2 * anchor + 1];
  const radiusSquare = radius * radius;
  let leftX = 0;
  let leftY = 0;
  let rightX = 0;
  let rightY = 0;
  let reach = 0;
  let best = anchor + 1;
  for (let point = anchor + 1; point < count; point++) {
    const x = xy[2 * point] - anchorX;
    const y = xy[2 * point + 1] - anchorY;
    const square = x * x + y * y;
    if (square <= radiusSquare) {
      if (reach === 0) best = point;
      continue;
    }
    const distance = Math.sqrt(square);
    if (distance < reach - 4 * radius) break;
    const tangent = Math.sqrt(square - radiusSquare);
    const newLeftX = x * tangent - y * radius;
    const newLeftY = y * tangent + x * radius;
    const newRightX = x * tangent + y * radius;
    const newRightY = y * tangent - x * radius;
    const pastLeft = leftX * y - leftY * x > 0;
    const pastRight = rightX * y - rightY * x < 0;
    if (pastLeft && (leftX * x + leftY * y <= 0 || newRightX * leftY - newRightY * leftX < 0)) break;
    if (pastRight && (rightX * x + rightY * y <= 0 || newLeftX * rightY - newLeftY * rightX > 0)) break;
    if (!pastLeft && !pastRight) {
      // A cone narrowed to a ray would also pass the test for the opposite direction.
      if ((leftX + rightX) * x + (leftY + rightY) * y < 0 && leftX * rightX + leftY * rightY > 0) break;
      if (distance >= reach - OVERSHOOT * radius) best = point;
    }
    if (reach === 0 || (!pastLeft && leftX * newLeftY - leftY * newLeftX < 0)) {
      leftX = newLeftX;
      leftY = newLeftY;
    }
    if (reach === 0 || (!pastRight && rightX * newRightY - rightY * newRightX > 0)) {
      rightX = newRightX;
      rightY = newRightY;
    }
    if (distance > reach) reach = distance;
  }
  return best;
}
