/** What the bounds of a file's coordinates tell. */

import type { Box, Point } from '../base/box.js';

export const SWAP = 'swap the two (swapAxes: true)';

/** Real files overshoot the poles and 180° a little. */
const OVERSHOOT = 0.5;

/** Longitudes may run from -180 to 180, from 0 to 360, or overhang either. */
export function fitsDegrees([west, south, east, north]: number[]): boolean {
  return Math.max(-south, north) <= 90 + OVERSHOOT && Math.max(-west, east) <= 380 && east - west <= 400;
}

export function middleOf([west, south, east, north]: Box): Point {
  return [(west + east) / 2, (south + north) / 2];
}

export function describeBounds(bounds: Box): string {
  const [west, south, east, north] = bounds.map((edge) => Number(edge.toPrecision(7)));
  return `x ${west} to ${east}, y ${south} to ${north}`;
}
