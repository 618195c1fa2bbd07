import earcut from 'earcut';
import libtess from 'libtess';
import { areaOfRing, type List } from './lists.js';

/** In square tolerances. Simplified rings often twist by less than this, which cannot be seen. */
export const ALLOWED_SPILL = 3;

/**
 * Appends the triangles of one area to `out`, as indexes into `xy`. Its rings end at `ringEnds`, and the
 * first is the shell. Returns the x and y of any new vertices, which are numbered after the others.
 */
export function triangulate(xy: Float32Array, ringEnds: Int32Array, out: List<Uint32Array>): number[] | null {
  const holeStarts: number[] = [];
  let area = Math.abs(areaOfRing(xy, 0, ringEnds[0]));
  for (let ring = 1; ring < ringEnds.length; ring++) {
    holeStarts.push(ringEnds[ring - 1]);
    area -= Math.abs(areaOfRing(xy, ringEnds[ring - 1], ringEnds[ring]));
  }
  let corners = earcut(xy, holeStarts);
  let added: number[] | null = null;
  if (Math.abs(areaOfTriangles(xy, corners) - area) > ALLOWED_SPILL) {
    added = [];
    corners = sweep(xy, ringEnds, added);
  }
  out.reserve(corners.length).set(corners, out.length);
  out.length += corners.length;
  return added;
}

function areaOfTriangles(xy: Float32Array, corners: number[]): number {
  let sum = 0;
  for (let i = 0; i < corners.length; i += 3) {
    const a = 2 * corners[i];
    const b = 2 * corners[i + 1];
    const c = 2 * corners[i + 2];
    sum += Math.abs((xy[b] - xy[a]) * (xy[c + 1] - xy[a + 1]) - (xy[c] - xy[a]) * (xy[b + 1] - xy[a + 1]));
  }
  return sum / 2;
}

/** Many times slower than earcut, but right for rings that cross: it fills by the even-odd rule. */
function sweep(xy: Float32Array, ringEnds: Int32Array, added: number[]): number[] {
  const corners: number[] = [];
  const sweeper = new libtess.GluTesselator();
  const { GLU_TESS_VERTEX, GLU_TESS_COMBINE, GLU_TESS_EDGE_FLAG } = libtess.gluEnum;
  sweeper.gluTessCallback(GLU_TESS_VERTEX, (vertex: number) => corners.push(vertex));
  sweeper.gluTessCallback(GLU_TESS_COMBINE, ([x, y]: number[]) => (xy.length + added.push(x, y)) / 2 - 1);
  // Asking for edge flags is what makes it give plain triangles.
  sweeper.gluTessCallback(GLU_TESS_EDGE_FLAG, () => {});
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
