/** Decides what a file's coordinates mean, from what it declares and from the numbers themselves. */

import { type Box, boxOfVertices } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import { describeBounds, fitsDegrees, SWAP } from './bounds.js';
import { type Crs, type Declared, isOnEarth, LON_LAT, UNKNOWN } from './system.js';
import { crsOfWkt } from './wkt.js';
import { isWkt } from './wkt-nodes.js';

export type { Crs };

export type ProjectionChoice = 'fitted' | 'mercator' | 'none' | 'custom';

/** Stands for the name where GeoJSON or TopoJSON gives none: degrees, unless the user or the numbers say not. */
export const IMPLIED_CRS = 'RFC 7946';

export const AS_PLANAR = 'They are drawn as they are, and areas are in squared source units instead of km².';

/** `declared` is the file's text, or a system that has been read already. */
export async function resolveCrs(
  declared: string | Declared | null,
  coords: Float64Array,
  projection: ProjectionChoice,
  task: Task,
): Promise<Crs> {
  const crs = await identify(declared ?? '', coords, projection, task);
  if (projection === 'mercator' && !isOnEarth(crs)) {
    task.warn(
      'projection-ignored',
      'The map is drawn as it is, not in Mercator, because its place on Earth is not known. Add a .prj file, or save it in longitude and latitude.',
    );
  }
  return crs;
}

/** Null if the text names no system that we know. */
export async function crsOfText(text: string): Promise<Declared | null> {
  if (isWkt(text)) {
    const crs = crsOfWkt(text);
    return crs && { crs };
  }
  if (text === IMPLIED_CRS || /CRS:?(84|83|27)h?$|^WGS.?84$/i.test(text)) return { crs: LON_LAT };
  if (/EPSG:+4326$/i.test(text)) return { crs: { ...LON_LAT, name: 'EPSG:4326' } };
  return text ? (await onDemand(import('./codes.js'), 'knows EPSG codes')).crsOfName(text) : null;
}

async function identify(
  declared: string | Declared,
  coords: Float64Array,
  projection: ProjectionChoice,
  task: Task,
): Promise<Crs> {
  const text = typeof declared === 'string' ? declared.replaceAll('\0', '').trim() : '';
  if (text === IMPLIED_CRS && projection === 'none') return UNKNOWN;
  const bounds = boxOfVertices(coords);
  const found = typeof declared === 'string' ? await crsOfText(text) : declared;
  if (!found) return guess(text, bounds, projection, task);
  const { crs, area } = found;
  if (crs.kind === 'unknown') return crs;
  if (crs.kind === 'projected' || fitsDegrees(bounds.map((edge) => edge * crs.degreesPerUnit))) {
    if (crs.kind === 'geographic' && !area) return crs;
    const { checkDeclared } = await onDemand(import('./check.js'), 'checks coordinates');
    return checkDeclared(crs, area, coords, task.warn);
  }
  if (projection === 'none') return UNKNOWN;
  task.warn(
    'crs-mismatch',
    `The file should hold longitude and latitude, but its coordinates span ${describeBounds(bounds)}. ${AS_PLANAR} ${wayOut(bounds)}`,
  );
  if (text === IMPLIED_CRS && fitsScreen(bounds)) {
    task.warn(
      'y-may-be-down',
      "The coordinates look like a screen's pixels, whose y runs down. If the map is upside down, say so (yDown: true).",
    );
  }
  return UNKNOWN;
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
      `${cause}, so they were assumed to be longitude and latitude in degrees. If they are not, name their system (crs), or draw them as they are (projection: 'none').`,
    );
    return LON_LAT;
  }
  task.warn(
    code,
    `${cause}, and the coordinates span ${describeBounds(bounds)}. ${AS_PLANAR} ${wayOut(bounds)}`,
  );
  return UNKNOWN;
}

/** d3 projects to a canvas some hundreds of pixels wide, from its top left corner, which a map may overhang. */
function fitsScreen([west, south, east, north]: Box): boolean {
  const size = Math.max(east, north);
  return size > 380 && size <= 4096 && Math.min(west, south) > -size / 4 && Math.max(west, south) < size / 2;
}

function wayOut([west, south, east, north]: Box): string {
  return fitsDegrees([south, west, north, east]) &&
    Math.max(-south, north) > 90 &&
    Math.max(-south, north) <= 180
    ? `If latitude comes first, ${SWAP}.`
    : "For km², name their system (crs) or add the right .prj file; for a plan, say that it has no projection (projection: 'none').";
}
