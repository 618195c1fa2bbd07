/**
 * From a projection's method and parameters, as EPSG, Esri and GDAL name them, to PROJ's. proj4 reads well-known
 * text itself, but passes over what it does not know. Here, whatever is not known makes the whole unsupported.
 */

import { RADIANS } from './ellipsoid.js';
import { keyOfName, type ProjParameters, without } from './parameters.js';

export interface Conversion {
  method: string;
  /** `unit` is in radians, metres or ones. Without it a value is in the system's own units. */
  parameters: { name: string; value: number; unit?: number }[];
  /** The first letters of the axes' directions, such as `en`, or '' where they are not given. */
  axes: string;
  radiansPerUnit: number;
  metresPerUnit: number;
  radius: number;
  inverseFlattening: number;
}

type ParameterKind = 'angle' | 'length' | 'ratio';
type Values = Record<string, number>;

const PARAMETERS: [RegExp, string, ParameterKind][] = [
  [/^(falseeasting|eastingat)/, 'x_0', 'length'],
  [/^(falsenorthing|northingat)/, 'y_0', 'length'],
  [/^latitudeof(.*origin|.*cent(er|re))$|^centralparallel$/, 'lat_0', 'angle'],
  [/^longitudeof(.*origin|.*cent(er|re))$|^centralmeridian$|^straightverticallong/, 'lon_0', 'angle'],
  [/^standardparallel1?$|^latitudeof((1st)?standardparallel|1stpoint|point1|truescale)$/, 'lat_1', 'angle'],
  [/^standardparallel2$|^latitudeof(2nd(standardparallel|point)|point2)$/, 'lat_2', 'angle'],
  [/^longitudeof(1stpoint|point1)$/, 'lon_1', 'angle'],
  [/^longitudeof(2ndpoint|point2)$/, 'lon_2', 'angle'],
  [/^scalefactor|^ellipsoidscalingfactor$/, 'k', 'ratio'],
  [/^azimuth|^colatitudeofconeaxis$/, 'alpha', 'angle'],
  [/^rectifiedgridangle$|^anglefromrectified|^xyplanerotation$/, 'gamma', 'angle'],
  [/^(viewpoint|satellite|projectionplaneorigin)?height$/, 'h', 'length'],
  [/^(latitudeof)?pseudostandardparallel1?$/, 'pseudo', 'angle'],
  [/^xscale$/, 'xScale', 'ratio'],
  [/^yscale$/, 'yScale', 'ratio'],
  [/^option$/, 'option', 'ratio'],
];

/** Null for a variant that cannot be expressed. */
type Translation = (values: Values, conversion: Conversion) => ProjParameters | null;

/** The first match holds. A name alone takes the parameters as they are. */
const METHODS: [RegExp, string | Translation][] = [
  [/^(transversemercator(3d|complex)?|gausskruger)$/, 'tmerc'],
  [/^transversemercatorsouthorien/, southOriented],
  [/^(lambertconformalconic|lambertconicconformal)([12]sp(michigan)?)?$/, 'lcc'],
  [/^lambertcon.*2spbelgium$/, belgian],
  [/^albers(conic)?(equalarea)?$/, 'aea'],
  [/^lambertazimuthalequalarea(spherical)?$/, 'laea'],
  [/^mercator(1sp|2sp|variant[ab])?$/, mercator],
  [/^mercator.*spher|pseudomercator$/, (values) => ({ ...mercator(values), rf: 0 })],
  [/^(oblique|double)stereographic$/, 'sterea'],
  [/^stereographic$/, 'stere'],
  [/^polarstereographic(variant[abc])?$|^stereographic(north|south)pole$/, polar],
  [/^(hotine)?obliquemercator|^rectifiedskeworthomorphic/, obliqueMercator],
  [/^swissobliq/, (values) => ({ ...values, proj: 'somerc' })],
  [/^krovak/, krovak],
  [/^cassini(soldner)?$/, (values) => ((values.k ?? 1) === 1 ? { ...values, proj: 'cass' } : null)],
  [/^hyperboliccassinisoldner$/, (values) => ({ ...values, proj: 'cass', hyperbolic: '' })],
  [/^(american)?polyconic$/, 'poly'],
  [/^(modified)?azimuthalequidistant$|^guamprojection$/, 'aeqd'],
  [/^equidistantconic$/, 'eqdc'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^labordeobliquemercator$/, 'labrd'],
  [/^gaussschreibertransversemercator$/, 'gstmerc'],
  [
    /^(colombiaurban|igacplanocartesiano)$/,
    ({ h = 0, ...values }) => ({ ...values, proj: 'col_urban', h_0: h }),
  ],
  [/^(lambert)?cylindricalequalarea(spherical)?$/, (values) => cylinder('cea', values)],
  [/^behrmann$/, (values) => ({ ...values, proj: 'cea', lat_ts: 30 })],
  [/^equidistantcylindricalellipsoidal$/, (values) => cylinder('eqc', values)],
  // GDAL and ArcGIS write these with the sphere's formulas, whatever the ellipsoid.
  [
    /^(equidistantcylindrical(spherical)?|equirectangular|platecarree)$/,
    (v) => ({ ...cylinder('eqc', v), rf: 0 }),
  ],
  [/^orthographic(spherical)?$/, orthographic],
  [/^gnomonic$/, 'gnom'],
  [/^vertical(nearside)?perspective$/, 'tpers'],
  [/^geostationarysatellite(sweepy)?$/, (values) => (values.option ? null : { ...values, proj: 'geos' })],
  [/^geostationarysatellitesweepx$/, (values) => ({ ...values, proj: 'geos', sweep: 'x' })],
  [/^quadrilateralizedsphericalcube$/, 'qsc'],
  [/^bonne$/, 'bonne'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
  [/^robinson$/, 'robin'],
  [/^equalearth$/, 'eqearth'],
  // GDAL draws these two on the sphere of the ellipsoid's area.
  [/^millercylindrical$/, (values) => ({ ...values, proj: 'mill', r_a: '' })],
  [/^vandergrinteni?$/, (values) => ({ ...values, proj: 'vandg', r_a: '' })],
  [/^eckertvi$/, 'eck6'],
  // world.ts adds the rest to proj4.
  [/^eckerti$/, 'eck1'],
  [/^eckertii$/, 'eck2'],
  [/^eckertiii$/, 'eck3'],
  [/^eckertiv$/, 'eck4'],
  [/^eckertv$/, 'eck5'],
  [/^gallstereographic$/, 'gall'],
  [/^winkeltripel$/, 'wintri'],
  [/^aitoff$/, 'aitoff'],
  [/^hammeraitoff$/, 'hammer'],
  [/^loximuthal$/, ({ lat_0 = 0, ...values }) => ({ lat_1: lat_0, ...values, proj: 'loxim' })],
  [/^flatpolarquartic$/, 'mbtfpq'],
  [/^crasterparabolic$/, 'crast'],
  [/^wagneriv$/, 'wag4'],
  [/^naturalearth$/, 'natearth'],
  [/^naturalearthii$/, 'natearth2'],
  [/^patterson$/, 'patterson'],
  [/^times$/, 'times'],
  [/^(interrupted)?goodehomolosine$/, goode],
];

/** The ellipsoid and the unit are among the result. Null if the method or one of its parameters is not known. */
export function parametersOfConversion(conversion: Conversion): ProjParameters | null {
  const values = valuesOf(conversion);
  const translate = METHODS.find(([pattern]) => pattern.test(keyOfName(conversion.method)))?.[1];
  if (!values || !translate) return null;
  const projection =
    typeof translate === 'string' ? { ...values, proj: translate } : translate(values, conversion);
  // Files hold the easting first, even where the system's own order is the northing first.
  const axis = ['', 'en', 'ne', 'nn', 'ss'].includes(conversion.axes)
    ? null
    : { axis: `${conversion.axes}u` };
  if (!projection || (axis && !['wsu', 'swu'].includes(axis.axis))) return null;
  const { radius: a, inverseFlattening: rf, metresPerUnit: to_meter } = conversion;
  const parameters = { proj: projection.proj, a, rf, to_meter, ...projection, ...axis };
  return without(parameters, 'pseudo', 'xScale', 'yScale', 'option');
}

function valuesOf({ parameters, radiansPerUnit, metresPerUnit }: Conversion): Values | null {
  const units = { angle: radiansPerUnit, length: metresPerUnit, ratio: 1 };
  const values: Values = {};
  for (const { name, value, unit } of parameters) {
    const [, key, quantity] = PARAMETERS.find(([pattern]) => pattern.test(keyOfName(name))) ?? [];
    if (!Number.isFinite(value) || (!key && value !== 0)) return null;
    if (!key || !quantity) continue;
    const size = (unit ?? units[quantity]) / (quantity === 'angle' ? RADIANS : 1);
    // Files round the size of a degree, and a pole must stay a pole.
    values[key] = Number((value * (Math.abs(size - 1) < 1e-7 ? 1 : size)).toPrecision(13));
  }
  return values;
}

function southOriented({ x_0 = 0, y_0 = 0, ...values }: Values): ProjParameters {
  return { ...values, proj: 'tmerc', x_0: -x_0, y_0: -y_0, axis: 'wsu' };
}

/** EPSG's method 9803 turns the cone by 29.2985″, which is the same as moving its central meridian. */
function belgian(values: Values): ProjParameters {
  const cone = Math.sin(((values.lat_1 + values.lat_2) / 2) * RADIANS);
  return { ...values, proj: 'lcc', lon_0: values.lon_0 + 29.2985 / 3600 / cone };
}

/** Older GDAL gives the parallel of true scale as the latitude of origin. */
function mercator({ lat_0, lat_1, ...values }: Values): ProjParameters {
  return { ...values, proj: 'merc', lat_ts: lat_1 || lat_0 || 0 };
}

function cylinder(proj: string, { lat_1 = 0, ...values }: Values): ProjParameters {
  return { ...values, proj, lat_ts: lat_1 };
}

function polar({ lat_0, lat_1, ...values }: Values, conversion: Conversion): ProjParameters | null {
  const parallel = lat_1 ?? lat_0;
  if (!parallel) return null;
  const pole = { ...values, proj: 'stere', lat_0: 90 * Math.sign(parallel) };
  if (Math.abs(parallel) === 90) return pole;
  if (!keyOfName(conversion.method).endsWith('variantc')) return { ...pole, lat_ts: parallel };
  // Variant C counts from the standard parallel instead of the pole.
  const [phi, flattening] = [parallel * RADIANS, 1 / conversion.inverseFlattening];
  const reach =
    (conversion.radius * Math.cos(phi)) / Math.sqrt(1 - flattening * (2 - flattening) * Math.sin(phi) ** 2);
  return { ...pole, lat_ts: parallel, y_0: (values.y_0 ?? 0) + Math.sign(parallel) * reach };
}

function obliqueMercator({ lon_0, ...values }: Values, { method }: Conversion): ProjParameters | null {
  const { alpha, gamma = alpha } = values;
  if (alpha === undefined) return null;
  const isFromCentre = /center$|variantb$|^obliquemercator$/.test(keyOfName(method));
  // The Swiss and Hungarian grids are defined by formulas of their own, which Hotine's only come near.
  if (isFromCentre && alpha === 90 && gamma === 90)
    return { ...without(values, 'alpha', 'gamma'), proj: 'somerc', lon_0 };
  return { ...values, proj: 'omerc', lonc: lon_0, gamma, ...(isFromCentre ? null : { no_uoff: '' }) };
}

/** The grid runs south and west, or east and north. Esri tells them apart by a mirror and a quarter turn. */
function krovak({ gamma = 0, ...values }: Values, { method, axes }: Conversion): ProjParameters | null {
  const { xScale, yScale = 1, pseudo = 78.5 } = values;
  const isTurned = xScale === -1 && gamma === 90;
  const isPlain = xScale === 1 && gamma === 0;
  if (pseudo !== 78.5 || yScale !== 1 || !(isTurned || isPlain || xScale === undefined)) return null;
  const proj = /modified/i.test(method) ? 'mod_krovak' : 'krovak';
  return { ...without(values, 'alpha'), proj, ...(isPlain && !axes ? { axis: 'swu' } : null) };
}

/** Esri uses the sphere's formulas. EPSG and GDAL, under the same name, use the ellipsoid's. */
function orthographic(values: Values, conversion: Conversion): ProjParameters {
  const isSpherical =
    /spherical/i.test(conversion.method) ||
    conversion.parameters.some(({ name }) => name === 'Longitude_Of_Center');
  return { ...values, proj: 'ortho', ...(isSpherical ? { rf: 0 } : null) };
}

/** Esri's option 1 is the usual one, which cuts the oceans. */
function goode(values: Values, { method }: Conversion): ProjParameters | null {
  return /^interrupted/i.test(method) || values.option === 1 ? { ...values, proj: 'igh' } : null;
}
