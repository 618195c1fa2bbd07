/** Decides what a file's coordinates mean, from what it declares and from the numbers themselves. */

import { type Box, boxOfVertices, type Point } from '../base/box.js';
import { AmalgamapError, messageOf } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import { RADIANS, WGS84 } from './ellipsoid.js';
import { wrapLongitude } from './longitude.js';
import { type Crs, LON_LAT, type ProjectedCrs } from './system.js';
import { crsOfWkt } from './wkt.js';

export type { Crs };

export type ProjectionChoice = 'fitted' | 'mercator' | 'none' | 'custom';

/** Stands for the name where GeoJSON or TopoJSON gives none: degrees, unless the user or the numbers say not. */
export const IMPLIED_CRS = 'RFC 7946';

const UNKNOWN: Crs = { kind: 'unknown', name: 'unknown' };
const AS_PLANAR = 'They are drawn as they are, and areas are in squared source units instead of km².';

/** Real files overshoot the poles and 180° a little. */
const OVERSHOOT = 0.5;

export async function resolveCrs(
  declared: string | null,
  coords: Float64Array,
  projection: ProjectionChoice,
  task: Task,
): Promise<Crs> {
  const crs = await identify(
    declared?.replaceAll('\0', '').trim() ?? '',
    boxOfVertices(coords),
    projection,
    task,
  );
  if (projection === 'mercator' && !isOnEarth(crs)) {
    task.warn(
      'projection-ignored',
      'The map is drawn as it is, not in Mercator, because its place on Earth is not known. Add a .prj file, or save it in longitude and latitude.',
    );
  }
  return crs;
}

export function isOnEarth(crs: Crs): boolean {
  return crs.kind === 'geographic' || (crs.kind === 'projected' && crs.method !== 'unsupported');
}

/** Source coordinates to degrees, or to NaN where there is no such place. Null if the system is unknown. */
export async function toLonLat(crs: Crs): Promise<((point: Point) => Point) | null> {
  if (crs.kind === 'geographic') {
    const { degreesPerUnit, primeMeridian } = crs;
    return ([x, y]) => {
      const lon = x * degreesPerUnit + primeMeridian;
      return [Math.abs(lon) <= 180 ? lon : wrapLongitude(lon, -180), y * degreesPerUnit];
    };
  }
  return crs.kind === 'projected' && isOnEarth(crs) ? (await converterOf(crs)).toLonLat : null;
}

export interface Converter {
  toLonLat(point: Point): Point;
  fromLonLat(point: Point): Point;
}

export async function converterOf(crs: ProjectedCrs): Promise<Converter> {
  if (crs.method === 'web-mercator') {
    const radius = WGS84.radius / crs.metresPerUnit;
    return {
      toLonLat: ([x, y]) => [x / radius / RADIANS, Math.atan(Math.sinh(y / radius)) / RADIANS],
      fromLonLat: ([lon, lat]) => [lon * RADIANS * radius, Math.asinh(Math.tan(lat * RADIANS)) * radius],
    };
  }
  const { default: proj4 } = await onDemand(import('proj4'), 'reads projected coordinates');
  try {
    const { inverse, forward } = proj4(crs.definition);
    return { toLonLat: orNaN(inverse), fromLonLat: orNaN(forward) };
  } catch (cause) {
    throw new AmalgamapError(
      'crs-unsupported',
      `The projection "${crs.name}" is not supported (${messageOf(cause).slice(0, 80)}). Save the file in longitude and latitude.`,
      { cause },
    );
  }
}

/** proj4 tells of a point off the map by throwing, by null or by NaN, depending on the projection. */
function orNaN(convert: (point: Point) => Point): (point: Point) => Point {
  return (point) => {
    try {
      const [x, y] = convert(point);
      if (Number.isFinite(x + y)) return [x, y];
    } catch {}
    return [Number.NaN, Number.NaN];
  };
}

async function identify(text: string, bounds: Box, projection: ProjectionChoice, task: Task): Promise<Crs> {
  if (text === IMPLIED_CRS && projection === 'none') return UNKNOWN;
  const crs = await crsOfText(text);
  if (!crs) return guess(text, bounds, projection, task);
  if (crs.kind === 'projected') return checkProjected(crs, bounds, task);
  if (crs.kind === 'unknown' || fitsDegrees(bounds.map((edge) => edge * crs.degreesPerUnit))) return crs;
  if (projection !== 'none') {
    task.warn(
      'crs-mismatch',
      `The file should hold longitude and latitude, but its coordinates span ${describe(bounds)}. ${AS_PLANAR} ${wayOut(bounds)}`,
    );
  }
  return UNKNOWN;
}

async function crsOfText(text: string): Promise<Crs | null> {
  if (/[[(]/.test(text)) return crsOfWkt(text);
  if (text === IMPLIED_CRS || /CRS:?(84|83|27)h?$|^WGS.?84$/i.test(text)) return LON_LAT;
  return text
    ? (await onDemand(import('./codes.js'), 'knows EPSG codes')).crsOfName(text.slice(0, 200))
    : null;
}

function guess(text: string, bounds: Box, projection: ProjectionChoice, task: Task): Crs {
  const code = text ? 'crs-unsupported' : 'crs-assumed';
  const cause = text
    ? `The coordinate system "${text.slice(0, 60)}" is not recognised`
    : 'No .prj file says what the coordinates mean';
  if (projection === 'none' && !text) return UNKNOWN;
  if (projection !== 'none' && fitsDegrees(bounds)) {
    task.warn(
      code,
      `${cause}, so they were assumed to be longitude and latitude in degrees. If they are not, add the right .prj file, or draw them as they are (projection: 'none').`,
    );
    return LON_LAT;
  }
  task.warn(code, `${cause}, and the coordinates span ${describe(bounds)}. ${AS_PLANAR} ${wayOut(bounds)}`);
  return UNKNOWN;
}

async function checkProjected(crs: ProjectedCrs, bounds: Box, task: Task): Promise<Crs> {
  const [west, south, east, north] = bounds;
  if (fitsDegrees(bounds)) {
    task.warn(
      'crs-mismatch',
      `The file declares the projection "${crs.name}", and was read so, but its coordinates (${describe(bounds)}) look like degrees. If they are, remove the .prj file or the crs member.`,
    );
  }
  if (crs.method !== 'other') return crs;
  try {
    const [, lat] = (await converterOf(crs)).toLonLat([(west + east) / 2, (south + north) / 2]);
    if (Math.abs(lat) <= 90) return crs;
  } catch (error) {
    if ((error as AmalgamapError).code !== 'crs-unsupported') throw error;
  }
  task.warn(
    'crs-unsupported',
    `The coordinates cannot be converted from the projection "${crs.name}", so areas are measured on the map and include its distortion. For true ground areas, save the file in longitude and latitude.`,
  );
  return { ...crs, method: 'unsupported' };
}

/** Longitudes may run from -180 to 180, from 0 to 360, or overhang either. */
function fitsDegrees([west, south, east, north]: number[]): boolean {
  return Math.max(-south, north) <= 90 + OVERSHOOT && Math.max(-west, east) <= 380 && east - west <= 400;
}

function wayOut([west, south, east, north]: Box): string {
  return fitsDegrees([south, west, north, east]) &&
    Math.max(-south, north) > 90 &&
    Math.max(-south, north) <= 180
    ? 'If latitude comes first, swap the two.'
    : "For km², add the right .prj file or save in longitude and latitude; for a plan, say that it has no projection (projection: 'none').";
}

function describe(bounds: Box): string {
  const [west, south, east, north] = bounds.map((edge) => Number(edge.toPrecision(7)));
  return `x ${west} to ${east}, y ${south} to ${north}`;
}
