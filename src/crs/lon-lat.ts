/** Source coordinates as longitude and latitude on WGS 84. */

import type { Box, Point } from '../base/box.js';
import { AmalgamapError, type Warn } from '../base/errors.js';
import { type Converter, converterOf, webMercatorConverter } from './converter.js';
import { withDatumShift } from './definition.js';
import { wrapLongitude } from './longitude.js';
import { type Crs, isOnEarth, type ProjectedCrs } from './system.js';

/**
 * Gives NaN where there is no such place, and is null if the system is unknown. The map's `bounds` choose among a
 * datum's shifts.
 */
export async function toLonLat(
  crs: Crs,
  bounds?: Box,
  warn?: Warn,
): Promise<((point: Point) => Point) | null> {
  return (await lonLatConverter(crs, bounds, warn))?.toLonLat ?? null;
}

/** The way back from `toLonLat`. */
export async function fromLonLat(crs: Crs, bounds?: Box): Promise<((point: Point) => Point) | null> {
  return (await lonLatConverter(crs, bounds))?.fromLonLat ?? null;
}

async function lonLatConverter(crs: Crs, bounds?: Box, warn?: Warn): Promise<Converter | null> {
  if (crs.kind === 'unknown' || !isOnEarth(crs)) return null;
  if (crs.kind === 'projected' && crs.method === 'web-mercator')
    return webMercatorConverter(crs.metresPerUnit);
  const scale = crs.kind === 'geographic' ? crs.degreesPerUnit : 1;
  // The bounds of a region that lies on both sides of 180° say nothing of its place.
  const isSplit = crs.kind === 'geographic' && bounds && (bounds[2] - bounds[0]) * scale > 180;
  const scaled = isSplit ? undefined : (bounds?.map((edge) => edge * scale) as Box | undefined);
  const { definition, shift } = await withDatumShift(crs.definition ?? '', scaled);
  if (shift === 'unknown' && warn) warnOfUnknownDatum(crs.name, warn);
  if (crs.kind === 'projected' || shift === 'known') {
    const converter = await supportedConverter({ name: crs.name, definition });
    return {
      toLonLat: ([x, y]) => converter.toLonLat([x * scale, y * scale]),
      fromLonLat: (point) => converter.fromLonLat(point).map((at) => at / scale) as Point,
    };
  }
  return {
    toLonLat([x, y]) {
      const lon = x * scale + crs.primeMeridian;
      return [Math.abs(lon) <= 180 ? lon : wrapLongitude(lon, -180), y * scale];
    },
    fromLonLat: ([lon, lat]) => [(lon - crs.primeMeridian) / scale, lat / scale],
  };
}

export async function supportedConverter({
  name,
  definition,
}: Pick<ProjectedCrs, 'name' | 'definition'>): Promise<Converter> {
  const converter = await converterOf(definition);
  if (converter) return converter;
  throw new AmalgamapError(
    'crs-unsupported',
    `The projection "${name}" is not supported. Save the file in longitude and latitude.`,
  );
}

export function warnOfUnknownDatum(name: string, warn: Warn): void {
  warn(
    'datum-not-shifted',
    `The datum of "${name}" was not shifted to WGS 84, so the map may lie some hundreds of metres from its true place. Give the shift in a PROJ string with +towgs84 (crs), or save the file in WGS 84.`,
  );
}
