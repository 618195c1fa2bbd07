import { type ReadonlyMat4, vec3 } from 'gl-matrix';
import { boxOfVertices, type Point } from '../base/box.js';
import type { Transform } from '../layer/transform.js';
import type { Size } from '../mesh/viewport.js';
import { footprintOf } from './footprint.js';

/** Under a tilt, what is this many times farther away than the middle of the screen, or its nearest corner, is left out. */
const [FARTHEST_FROM_MIDDLE, FARTHEST_FROM_NEAREST] = [8, 16];

/**
 * For a host that has only a matrix, which may rotate and tilt the map. `copies` are the matrices of all that is
 * drawn, where the world repeats.
 */
export function transformOf(matrix: ReadonlyMat4, size: Size, copies = [matrix]): Transform {
  const { width, height, pixelRatio } = size;
  const toPixel = ([x, y]: Point): Point => {
    const [across, up] = vec3.transformMat4([], [x, y, 0], matrix);
    return [((across + 1) * width) / 2, ((1 - up) * height) / 2];
  };
  // The map is a plane, so the way back is a matrix of three rows, of which the last gives the nearness.
  const [a, b, , c, d, e, , f, , , , , g, h, , i] = Array.from(matrix);
  const determinant = a * (e * i - f * h) - d * (b * i - c * h) + g * (b * f - c * e);
  const slope = [(2 * (b * f - c * e)) / determinant / width, (2 * (a * f - c * d)) / determinant / height];
  const steepness = Math.hypot(...slope);
  const atMiddle = (a * e - b * d) / determinant;
  const nearnessAt = ([x, y]: Point): number =>
    atMiddle + slope[0] * (x - width / 2) + slope[1] * (y - height / 2);
  const corners = [0, width].flatMap((x) => [0, height].map((y): Point => [x, y]));
  const nearest = corners.reduce((one, other) => (nearnessAt(other) > nearnessAt(one) ? other : one));
  const leastNearness = Math.max(
    atMiddle / FARTHEST_FROM_MIDDLE,
    nearnessAt(nearest) / FARTHEST_FROM_NEAREST,
  );

  const toMap = (pixel: Point): Point => {
    // Slides from the horizon, or the sky, to the farthest ground that counts.
    const excess = leastNearness - nearnessAt(pixel);
    const [x, y] = pixel.map((at, axis) => (excess > 0 ? at + (excess * slope[axis]) / steepness ** 2 : at));
    const [u, v] = [(2 * x) / width - 1, 1 - (2 * y) / height];
    const divisor = nearnessAt([x, y]) * determinant;
    return [
      ((e * i - f * h) * u + (f * g - d * i) * v + d * h - e * g) / divisor,
      ((c * h - b * i) * u + (a * i - c * g) * v + b * g - a * h) / divisor,
    ];
  };
  // Nothing on screen is larger than a line through the nearest corner that runs level with the horizon.
  const level = steepness > 0 ? [slope[1] / steepness, -slope[0] / steepness] : [1, 0];
  const [from, to] = [0, width].map((run) =>
    toMap([nearest[0] + run * level[0], nearest[1] + run * level[1]]),
  );
  const isUpright = b === 0 && c === 0 && d === 0 && f === 0 && copies.length === 1;
  return {
    ...{ matrix, width, height, pixelRatio, toPixel, toMap, isUpright },
    box: boxOfVertices(Float64Array.from(corners.flatMap(toMap))),
    scale: width / Math.hypot(to[0] - from[0], to[1] - from[1]),
    footprint: isUpright ? undefined : footprintOf(copies, size, 1 / leastNearness, determinant),
  };
}
