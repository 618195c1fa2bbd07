/**
 * earcut passes over twists and collinear points in silence, which would leave pinholes. Whatever it did, the
 * rings less the outlines of its triangles are closed loops: the remainder. A fan over each loop leaves no gap,
 * and spills by just the area of its clockwise triangles.
 */
import type { List } from './lists.js';

/** Appends the counter-clockwise ones of `corners` to `out`, then the fans. Returns the area that spills. */
export function completeTriangles(
  xy: Float32Array,
  ringEnds: Int32Array,
  corners: number[],
  out: List<Uint32Array>,
): number {
  const start = out.length;
  const turn = (a: number, b: number, c: number): number =>
    (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]) -
    (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
  const add = (a: number, b: number, c: number): void => {
    const list = out.reserve(3);
    list[out.length++] = a;
    list[out.length++] = b;
    list[out.length++] = c;
  };
  for (let i = 0; i < corners.length; i += 3) {
    if (turn(corners[i], corners[i + 1], corners[i + 2]) >= 0)
      add(corners[i], corners[i + 1], corners[i + 2]);
  }
  // A lone ring gives this many only if it was all ears.
  if (ringEnds.length === 1 && out.length - start === 3 * (ringEnds[0] - 2)) return 0;

  let spill = 0;
  const leaving = remainderOf(ringEnds, out.data.subarray(start, out.length));
  for (const [first, targets] of leaving) {
    while (targets.length > 0) {
      let from = targets.pop() as number;
      for (
        let to = leaving.get(from)?.pop();
        to !== undefined && to !== first;
        to = leaving.get(from)?.pop()
      ) {
        const twice = turn(first, from, to);
        if (twice >= 0) add(first, from, to);
        else spill -= twice / 2;
        from = to;
      }
    }
  }
  return spill;
}

/** For each vertex, where the sides of the remainder lead from it. */
function remainderOf(ringEnds: Int32Array, corners: Uint32Array): Map<number, number[]> {
  const eachSide = (visit: (from: number, to: number) => void): void => {
    for (let ring = 0, vertex = 0; ring < ringEnds.length; ring++) {
      for (let previous = ringEnds[ring] - 1; vertex < ringEnds[ring]; previous = vertex++)
        visit(previous, vertex);
    }
    for (let i = 0; i < corners.length; i++) visit(corners[i % 3 === 2 ? i - 2 : i + 1], corners[i]);
  };
  // Nearly every side is cancelled by its opposite. A sum at each vertex shows where one is not.
  const balance = new Int32Array(ringEnds[ringEnds.length - 1]);
  eachSide((from, to) => {
    balance[from] += Math.imul(to + 1, to + 0x9e3779b1);
    balance[to] -= Math.imul(from + 1, from + 0x9e3779b1);
  });
  const leaving = new Map<number, number[]>();
  eachSide((from, to) => {
    if (balance[from] === 0 || balance[to] === 0) return;
    const opposite = leaving.get(to)?.indexOf(from) ?? -1;
    if (opposite >= 0) leaving.get(to)?.splice(opposite, 1);
    else if (!leaving.get(from)?.push(to)) leaving.set(from, [to]);
  });
  return leaving;
}
