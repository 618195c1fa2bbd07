/**
 * Highcharts' maps name a grid in `crs`, but hold its coordinates scaled to about 10,000 units. Their member
 * `hc-transform` says how, for the main map and for each inset.
 */

import type { Warn } from '../base/errors.js';
import { crsOfParameters } from './codes.js';
import { AS_PLANAR, crsOfText } from './crs.js';
import { parametersOf } from './definition.js';
import { type Declared, UNKNOWN } from './system.js';

/** The scaling becomes the grid's unit and false origin, so that source coordinates stay the file's own. */
export async function crsOfHighcharts(member: unknown, fileCrs: string, warn: Warn): Promise<Declared> {
  const transforms = Object.values(Object(member));
  const { crs: text = fileCrs, rotation, ...numbers } = Object(transforms[0]);
  const { scale = 1, jsonres = 1, jsonmarginX = 0, jsonmarginY = 0 } = numbers;
  const { xoffset = 0, yoffset = 0, xpan = 0, ypan = 0 } = numbers;
  const grid = transforms.length === 1 && !rotation ? (await crsOfText(String(text)))?.crs : null;
  const parameters = grid?.kind === 'projected' ? parametersOf(grid.definition) : null;
  if (grid && parameters && !parameters.axis) {
    const unit = Number(parameters.to_meter ?? 1);
    const to_meter = unit / (scale * jsonres);
    const x_0 =
      Number(parameters.x_0 ?? 0) - unit * (xoffset - (jsonmarginX / jsonres + Number(xpan)) / scale);
    const y_0 = Number(parameters.y_0 ?? 0) - unit * (yoffset - (jsonmarginY / jsonres - ypan) / scale);
    // Krovak's false origin counts the other way.
    if (to_meter > 0 && Number.isFinite(to_meter + x_0 + y_0) && parameters.proj !== 'krovak')
      return {
        crs: crsOfParameters({ ...parameters, to_meter, x_0, y_0 }, `${grid.name}, scaled by Highcharts`),
      };
  }
  const cause =
    transforms.length > 1 ? 'with insets at scales of their own' : 'in a way that cannot be undone';
  warn('crs-mismatch', `The file's coordinates were scaled for Highcharts, ${cause}. ${AS_PLANAR}`);
  return { crs: UNKNOWN };
}
