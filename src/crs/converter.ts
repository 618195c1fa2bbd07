/** Runs proj4. */

import type { Point } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import { RADIANS, WGS84 } from './ellipsoid.js';
import { loadProj4 } from './load-proj4.js';

/** Each gives NaN where there is no such place. */
export interface Converter {
  toLonLat(point: Point): Point;
  fromLonLat(point: Point): Point;
}

/**
 * Takes what `definition.ts` gives, or the well-known text under which an older saved map was drawn. Null if the
 * projection is not supported.
 */
export async function converterOf(definition: string): Promise<Converter | null> {
  const proj4 = await loadProj4();
  const name = /^\+proj=(\w+)/.exec(definition)?.[1];
  if (name && !proj4.Proj.projections.get(name))
    (await onDemand(import('./world.js'), 'knows world projections')).addWorldProjection(name, proj4);
  const hasAxes = Boolean(name) && definition.includes('+axis=');
  try {
    const { inverse, forward } = proj4(definition);
    return {
      toLonLat: orNaN((point) => inverse(point, hasAxes)),
      fromLonLat: orNaN((point) => forward(point, hasAxes)),
    };
  } catch {
    return null;
  }
}

export function webMercatorConverter(metresPerUnit: number): Converter {
  const radius = WGS84.radius / metresPerUnit;
  return {
    toLonLat: ([x, y]) => [x / radius / RADIANS, Math.atan(Math.sinh(y / radius)) / RADIANS],
    fromLonLat: ([lon, lat]) => [lon * RADIANS * radius, Math.asinh(Math.tan(lat * RADIANS)) * radius],
  };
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
