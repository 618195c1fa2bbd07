/** The authalic sphere has an ellipsoid's area, and its latitudes keep the area of every zone. */

export const RADIANS = Math.PI / 180;

export interface Ellipsoid {
  /** At the equator, in metres. */
  radius: number;
  /** The square of the eccentricity. */
  e2: number;
}

export const WGS84: Ellipsoid = { radius: 6378137, e2: 0.0066943799901413165 };

/** A sphere of the Earth's size is a shortcut in a projection's formulas: the ground is still WGS 84. */
export function ellipsoidOf(radius: number, inverseFlattening: number): Ellipsoid {
  if (!(radius > 0 && Number.isFinite(radius))) return WGS84;
  if (inverseFlattening > 10) return { radius, e2: (2 - 1 / inverseFlattening) / inverseFlattening };
  return Math.abs(radius / WGS84.radius - 1) < 0.01 ? WGS84 : { radius, e2: 0 };
}

export function authalicRadius({ radius, e2 }: Ellipsoid): number {
  const e = Math.sqrt(e2);
  return e === 0 ? radius : radius * Math.sqrt((1 + ((1 - e2) * Math.atanh(e)) / e) / 2);
}

/** Degrees to radians. The series stays precise at the poles, where the closed form does not. */
export function authalicLatitude(lat: number, { e2 }: Ellipsoid): number {
  const phi = lat * RADIANS;
  return (
    phi -
    e2 * (1 / 3 + e2 * (31 / 180 + (e2 * 59) / 560)) * Math.sin(2 * phi) +
    e2 * e2 * (17 / 360 + (e2 * 61) / 1260) * Math.sin(4 * phi) -
    ((e2 * e2 * e2 * 383) / 45360) * Math.sin(6 * phi)
  );
}
