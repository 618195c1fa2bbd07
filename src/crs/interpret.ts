/** Applies what the user says of a file's coordinates, over what the file says. */

import { boxOfVertices } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import type { Polygons } from '../rings/polygons.js';
import { fitsDegrees } from './bounds.js';
import { crsOfText, IMPLIED_CRS, type ProjectionChoice, resolveCrs } from './crs.js';
import { type Crs, type Declared, UNKNOWN } from './system.js';

export interface CoordinateOptions {
  /** The coordinate system, in place of the file's: a code such as `'EPSG:3116'`, WKT or a PROJ string. */
  crs?: string;
  /** The file has latitude before longitude, or the northing before the easting. */
  swapAxes?: boolean;
  /** The file is already projected to a screen, whose y runs down. */
  yDown?: boolean;
}

export interface Coordinates {
  polygons: Polygons;
  /** The text of the .prj, or the name of the coordinates of GeoJSON or TopoJSON. Null if there is no .prj. */
  crs: string | null;
  /** The member `hc-transform` of a map made for Highcharts. */
  highchartsTransform?: unknown;
}

/** Swaps the polygons' axes in place, if asked to. */
export async function interpretCoordinates(
  file: Coordinates,
  options: CoordinateOptions & { projection?: ProjectionChoice },
  task: Task,
): Promise<Crs> {
  if (options.swapAxes) swapAxes(file.polygons);
  const declared = await declaredOf(file, options, task);
  return resolveCrs(declared, file.polygons.coords, options.projection ?? 'fitted', task);
}

async function declaredOf(
  file: Coordinates,
  { crs, yDown }: CoordinateOptions,
  task: Task,
): Promise<Declared | string | null> {
  if (yDown) {
    if (file.crs && file.crs !== IMPLIED_CRS) {
      task.warn(
        'crs-mismatch',
        `The file names a coordinate system, but with yDown its coordinates are taken for a screen's, and areas are in squared source units instead of km².`,
      );
    }
    return { crs: { ...UNKNOWN, yDown } };
  }
  if (crs) {
    const declared = await crsOfText(crs);
    if (declared) return declared;
    throw new AmalgamapError(
      'crs-unsupported',
      `The option crs, "${crs.slice(0, 80)}", is not recognised. Give an EPSG or Esri code such as 'EPSG:3116', well-known text, or a PROJ string.`,
    );
  }
  // A tool that converts such a map to degrees may leave the member behind.
  if (!file.highchartsTransform || fitsDegrees(boxOfVertices(file.polygons.coords))) return file.crs;
  const { crsOfHighcharts } = await onDemand(import('./highcharts.js'), 'reads maps made for Highcharts');
  return crsOfHighcharts(file.highchartsTransform, file.crs ?? '', task.warn);
}

/** Reversing a ring's numbers both swaps each x and y, and restores the winding that the swap turns. */
function swapAxes({ coords, ringStart }: Polygons): void {
  for (let ring = 0; ring + 1 < ringStart.length; ring++)
    coords.subarray(2 * ringStart[ring], 2 * ringStart[ring + 1]).reverse();
}
