/** Where a system is meant to be used: a box in degrees, whose east runs on past 180° where it must. */

import type { Box, Point } from '../base/box.js';
import { RADIANS } from './ellipsoid.js';
import { wrapLongitude } from './longitude.js';

/** Roughly, in degrees of latitude. 0 inside, and Infinity for a place that is not on Earth. */
export function distanceFromArea([lon, lat]: Point, [west, south, east, north]: Box): number {
  if (!(Math.abs(lat) <= 90)) return Infinity;
  const middle = (west + east) / 2;
  const across = Math.abs(wrapLongitude(lon - middle, -180)) - (east - middle);
  return Math.hypot(Math.max(across, 0) * Math.cos(lat * RADIANS), Math.max(south - lat, lat - north, 0));
}
