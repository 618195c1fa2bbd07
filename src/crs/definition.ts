/** From a system's definition, as a file or a user wrote it, to a PROJ string that proj4 reads rightly. */

import type { Box, Point } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import { middleOf } from './bounds.js';
import { type Converter, converterOf } from './converter.js';
import { WGS84 } from './ellipsoid.js';
import { type ProjParameters, parseParameters, projStringOf, without } from './parameters.js';
import { isWkt } from './wkt-nodes.js';
import { parametersOfWkt } from './wkt-parameters.js';

/** Null if the projection is not supported. */
export function parametersOf(definition: string): ProjParameters | null {
  const parameters = isWkt(definition) ? parametersOfWkt(definition) : parseParameters(definition);
  return parameters?.proj ? parameters : null;
}

/** Converts on the system's own datum, which is all that areas need. Null if the projection is not supported. */
export async function unshiftedConverter(definition: string): Promise<Converter | null> {
  const parameters = parametersOf(definition);
  return parameters && converterOf(forProj4(without(parameters, 'towgs84')));
}

export interface Shifted {
  /** A PROJ string that leads to WGS 84, as nearly as is known. */
  definition: string;
  /** `none` is for a datum that is as good as WGS 84. */
  shift: 'known' | 'none' | 'unknown';
}

const WGS84_NAME = /^(wgs(19)?84|worldgeodeticsystem1984.*)$/;

/** If not, `withDatumShift` loads neither proj4 nor the table of datums, and finds no shift. */
export function mayNeedShift(definition: string): boolean {
  const { datum, towgs84 }: Partial<ProjParameters> = parametersOf(definition) ?? {};
  return Boolean(towgs84) || (Boolean(datum) && !WGS84_NAME.test(`${datum}`));
}

/** A datum has different shifts for different regions, so the choice needs the map's `bounds`, in its own units. */
export async function withDatumShift(definition: string, bounds?: Box): Promise<Shifted> {
  const parameters = parametersOf(definition);
  if (!parameters) return { definition, shift: 'none' };
  const { a = WGS84.radius, rf, datum } = parameters;
  // A sphere only stands in for the ellipsoid in a projection's formulas.
  if (rf === 0 || a === parameters.b || 'r_a' in parameters)
    return { definition: forProj4(without(parameters, 'towgs84')), shift: 'none' };
  let { towgs84 }: Partial<ProjParameters> = parameters;
  if (!towgs84 && datum && !WGS84_NAME.test(`${datum}`)) {
    const [{ shiftOfDatum }, converter] = await Promise.all([
      onDemand(import('./datums.js'), 'shifts datums'),
      converterOf(forProj4(parameters)),
    ]);
    const places = bounds && converter ? samplesOf(bounds).map(converter.toLonLat) : [];
    towgs84 = shiftOfDatum(`${datum}`, places);
  }
  const isModern = a === WGS84.radius;
  if (!towgs84 || (isModern && !/[1-9]/.test(`${towgs84}`)))
    return { definition: forProj4(parameters), shift: isModern ? 'none' : 'unknown' };
  return { definition: forProj4({ ...parameters, towgs84 }), shift: 'known' };
}

/** The middle, and half way to each side: the corners of a country's box are mostly abroad or at sea. */
function samplesOf(bounds: Box): Point[] {
  const [x, y] = middleOf(bounds);
  const [dx, dy] = [(bounds[2] - x) / 2, (bounds[3] - y) / 2];
  return [
    [x, y],
    [x - dx, y],
    [x + dx, y],
    [x, y - dy],
    [x, y + dy],
  ];
}

/** Says in another way what proj4 would take amiss. */
function forProj4(given: ProjParameters): string {
  // proj4's own datums would replace the ellipsoid, or ask for grids.
  const parameters = without(given, 'datum', 'nadgrids');
  if (parameters.rf === 0) {
    parameters.b = parameters.a;
    delete parameters.rf;
  }
  // A standard parallel of 0 would count as not given.
  for (const name of ['lat_1', 'lat_2']) {
    if (parameters[name] === 0 && ['aea', 'lcc', 'eqdc'].includes(`${parameters.proj}`))
      parameters[name] = 1e-9;
  }
  // Axes count only for a caller who asks, which a reader of a saved map may not. A negative unit always does.
  if (parameters.axis === 'wsu') {
    parameters.to_meter = -Number(parameters.to_meter ?? 1);
    delete parameters.axis;
  }
  return projStringOf(parameters);
}
