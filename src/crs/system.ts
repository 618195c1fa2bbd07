/** A coordinate system as plain data. */
import { type Ellipsoid, WGS84 } from './ellipsoid.js';

export interface GeographicCrs {
  kind: 'geographic';
  name: string;
  ellipsoid: Ellipsoid;
  degreesPerUnit: number;
  /** In degrees east of Greenwich. */
  primeMeridian: number;
}

export interface ProjectedCrs {
  kind: 'projected';
  name: string;
  ellipsoid: Ellipsoid;
  metresPerUnit: number;
  /** The first two give ground areas without proj4. An unsupported one is taken to be true to scale. */
  method: 'web-mercator' | 'equal-area' | 'other' | 'unsupported';
  /** What proj4 is given. */
  definition: string;
}

export type Crs = GeographicCrs | ProjectedCrs | { kind: 'unknown'; name: string };

export const LON_LAT: GeographicCrs = {
  kind: 'geographic',
  name: 'WGS 84',
  ellipsoid: WGS84,
  degreesPerUnit: 1,
  primeMeridian: 0,
};
