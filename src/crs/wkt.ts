/** Reads what every map needs from well-known text: the ESRI and OGC dialects of version 1, and version 2. */

import { ellipsoidOf, RADIANS, WGS84 } from './ellipsoid.js';
import type { Crs } from './system.js';
import { all, find, parseWkt, unitOf, type WktNode } from './wkt-nodes.js';

export const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
export const GEOGRAPHIC = /^(BASE)?(GEOGCS|GEOGCRS|GEOGRAPHICCRS|GEODCRS|GEODETICCRS)$/;
const LOCAL = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)$/;

/** The commonest of the datums that lie within a few metres of WGS 84, and so need no looking up. */
const MODERN_DATUM = /WGS.?(19)?84|World.Geodetic.System.1984|ETRS.?(19)?89|North.American.*1983|JGD.?20/i;

/** A vertical system, before, after or around it, is ignored. */
export function horizontalOf(root: WktNode): WktNode | undefined {
  return find(root, new RegExp(`${PROJECTED.source}|${GEOGRAPHIC.source}|${LOCAL.source}`));
}

/** Null if the text describes no horizontal system. */
export function crsOfWkt(text: string): Crs | null {
  const root = parseWkt(text);
  const system = horizontalOf(root);
  // A rotated pole, say, has degrees that are not longitude and latitude.
  if (!system || find(root, /^DERIVINGCONVERSION$/)) return null;
  const name = system.values[0] ?? 'unnamed';
  if (LOCAL.test(system.keyword)) return { kind: 'unknown', name };
  const ellipsoid = ellipsoidOf(...spheroidOf(system));
  // Version 2 puts a datum shift around the system, not in it.
  const definition = (find(root, /^BOUNDCRS$/) ?? system).text;
  if (PROJECTED.test(system.keyword)) {
    const crs = { kind: 'projected', name, ellipsoid, metresPerUnit: unitOf(system, 1), definition } as const;
    const isCentred = all(system, /^PARAMETER$/).every(
      ({ values }) => Number(values[1]) === (/scale/i.test(values[0]) ? 1 : 0),
    );
    if (isWebMercator(system) && isCentred) return { ...crs, ellipsoid: WGS84, method: 'web-mercator' };
    const isEqualArea = /^(albers|lambert.azimuthal.equal.area$)/i.test(methodOf(system));
    return { ...crs, method: isEqualArea && spheroidOf(system)[1] > 0 ? 'equal-area' : 'other' };
  }
  const degrees = unitOf(system, RADIANS) / RADIANS;
  return {
    kind: 'geographic',
    name,
    ellipsoid,
    degreesPerUnit: Math.abs(degrees - 1) < 1e-4 ? 1 : degrees,
    primeMeridian: primeMeridianOf(system),
    ...(MODERN_DATUM.test(datumOf(system)) ? null : { definition }),
  };
}

export function methodOf(system: WktNode): string {
  return find(system, /^(PROJECTION|METHOD)$/)?.values[0] ?? '';
}

/** GDAL writes Web Mercator as the plain one, and tells them apart only by name or by an extension. */
export function isWebMercator(system: WktNode): boolean {
  return (
    /^(popular.visuali[sz]ation.*)?mercator|pseudo.mercator/i.test(methodOf(system)) &&
    /auxiliary.sphere|pseudo.mercator|web.mercator|google|popular.visuali[sz]ation/i.test(system.text)
  );
}

export function datumOf(system: WktNode): string {
  return find(system, /^(DATUM|GEODETICDATUM|ENSEMBLE|TRF)$/)?.values[0] ?? '';
}

/** NaN where the text gives none. */
export function spheroidOf(system: WktNode): [radius: number, inverseFlattening: number] {
  const node = find(system, /^(SPHEROID|ELLIPSOID)$/);
  return [Number(node?.values[1]) * (node ? unitOf(node, 1) : 1), Number(node?.values[2])];
}

export function primeMeridianOf(system: WktNode): number {
  const meridian = find(system, /^PRIMEM/);
  return meridian ? (Number(meridian.values[1]) * unitOf(meridian, RADIANS)) / RADIANS || 0 : 0;
}
