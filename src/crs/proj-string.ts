/** Reads a PROJ string as people write it. proj4 would put WGS 84 and metres for any name that it does not know. */

import { loadProj4 } from './load-proj4.js';
import { keyOfName, type ProjParameters, parseParameters, projStringOf, without } from './parameters.js';

/** PROJ's named datums: the ellipsoid, and the name in our table where a shift is needed. */
const DATUMS: Record<string, [string, string?]> = {
  wgs84: ['WGS84'],
  nad83: ['GRS80'],
  nad27: ['clrk66', 'northamerican1927'],
  ggrs87: ['GRS80', 'ggrs1987'],
  potsdam: ['bessel', 'deutscheshauptdreiecksnetz'],
  hermannskogel: ['bessel', 'mgi'],
  carthage: ['clrk80ign', 'carthage'],
  ire65: ['mod_airy', 'tm65'],
  nzgd49: ['intl', 'newzealand1949'],
  osgb36: ['airy', 'osgb1936'],
};

/** We carry no grids of shifts, but the common ones tell the datum. */
const GRID_DATUMS: [RegExp, string][] = [
  [/ostn/i, 'osgb1936'],
  [/beta2007/i, 'deutscheshauptdreiecksnetz'],
  [/ntf_r93|gr3df97a/i, 'ntf'],
  [/rdtrans/i, 'amersfoort'],
  [/bd72/i, 'belge1972'],
  [/chenyx06/i, 'ch1903'],
  [/nzgd2k/i, 'newzealand1949'],
  [/conus|ntv2_0/i, 'northamerican1927'],
];

/** With the ellipsoid, unit and prime meridian as numbers. Null if any part is not understood. */
export async function readProjString(text: string): Promise<ProjParameters | null> {
  const given = parseParameters(text);
  const key = keyOfName(`${given.datum ?? ''}`);
  if (key && !Object.hasOwn(DATUMS, key)) return null;
  const [
    ellps = given.ellps ?? 'WGS84',
    datum = GRID_DATUMS.find(([grid]) => grid.test(`${given.nadgrids}`))?.[1],
  ] = key ? DATUMS[key] : [];
  const isNumeric = /^(lat_\w+|lon_\d|lonc|alpha|gamma|[xy]_0|k|k_0|a|b|rf?|f|to_meter|zone|h)$/;
  if (Object.entries(given).some(([name, value]) => isNumeric.test(name) && typeof value !== 'number'))
    return null;

  const size = ['a', 'b', 'rf', 'r', 'f', 'ellps', 'units', 'to_meter', 'pm'];
  const sizes = Object.fromEntries(Object.entries(given).filter(([name]) => size.includes(name)));
  if (given.f) sizes.rf = 1 / Number(given.f);
  // A radius alone is a sphere's.
  if (given.a && !(given.b || sizes.rf || given.ellps || key)) sizes.b = given.a;
  const { Proj } = await loadProj4();
  const known = new Proj(projStringOf({ proj: 'longlat', ...sizes, ellps })) as unknown as Record<
    string,
    number
  >;
  const { a, b, rf = a === b ? 0 : a / (a - b), from_greenwich = 0, to_meter } = known;
  const isKnown =
    Number.isFinite(rf) &&
    (given.a || given.r || rf !== 298.257223563 || /^wgs84$/i.test(`${ellps}`)) &&
    (to_meter || !given.units || /^(m|degrees?)$/.test(`${given.units}`)) &&
    (!Number.isNaN(from_greenwich) || given.pm === 'greenwich');
  if (!isKnown) return null;

  return {
    ...projectionOf(without(given, ...size, 'datum', 'nadgrids', 'no_defs', 'type', 'wktext', 'title')),
    a,
    // GDAL writes these two with the sphere's formulas, whatever the ellipsoid.
    rf: a === b || given.proj === 'eqc' || given.proj === 'webmerc' ? 0 : rf,
    pm: Number((((from_greenwich || 0) * 180) / Math.PI).toFixed(10)),
    to_meter: to_meter ?? 1,
    ...(datum && { datum }),
  };
}

function projectionOf({ proj, ...others }: ProjParameters): ProjParameters {
  if (/^(lat|long?)(lat|long?)$/.test(`${proj}`)) return { proj: 'longlat', ...others };
  if (proj === 'webmerc') return { proj: 'merc', ...others };
  if (proj !== 'utm' || !others.zone) return { proj, ...others };
  const lon_0 = 6 * Number(others.zone) - 183;
  const y_0 = 'south' in others ? 10_000_000 : 0;
  return { proj: 'tmerc', ...without(others, 'zone', 'south'), lon_0, k: 0.9996, x_0: 500_000, y_0 };
}
