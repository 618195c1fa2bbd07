/** Reads PROJ's database, `proj.db`, which holds the EPSG Dataset and Esri's systems. It needs `sqlite3`. */
import { execFileSync } from 'node:child_process';
import { RADIANS } from '../src/crs/ellipsoid.js';

// biome-ignore lint/suspicious/noExplicitAny: a row's columns are whatever its query names.
export type DatabaseRow = Record<string, any>;

const path = process.argv[2] ?? '/usr/share/proj/proj.db';

export function query(sql: string): DatabaseRow[] {
  const json = execFileSync('sqlite3', ['-json', '-readonly', path, sql], { maxBuffer: 2 ** 28 });
  return JSON.parse(json.toString() || '[]');
}

/** Such as `EPSG:4326`, from the columns `source_crs_auth_name` and `source_crs_code` for `source_crs`. */
export function idOf(row: DatabaseRow, reference = ''): string {
  const prefix = reference && `${reference}_`;
  return `${row[`${prefix}auth_name`]}:${row[`${prefix}code`]}`;
}

export function table(name: string): Map<string, DatabaseRow> {
  const rows = query(`select * from ${name} where auth_name in ('EPSG', 'ESRI') order by auth_name`);
  return new Map(rows.map((row) => [idOf(row), row]));
}

export function rowOf(rows: Map<string, DatabaseRow>, id: string): DatabaseRow {
  const row = rows.get(id);
  if (!row) throw new Error(`The database lacks ${id}.`);
  return row;
}

const units = table('unit_of_measure');

/** In metres, radians or ones. */
export function measure(value: number, unit: string): number {
  if (unit !== 'EPSG:9110') return value * (rowOf(units, unit).conv_factor ?? RADIANS);
  // Degrees, minutes and seconds, written as DDD.MMSSsss.
  const [degrees, rest] = Math.abs(value).toFixed(12).split('.');
  const seconds = Number(`${rest.slice(2, 4)}.${rest.slice(4)}`);
  return Math.sign(value) * (Number(degrees) + Number(rest.slice(0, 2)) / 60 + seconds / 3600) * RADIANS;
}

const extents = new Map<string, number[][]>();
for (const row of query(
  'select * from usage join extent on extent.auth_name = extent_auth_name and extent.code = extent_code where west_lon is not null',
)) {
  const key = `${row.object_table_name} ${idOf(row, 'object')}`;
  extents.set(key, [...(extents.get(key) ?? []), [row.west_lon, row.south_lat, row.east_lon, row.north_lat]]);
}

export function extentsOf(tableName: string, id: string): number[][] {
  return extents.get(`${tableName} ${id}`) ?? [];
}

/** The box round some extents, rounded outwards to `steps` in a degree. */
export function areaOf(boxes: number[][], steps = 1): number[] {
  if (boxes.length === 0) return [-180, -90, 180, 90];
  const unwrapped = boxes.map(([west, south, east, north]) => [
    west,
    south,
    east < west ? east + 360 : east,
    north,
  ]);
  return [0, 1, 2, 3].map((side) => {
    const edges = unwrapped.map((box) => box[side] * steps);
    return (side < 2 ? Math.floor(Math.min(...edges)) : Math.ceil(Math.max(...edges))) / steps;
  });
}

export const geodeticSystems = table('geodetic_crs');
export const datums = table('geodetic_datum');
const ellipsoids = table('ellipsoid');
const meridians = table('prime_meridian');

export function figureOfDatum(datum: DatabaseRow): { a: number; rf: number; pm: number } {
  const ellipsoid = rowOf(ellipsoids, idOf(datum, 'ellipsoid'));
  const { semi_major_axis: major, semi_minor_axis: minor, inv_flattening } = ellipsoid;
  const meridian = rowOf(meridians, idOf(datum, 'prime_meridian'));
  return {
    a: measure(major, idOf(ellipsoid, 'uom')),
    rf: inv_flattening ?? (major === minor ? 0 : major / (major - minor)),
    pm: measure(meridian.longitude, idOf(meridian, 'uom')) / RADIANS,
  };
}
