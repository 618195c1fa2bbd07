/** The datums that need a shift to WGS 84, with their names, and their shifts as seven parameters. */
import { RADIANS, WGS84 } from '../src/crs/ellipsoid.js';
import { keyOfName } from '../src/crs/parameters.js';
import {
  areaOf,
  type DatabaseRow,
  datums,
  extentsOf,
  figureOfDatum,
  geodeticSystems,
  idOf,
  measure,
  query,
  rowOf,
  table,
} from './crs-database.js';

interface DatumShift {
  target: string;
  area: number[];
  accuracy: number;
  /** Metres, seconds of arc as a position vector turns, and parts per million. */
  values: number[];
}

const WGS84_DATUM = 'EPSG:6326';
const ARC_SECOND = RADIANS / 3600;
/** In metres. WGS 84 itself is defined no better. */
const NEGLIGIBLE = 3;

const datumOfSystem = (id: string): string | null => {
  const system = geodeticSystems.get(id);
  return system ? idOf(system, 'datum') : null;
};

const shifts = new Map<string, DatumShift[]>();
for (const [id, row] of table('helmert_transformation')) {
  const [source, target] = ['source_crs', 'target_crs'].map((end) => datumOfSystem(idOf(row, end)));
  if (row.deprecated || !source || !target) continue;
  const area = areaOf(extentsOf('helmert_transformation', id), 10);
  // Esri's own fill the gaps that EPSG leaves.
  const accuracy = (row.accuracy ?? 999) + (row.auth_name === 'ESRI' ? 1000 : 0);
  shifts.set(source, [...(shifts.get(source) ?? []), { target, area, accuracy, values: valuesOf(row) }]);
}

function valuesOf(row: DatabaseRow): number[] {
  const read = (names: string[], unit: string): number[] =>
    names.map((name) => (row[name] ? measure(row[name], idOf(row, `${unit}_uom`)) : 0));
  const turn = /Coordinate Frame|\(CF/.test(row.method_name) ? -1 : 1;
  const [rx, ry, rz] = read(['rx', 'ry', 'rz'], 'rotation').map((angle) => angle * turn);
  const [scale] = read(['scale_difference'], 'scale_difference');
  // Molodensky and Badekas turn and scale about a pivot, which comes to another translation.
  const [x, y, z] = read(['px', 'py', 'pz'], 'pivot');
  const moved = [x - rz * y + ry * z, rz * x + y - rx * z, rx * y - ry * x + z];
  const translation = read(['tx', 'ty', 'tz'], 'translation').map(
    (length, axis) => length + [x, y, z][axis] - (1 + scale) * moved[axis],
  );
  return [...translation, rx / ARC_SECOND, ry / ARC_SECOND, rz / ARC_SECOND, scale * 1e6];
}

function isNegligible({ values }: DatumShift): boolean {
  return (
    Math.hypot(...values.slice(0, 3)) < NEGLIGIBLE && values.slice(3).every((value) => Math.abs(value) < 0.1)
  );
}

function isModern(id: string): boolean {
  const direct = (shifts.get(id) ?? []).filter(({ target }) => target === WGS84_DATUM);
  const isSameSize = figureOfDatum(rowOf(datums, id)).a === WGS84.radius;
  return id === WGS84_DATUM || (isSameSize && direct.some(isNegligible));
}

/** The best first, less any that a better one covers. */
function shiftsOf(id: string): DatumShift[] {
  const { name } = rowOf(datums, id);
  // A datum that counts from Paris or Ferro is otherwise the one of the same name that counts from Greenwich.
  const twin = figureOfDatum(rowOf(datums, id)).pm
    ? [...datums].find(([, other]) => other.name === name.replace(/ \(\w+\)$/, ''))?.[0]
    : id;
  const size = ({ area }: DatumShift): number => (area[2] - area[0]) * (area[3] - area[1]);
  const sorted = [...(shifts.get(id) ?? []), ...(twin === id ? [] : (shifts.get(twin ?? '') ?? []))]
    .filter(({ target }) => isModern(target))
    .sort((one, other) => one.accuracy - other.accuracy || size(other) - size(one));
  const covers = (outer: number[], inner: number[]): boolean =>
    outer.every((edge, side) => (side < 2 ? edge <= inner[side] : edge >= inner[side]));
  return sorted.filter((shift, i) => !sorted.slice(0, i).some((better) => covers(better.area, shift.area)));
}

function textOf({ area, values }: DatumShift): string {
  const rounded = values.map((value, i) => Number(value.toFixed(i < 3 ? 2 : 4)) + 0);
  return `${area} ${rounded.slice(3).some(Boolean) ? rounded : rounded.slice(0, 3)}`;
}

const aliases = query("select * from alias_name where table_name = 'geodetic_datum'");
const keys = new Map<string, string>();
const taken = new Set<string>();
const lines: string[] = [];
for (const [id, datum] of datums) {
  const list = isModern(id) ? [] : shiftsOf(id);
  if (list.every(isNegligible) && (list.length === 0 || figureOfDatum(datum).a === WGS84.radius)) continue;
  const given = [
    datum.name,
    ...aliases.filter((alias) => idOf(alias) === id).map(({ alt_name }) => alt_name),
  ];
  const names = [...new Set(given.map(keyOfName))].filter((name) => !taken.has(name) && !/^\d*$/.test(name));
  if (names.length === 0) names.push(keyOfName(id));
  names.sort((one, other) => one.length - other.length);
  for (const name of names) taken.add(name);
  keys.set(id, names[0]);
  lines.push([names.join(' '), ...list.map(textOf)].join(';'));
}

/** A line for each datum: its names, then each shift after the area that it holds for. */
export const datumLines = lines;

/** The name by which the table knows a datum. None for one that it lacks. */
export const keyOfDatum = (id: string): string | undefined => keys.get(id);
export const hasDatum = (name: string): boolean => taken.has(name);
