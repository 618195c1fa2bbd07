/** A coordinate system as plain data. */
import type { Box } from '../base/box.js';
import { type Ellipsoid, WGS84 } from './ellipsoid.js';

export interface GeographicCrs {
  kind: 'geographic';
  name: string;
  ellipsoid: Ellipsoid;
  degreesPerUnit: number;
  /** In degrees east of Greenwich. */
  primeMeridian: number;
  /** As for a projected system, but only where the datum may need a shift. */
  definition?: string;
}

export interface ProjectedCrs {
  kind: 'projected';
  name: string;
  ellipsoid: Ellipsoid;
  metresPerUnit: number;
  /** The first two give ground areas without proj4. An unsupported one is taken to be true to scale. */
  method: 'web-mercator' | 'equal-area' | 'other' | 'unsupported';
  /** Well-known text or a PROJ string. */
  definition: string;
}

export interface UnknownCrs {
  kind: 'unknown';
  name: string;
  /** The coordinates are a screen's. */
  yDown?: boolean;
}

export type Crs = GeographicCrs | ProjectedCrs | UnknownCrs;

/** A system as a file or a user names it. */
export interface Declared {
  crs: Crs;
  /** Its area of use, where that is known. */
  area?: Box;
}

export const UNKNOWN: UnknownCrs = { kind: 'unknown', name: 'unknown' };

export const LON_LAT: GeographicCrs = {
  kind: 'geographic',
  name: 'WGS 84',
  ellipsoid: WGS84,
  degreesPerUnit: 1,
  primeMeridian: 0,
};

export function isOnEarth(crs: Crs): boolean {
  return crs.kind === 'geographic' || (crs.kind === 'projected' && crs.method !== 'unsupported');
}
