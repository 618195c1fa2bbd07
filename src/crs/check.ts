/** Whether a declared system can be converted, and whether the coordinates are likely to be in it. */

import { type Box, boxOfVertices, type Point } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import { distanceFromArea } from './area-of-use.js';
import { describeBounds, fitsDegrees, middleOf, SWAP } from './bounds.js';
import type { Converter } from './converter.js';
import { parametersOf, unshiftedConverter, withDatumShift } from './definition.js';
import type { ProjParameters } from './parameters.js';
import type { Crs, GeographicCrs, ProjectedCrs } from './system.js';
import { isWkt } from './wkt-nodes.js';
import { areaOfWkt } from './wkt-parameters.js';

const SAMPLES = 16;

/** In degrees outside an area of use. Grids are often stretched a little, as one UTM zone is for all Norway. */
const NEAR = 0.5;
const OUTSIDE = 2;
const ASTRAY = 10;
const FAR = 15;

/** `area` is that of a code. The system comes back as `unsupported` if it cannot be converted. */
export async function checkDeclared(
  crs: ProjectedCrs | GeographicCrs,
  area: Box | undefined,
  coords: Float64Array,
  warn: Warn,
): Promise<Crs> {
  const bounds = boxOfVertices(coords);
  const points = sampleVertices(coords);
  const mismatch = (doubt: string): void =>
    warn(
      'crs-mismatch',
      `The coordinates (${describeBounds(bounds)}) were read as "${crs.name}", but ${doubt}`,
    );
  if (crs.kind === 'geographic') {
    const { degreesPerUnit, primeMeridian } = crs;
    const place = ([x, y]: Point): Point => [x * degreesPerUnit + primeMeridian, y * degreesPerUnit];
    if (area && seemsSwapped(points, place, area, OUTSIDE))
      mismatch(`lie where it is used only if latitude comes first. If it does, ${SWAP}.`);
    return crs;
  }

  const isDegrees = fitsDegrees(bounds) && crs.metresPerUnit < 2000;
  if (isDegrees) mismatch("look like degrees. If they are, say so (crs: 'EPSG:4326').");
  // These need no proj4 for their areas, and are not worth loading it for.
  if (crs.method === 'web-mercator' || (crs.method === 'equal-area' && isWkt(crs.definition))) return crs;
  const converter = await unshiftedConverter(crs.definition);
  if (!converter || ![middleOf(bounds), ...points].some((point) => comesBack(point, converter, crs))) {
    warn(
      'crs-unsupported',
      `The coordinates cannot be converted from the projection "${crs.name}", so areas are measured on the map and include its distortion. For true ground areas, save the file in longitude and latitude.`,
    );
    return { ...crs, method: 'unsupported' };
  }
  const doubt = isDegrees ? null : doubtOf(crs, area, points, bounds, converter);
  if (doubt) mismatch(doubt);
  if (/^EPSG:31300 |2SP.?Belgium/i.test(`${crs.name} ${crs.definition}`)) {
    warn(
      'crs-disputed',
      `"${crs.name}" was read by EPSG's formulas, which give the same places as Lambert 72. GDAL 3.6 puts it about 740 m further west. If GDAL or QGIS converted the file to this system, convert the original to EPSG:31370 instead.`,
    );
  }
  // A saved map takes its definition to readers that may have no table of datums.
  if (isWkt(crs.definition)) return crs;
  return { ...crs, definition: (await withDatumShift(crs.definition, bounds)).definition };
}

function doubtOf(
  { definition, metresPerUnit }: ProjectedCrs,
  codeArea: Box | undefined,
  points: Point[],
  bounds: Box,
  { toLonLat }: Converter,
): string | null {
  const parameters = parametersOf(definition) ?? {};
  const area = codeArea ?? areaOfWkt(definition);
  const likelyArea = area ?? surroundingsOf(parameters);
  if (likelyArea && seemsSwapped(points, toLonLat, likelyArea, area ? OUTSIDE : ASTRAY))
    return `lie where it is used only if the northing comes first. If it does, ${SWAP}.`;
  const wayOut =
    'If they are in another system, name it (crs); if they were scaled for drawing, their areas are not true.';
  if (area && points.every((point) => distanceFromArea(toLonLat(point), area) > FAR))
    return `lie far from where it is used. ${wayOut}`;
  // Tools that scale JSON for drawing keep its code. A grid's false origin is there to keep real numbers large.
  const falseOrigin = Math.hypot(Number(parameters.x_0 ?? 0), Number(parameters.y_0 ?? 0));
  if (codeArea && falseOrigin >= 100_000 && bounds.every((edge) => Math.abs(edge) * metresPerUnit <= 12_000))
    return `are too small for it. ${wayOut}`;
  return null;
}

function seemsSwapped(
  points: Point[],
  toLonLat: (point: Point) => Point,
  area: Box,
  margin: number,
): boolean {
  return points.every(
    ([x, y]) =>
      distanceFromArea(toLonLat([x, y]), area) > margin && distanceFromArea(toLonLat([y, x]), area) < NEAR,
  );
}

/** Stands in for an area of use, for the projections that serve only the land round their origin. */
function surroundingsOf({
  proj,
  lon_0 = 0,
  lat_0 = 0,
  lat_1 = lat_0,
  lat_2 = lat_1,
  pm = 0,
}: ProjParameters): Box | null {
  const [lon, lat] = [Number(lon_0) + Number(pm), Number(lat_1)];
  if (proj === 'tmerc') return [lon - 10, -85, lon + 10, 85];
  // Parallels far apart are a continent's.
  if (proj === 'lcc' && Math.abs(Number(lat_2) - lat) < 10) return [lon - 40, lat - 30, lon + 40, lat + 30];
  return proj === 'somerc' || proj === 'sterea' ? [lon - 6, lat - 4, lon + 6, lat + 4] : null;
}

/** Beyond their range, some of proj4's formulas give a wrong place instead of none. */
function comesBack(
  point: Point,
  { toLonLat, fromLonLat }: Converter,
  { metresPerUnit }: ProjectedCrs,
): boolean {
  const place = toLonLat(point);
  const [x, y] = fromLonLat(place);
  return Math.abs(place[1]) <= 90 && Math.hypot(x - point[0], y - point[1]) * metresPerUnit < 500;
}

function sampleVertices(coords: Float64Array): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < coords.length; i += 2 * Math.ceil(coords.length / 2 / SAMPLES))
    points.push([coords[i], coords[i + 1]]);
  return points;
}
