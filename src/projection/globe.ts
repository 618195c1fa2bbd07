/** From longitude and latitude to the plane, by one of our own formulas. */

import type { Box, Point } from '../base/box.js';
import { BATCH } from '../crs/curve.js';
import { wrapLongitude } from '../crs/longitude.js';
import type { Meridians } from './fit.js';
import { type FormulaChoice, formulaOf } from './formulas.js';
import type { Projector } from './projector.js';

export interface GlobeProjection extends Meridians {
  kind: 'globe';
  shape: FormulaChoice;
  degreesPerUnit: number;
  /** The file names longitudes from here up to 360° further east. */
  sourceWest: number;
}

/** For a file with these bounds, in degrees. */
export function sourceWestOf([west, , east]: Box): number {
  return west >= -180.001 && east <= 180.001 ? -180 : (west + east) / 2 - 180;
}

export function globeProjector({
  shape,
  seam,
  centre,
  degreesPerUnit,
  sourceWest,
}: GlobeProjection): Projector {
  const formula = formulaOf(shape);
  // Sines repeat, so an azimuthal map may name each longitude as suits its curves.
  const west = shape.name === 'azimuthal' ? centre - 180 : seam;
  const project = (coords: Float64Array): Float64Array => {
    const out = new Float64Array(coords.length);
    for (let start = 0; start < coords.length; start += BATCH) {
      const end = Math.min(start + BATCH, coords.length);
      centreDegrees(coords, out, start, end, degreesPerUnit, west, centre);
      formula.project(out, start, end);
    }
    return out;
  };
  return {
    forward: (point) => [...project(Float64Array.from(point))] as Point,
    inverse([x, y]): Point {
      const [offset, lat] = formula.invert(x, y);
      const lon = offset + centre;
      const isNamed = west === null || Math.abs(lon - sourceWest - 180) <= 180 + 1e-9;
      return [(isNamed ? lon : wrapLongitude(lon, sourceWest)) / degreesPerUnit, lat / degreesPerUnit];
    },
    projectArcs: (arcs) => project(arcs.coords),
  };
}

/** Copies source coordinates as degrees from the central meridian. */
function centreDegrees(
  coords: Float64Array,
  out: Float64Array,
  start: number,
  end: number,
  degreesPerUnit: number,
  west: number | null,
  centre: number,
): void {
  for (let i = start; i < end; i += 2) {
    const lon = coords[i] * degreesPerUnit;
    out[i] = (west === null || (lon >= west && lon < west + 360) ? lon : wrapLongitude(lon, west)) - centre;
    out[i + 1] = coords[i + 1] * degreesPerUnit;
  }
}
