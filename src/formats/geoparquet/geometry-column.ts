/** Finds the column of geometry: by GeoParquet's metadata, by Parquet's own type for it, or by its name. */
import type { FileMetaData, SchemaElement } from 'hyparquet/src/index.js';
import { AmalgamapError } from '../../base/errors.js';
import { IMPLIED_CRS } from '../../crs/crs.js';
import { isPointOrLine } from '../geometry-types.js';
import { crsOfProjJson } from './projjson.js';

export interface GeometryColumn {
  name: string;
  /** `WKB`, or a native encoding such as `multipolygon`. */
  encoding: string;
  crs: string | null;
  mayHavePolygons: boolean;
  /** The column of each row's box, which serves only to search the file. */
  covering?: string;
}

export function findGeometry(metadata: FileMetaData, columns: SchemaElement[], file: string): GeometryColumn {
  const entry = (key: string): string | undefined =>
    metadata.key_value_metadata?.find((pair) => pair.key === key)?.value;
  const geo = JSON.parse(entry('geo') ?? 'null');
  if (geo) {
    const name = geo.primary_column;
    if (!geo.columns?.[name] || !columns.some((column) => column.name === name))
      throw new Error('its metadata names a column of geometry that is not there');
    const { encoding, crs, covering, geometry_types: types } = geo.columns[name];
    const isAllOther = Array.isArray(types) && types.length > 0 && types.every(isPointOrLine);
    return {
      name,
      encoding,
      crs: crsOf(crs),
      mayHavePolygons: !isAllOther,
      covering: covering?.bbox?.xmin?.[0],
    };
  }
  const wkb = { encoding: 'WKB', mayHavePolygons: true };
  for (const { name, logical_type: type } of columns) {
    if (type?.type !== 'GEOMETRY' && type?.type !== 'GEOGRAPHY') continue;
    const text = type.crs?.startsWith('projjson:') ? (entry(type.crs.slice(9)) ?? type.crs) : type.crs;
    return {
      ...wkb,
      name,
      crs: crsOf(text?.startsWith('{') ? JSON.parse(text) : text?.replace(/^srid:/, 'EPSG:') || undefined),
    };
  }
  const named = columns.find(
    ({ name, type, converted_type }) =>
      type === 'BYTE_ARRAY' && !converted_type && /^(wkb_?|the_)?geom(etry)?$|^wkb$/i.test(name),
  );
  if (named) return { ...wkb, name: named.name, crs: null };
  throw new AmalgamapError(
    'table-not-map',
    `${file} is a Parquet table with no geometry. Open the boundaries as the map. To join this table to them, save it as CSV.`,
  );
}

/** To leave it out means longitude and latitude, while null means that it is not known. */
function crsOf(crs: unknown): string | null {
  if (crs === undefined) return IMPLIED_CRS;
  if (crs === null || crs === 'EPSG:0') return null;
  return typeof crs === 'object' ? crsOfProjJson(crs) : String(crs);
}
