import earcut from 'earcut';
import libtess from 'libtess';
import type { List } from './lists.js';
import { completeTriangles } from './remainder.js';

/** In square tolerances. Simplified rings often twist by less than this, which cannot be seen. */
export const ALLOWED_SPILL = 3;

/**
 * Appends the triangles of one area to `out`, as indexes into `xy`. Its rings end at `ringEnds`, and the
 * first is the shell. Returns the x and y of any new vertices, which are numbered after the others.
 */
export function triangulate(xy: Float32Array, ringEnds: Int32Array, out: List<Uint32Array>): number[] | null {
  const start = out.length;
  const corners = earcut(xy, ringEnds.subarray(0, -1));
  if (completeTriangles(xy, ringEnds, corners, out) <= ALLOWED_SPILL) return null;
  const added: number[] = [];
  const swept = sweep(xy, ringEnds, added);
  out.length = start;
  out.reserve(swept.length).set(swept, start);
  out.length += swept.length;
  return added;
}

/** Many times slower than earcut, but right for rings that cross. */
function sweep(xy: Float32Array, ringEnds: Int32Array, added: number[]): number[] {
  const corners: number[] = [];
  const sweeper = new libtess.GluTesselator();
  const { GLU_TESS_VERTEX, GLU_TESS_COMBINE, GLU_TESS_EDGE_FLAG, GLU_TESS_WINDING_RULE } = libtess.gluEnum;
  sweeper.gluTessCallback(GLU_TESS_VERTEX, (vertex: number) => corners.push(vertex));
  sweeper.gluTessCallback(GLU_TESS_COMBINE, ([x, y]: number[]) => (xy.length + added.push(x, y)) / 2 - 1);
  // Asking for edge flags is what makes it give plain triangles.
  sweeper.gluTessCallback(GLU_TESS_EDGE_FLAG, () => {});
  sweeper.gluTessProperty(GLU_TESS_WINDING_RULE, libtess.windingRule.GLU_TESS_WINDING_NONZERO);
  sweeper.gluTessNormal(0, 0, 1);
  sweeper.gluTessBeginPolygon(null);
  let vertex = 0;
  for (const end of ringEnds) {
    sweeper.gluTessBeginContour();
    for (; vertex < end; vertex++) sweeper.gluTessVertex([xy[2 * vertex], xy[2 * vertex + 1], 0], vertex);
    sweeper.gluTessEndContour();
  }
  sweeper.gluTessEndPolygon();
  return corners;
}
