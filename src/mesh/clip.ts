import type { Box } from '../base/box.js';
import type { Path } from './lists.js';

/** The tag of a segment that the clip laid along the box. */
export const UNTAGGED = -1;

/** Clips the ring at the end of a path, from point `start` on, by Sutherland and Hodgman's method. */
export function clipRing(path: Path, start: number, box: Box, spare: Path): void {
  for (let axis = 0; axis < 2; axis++) {
    spare.count = 0;
    clipSide(path, start, spare, axis, box[axis], 1);
    path.count = start;
    clipSide(spare, 0, path, axis, box[axis + 2], -1);
  }
}

function clipSide(from: Path, start: number, to: Path, axis: number, limit: number, inward: number): void {
  const { xy, tags, count } = from;
  for (let point = start; point < count; point++) {
    const next = point + 1 === count ? start : point + 1;
    const isInside = (xy[2 * point + axis] - limit) * inward >= 0;
    if (isInside) to.push(xy[2 * point], xy[2 * point + 1], tags[point]);
    if (isInside === (xy[2 * next + axis] - limit) * inward >= 0) continue;
    // Measured from the inner end, so that the neighbour, which walks the other way, gets the same point.
    const inner = 2 * (isInside ? point : next);
    const outer = 2 * (isInside ? next : point);
    const share = (limit - xy[inner + axis]) / (xy[outer + axis] - xy[inner + axis]);
    const along = xy[inner + 1 - axis] + share * (xy[outer + 1 - axis] - xy[inner + 1 - axis]);
    to.push(axis ? along : limit, axis ? limit : along, isInside ? UNTAGGED : tags[point]);
  }
}
