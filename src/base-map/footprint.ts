/** Shapes are clipped in clip space, before the division by depth, since what is behind the camera has no pixels. */
import type { ReadonlyMat4 } from 'gl-matrix';
import type { Point } from '../base/box.js';
import type { Footprint } from '../layer/transform.js';
import type { Size } from '../mesh/viewport.js';
import { signedArea } from '../rings/ring.js';

type ClipPoint = [x: number, y: number, depth: number];
/** Positive on the inner side of an edge of the view. */
type ViewEdge = (point: ClipPoint) => number;

/** In CSS pixels: an outline is cut this far off screen, so that a stroke along the cut does not show. */
const OUTLINE_MARGIN = 8;
/** A shape whose depths differ by less than this factor is measured at the scale of its middle. */
const EVEN_DEPTHS = 1.1;

/** `determinant` is that of the matrices' rows and columns for x, y and depth. */
export function footprintOf(
  matrices: ReadonlyMat4[],
  { width, height }: Size,
  greatestDepth: number,
  determinant: number,
): Footprint {
  const edgesAt = (margin: number): ViewEdge[] => [
    ([, , depth]) => greatestDepth - depth,
    ...[width, height].flatMap((length, axis) =>
      [-1, 1].map(
        (side) => (point: ClipPoint) => point[2] * (1 + (2 * margin) / length) + side * point[axis],
      ),
    ),
  ];
  const [screenEdges, outlineEdges] = [edgesAt(0), edgesAt(OUTLINE_MARGIN)];
  const pixelsOf = (ring: Point[], matrix: ReadonlyMat4, edges: ViewEdge[]): Point[] =>
    edges
      .reduce(
        clipByEdge,
        ring.map((point) => toClip(point, matrix)),
      )
      .map(([x, y, depth]) => [((x / depth + 1) * width) / 2, ((1 - y / depth) * height) / 2]);

  return {
    matrices,
    clip: (ring) =>
      matrices.map((matrix) => pixelsOf(ring, matrix, outlineEdges)).filter(({ length }) => length > 2),
    measure(box, area, rings): number {
      let pixels = 0;
      for (const matrix of matrices) {
        const corners = [0, 2].flatMap((x) => [1, 3].map((y) => toClip([box[x], box[y]], matrix)));
        if (screenEdges.some((edge) => corners.every((corner) => edge(corner) < 0))) continue;
        const depths = corners.map(([, , depth]) => depth);
        const isEven = Math.max(...depths) < EVEN_DEPTHS * Math.min(...depths);
        if (isEven && screenEdges.every((edge) => corners.every((corner) => edge(corner) >= 0))) {
          const depth = (depths[0] + depths[3]) / 2;
          pixels += (area * Math.abs(determinant) * width * height) / (4 * depth ** 3);
        } else {
          const areaOf = (ring: Point[]): number =>
            signedArea(Float64Array.from(pixelsOf(ring, matrix, screenEdges).flat()));
          pixels += Math.abs(rings().reduce((sum, ring) => sum + (areaOf(ring) || 0), 0));
        }
      }
      return pixels;
    },
  };
}

function toClip([x, y]: Point, matrix: ReadonlyMat4): ClipPoint {
  const row = (at: number): number => matrix[at] * x + matrix[at + 4] * y + matrix[at + 12];
  return [row(0), row(1), row(3)];
}

/** One step of Sutherland and Hodgman's method. */
function clipByEdge(ring: ClipPoint[], edge: ViewEdge): ClipPoint[] {
  return ring.flatMap((point, at) => {
    const next = ring[(at + 1) % ring.length];
    const [here, there] = [edge(point), edge(next)];
    const kept = here >= 0 ? [point] : [];
    if (here >= 0 === there >= 0) return kept;
    const share = here / (here - there);
    return [...kept, point.map((value, axis) => value + share * (next[axis] - value)) as ClipPoint];
  });
}
