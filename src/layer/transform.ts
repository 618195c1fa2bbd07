import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import type { Point } from '../base/box.js';
import { type Detail, originOf } from '../mesh/detail.js';
import type { Viewport } from '../mesh/viewport.js';

/** How a host looks at the map in one frame. It never changes: a move makes a new one. */
export interface Transform extends Viewport {
  /** From the map's units to clip space, in 64 bits. */
  matrix: ReadonlyMat4;
  toPixel(point: Point): Point;
  toMap(pixel: Point): Point;
  /** Absent if the screen is exactly `box`. */
  footprint?: Footprint;
}

/** The ground that is on screen, where a rotation, a tilt or copies of the world make that no box. */
export interface Footprint {
  /** One for each copy of the map that is drawn. */
  matrices: ReadonlyMat4[];
  /** What is on screen of a ring, or nearly, in CSS pixels: one ring for each copy. */
  clip(ring: Point[]): Point[][];
  /** How many square CSS pixels a shape covers on screen. Its rings are asked for only if its box cannot tell. */
  measure(box: ArrayLike<number>, area: number, rings: () => Point[][]): number;
}

/**
 * From a detail's units to clip space, for each copy of the map. Its origin is taken off here, in 64 bits, so nothing
 * wobbles at deep zoom.
 */
export function matricesFor(detail: Detail, { matrix, footprint }: Transform): mat4[] {
  return (footprint?.matrices ?? [matrix]).map((copy) => {
    const moved = mat4.translate([], copy, [...originOf(detail), 0]);
    return mat4.scale(moved, moved, [detail.tolerance, detail.tolerance, 1]);
  });
}
