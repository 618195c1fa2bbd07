/** Coordinate systems by their EPSG and Esri codes, or by a PROJ string. */

import type { Box } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import { ellipsoidOf, WGS84 } from './ellipsoid.js';
import { type ProjParameters, parseParameters, projStringOf, without } from './parameters.js';
import type { Crs, Declared } from './system.js';

/** `tools/crs-tables.ts` writes these. */
export interface CodeTable {
  /** A line for each projection and list of parameters, such as `tmerc k= lon_0=`. */
  forms: string;
  /** A line for each distinct value. A grid is the number of its form, then the values that fill it. */
  grids: string;
  bases: string;
  areas: string;
  /** Four lines of numbers, each the step from the one before: codes, and their grids, bases and areas. */
  rows: string;
}

const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];

/** Takes `EPSG:27700`, its URN and URL spellings, and PROJ strings. Null for any other name. */
export async function crsOfName(text: string): Promise<Declared | null> {
  if (/\bproj=/.test(text)) {
    const { readProjString } = await onDemand(import('./proj-string.js'), 'reads PROJ strings');
    const parameters = await readProjString(text);
    return parameters && { crs: crsOfParameters(parameters, text.slice(0, 200)) };
  }
  // Of a horizontal and a vertical code, the horizontal one comes first.
  const [, authority, digits] =
    /(?:^|\b(EPSG|ESRI)(?:[\s:/]+(?:[\d.]+[:/])?|\.xml#))(\d+)(?=$|[+,&\s])/i.exec(text.slice(0, 300)) ?? [];
  if (!digits || (!authority && digits !== text)) return null;
  const code = Number(digits);
  const name = `${authority?.toUpperCase() === 'ESRI' && !WEB_MERCATOR.includes(code) ? 'ESRI' : 'EPSG'}:${code}`;
  if (WEB_MERCATOR.includes(code)) {
    const definition = 'EPSG:3857';
    return {
      crs: {
        kind: 'projected',
        name,
        ellipsoid: WGS84,
        metresPerUnit: 1,
        method: 'web-mercator',
        definition,
      },
    };
  }
  const table = (await onDemand(tableOf(code), 'knows EPSG codes')).default;
  const [codes, ...columns] = table.rows.split('\n').map(runningSums);
  const row = codes.indexOf(code);
  if (row < 0) return null;
  const [grid, base, area] = [table.grids, table.bases, table.areas].map(
    (lines, column) => lines.split('\n')[columns[column][row]],
  );
  const [form, ...values] = grid.split(' ');
  const filled = table.forms.split('\n')[Number(form)].replace(/=(?= |$)/g, () => `=${values.shift()}`);
  const crs = crsOfParameters(parseParameters(`proj=${filled} ${base}`), name);
  return { crs, area: area.split(',').map(Number) as Box };
}

function tableOf(code: number): Promise<{ default: CodeTable }> {
  if (code < 4000) return import('./tables/codes-2000.js');
  if (code < 5000) return import('./tables/codes-4000.js');
  if (code < 20000) return import('./tables/codes-5000.js');
  if (code < 33000) return import('./tables/codes-20000.js');
  return import('./tables/codes-33000.js');
}

function runningSums(line: string): number[] {
  let sum = 0;
  return line.split(',').map((step) => {
    sum += Number(step);
    return sum;
  });
}

export function crsOfParameters(parameters: ProjParameters, name: string): Crs {
  const { proj, a, rf, pm = 0, to_meter = 1, to_degree = 1 } = parameters;
  const ellipsoid = ellipsoidOf(Number(a), Number(rf));
  const definition = projStringOf(without(parameters, 'to_degree'));
  if (proj === 'longlat') {
    const isModern = a === WGS84.radius && !parameters.datum && !parameters.towgs84;
    const units = { degreesPerUnit: Number(to_degree), primeMeridian: Number(pm) };
    return { kind: 'geographic', name, ellipsoid, ...units, ...(isModern ? null : { definition }) };
  }
  const method = (proj === 'aea' || proj === 'laea') && rf && !('r_a' in parameters) ? 'equal-area' : 'other';
  return {
    kind: 'projected',
    name,
    ellipsoid,
    metresPerUnit: Math.abs(Number(to_meter)),
    method,
    definition,
  };
}
