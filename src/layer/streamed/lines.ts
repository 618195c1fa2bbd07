import { type Detail, originOf } from '../../mesh/detail.js';
import { List, Path } from '../../mesh/lists.js';
import { simplify } from '../../mesh/simplify.js';
import { addClipped, CONE_SHARE } from '../../regions/regions.js';

/** As `Regions.bordersIn`, for borders that were traced when the map was built. */
export function traceLines(lines: Float64Array[], detail: Detail): Float32Array {
  const [x, y] = originOf(detail);
  const [path, points, ends] = [
    new Path(),
    new List(new Float64Array(256)),
    new List(new Float32Array(4096)),
  ];
  for (const line of lines) {
    path.count = points.length = 0;
    for (let at = 0; at < line.length; at += 2)
      path.push((line[at] - x) / detail.tolerance, (line[at + 1] - y) / detail.tolerance, 0);
    simplify(path, CONE_SHARE, points);
    addClipped(points.view(), detail, ends);
  }
  return ends.view();
}
