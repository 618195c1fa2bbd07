import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { boxOfVertices, type Point } from '../base/box.js';
import { type Detail, originOf } from '../mesh/detail.js';
import type { Size, Viewport } from '../mesh/viewport.js';

/** How a host looks at the map in one frame. It never changes: a move makes a new one. */
export interface Transform extends Viewport {
  /** From the map's units to clip space, in 64 bits. */
  matrix: ReadonlyMat4;
  toPixel(point: Point): Point;
  toMap(pixel: Point): Point;
}

/** Under a tilt, what is this many times farther away than the middle of the screen is left out. */
const FARTHEST = 8;

/** For a host that has only a matrix, which may rotate and tilt the map. */
export function transformOf(matrix: ReadonlyMat4, { width, height, pixelRatio }: Size): Transform {
  const toPixel = ([x, y]: Point): Point => {
    const [across, up] = vec3.transformMat4([], [x, y, 0], matrix);
    return [((across + 1) * width) / 2, ((1 - up) * height) / 2];
  };
  // The map is a plane, so the way back is a matrix of three rows, of which the last gives the nearness.
  const [a, b, , c, d, e, , f, , , , , g, h, , i] = Array.from(matrix);
  const determinant = a * (e * i - f * h) - d * (b * i - c * h) + g * (b * f - c * e);
  const nearnessAt = (u: number, v: number): number =>
    ((b * f - c * e) * u + (c * d - a * f) * v + a * e - b * d) / determinant;
  const toMap = ([x, y]: Point): Point => {
    const [u, v] = [(2 * x) / width - 1, 1 - (2 * y) / height];
    // Slides down the screen from the horizon, or the sky, to the farthest ground that counts.
    const excess = nearnessAt(0, 0) / FARTHEST - nearnessAt(u, v);
    const w = excess > 0 ? v + excess / (nearnessAt(0, 1) - nearnessAt(0, 0)) : v;
    const divisor = nearnessAt(u, w) * determinant;
    return [
      ((e * i - f * h) * u + (f * g - d * i) * w + d * h - e * g) / divisor,
      ((c * h - b * i) * u + (a * i - c * g) * w + b * g - a * h) / divisor,
    ];
  };
  const corners = [0, width].flatMap((x) => [0, height].flatMap((y) => toMap([x, y])));
  const [left, right] = [-1, 1].map((side) => toMap([(width + side * width) / 2, height / 2]));
  return {
    ...{ matrix, width, height, pixelRatio, toPixel, toMap },
    box: boxOfVertices(Float64Array.from(corners)),
    scale: width / Math.hypot(right[0] - left[0], right[1] - left[1]),
    isUpright: b === 0 && c === 0 && d === 0 && f === 0,
  };
}

/** From a detail's units to clip space. Its origin is taken off here, in 64 bits, so nothing wobbles at deep zoom. */
export function matrixFor(detail: Detail, { matrix }: Transform): mat4 {
  const moved = mat4.translate([], matrix, [...originOf(detail), 0]);
  return mat4.scale(moved, moved, [detail.tolerance, detail.tolerance, 1]);
}
