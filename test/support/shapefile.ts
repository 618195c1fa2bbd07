/** Writes shapefiles for tests and benchmarks. It shares no code with the reader, and mends nothing. */

import { zipSync } from 'fflate';
import iconv from 'iconv-lite';

export type Ring = number[][];
/** The rings of one record, written exactly as given, or null for a null shape. */
export type Shape = Ring[] | null;

/** Records as flat arrays, for maps too large for an array per vertex. */
export interface FlatShapes {
  coords: Float64Array;
  /** Ring r holds the vertices from `ringStart[r]` up to `ringStart[r + 1]`. */
  ringStart: ArrayLike<number>;
  /** Record s holds the rings from `shapeStart[s]` up to `shapeStart[s + 1]`. By default, one each. */
  shapeStart?: ArrayLike<number>;
  /** Whether to repeat each ring's first point at its end. By default true. */
  close?: boolean;
  /** Whether to write rings backwards. The format wants clockwise shells. */
  reverse?: boolean;
}

export interface ShpOptions {
  /** 5 is Polygon, 15 PolygonZ and 25 PolygonM. */
  type?: number;
  /** Bytes of junk before each record. */
  padding?: number;
  /** The order of the records in the .shp. The .shx stays in the order of the rows. */
  order?: number[];
  numberOf?: (row: number) => number;
}

export interface DbfField {
  name: string;
  type: string;
  length: number;
  decimals?: number;
  /** Text and bytes are written as they are; null is blank. */
  values: ArrayLike<unknown>;
}

export interface DbfOptions {
  encoding?: string;
  languageByte?: number;
  deleted?: number[];
  /** Bytes after the last field of each row. */
  rowPadding?: number;
}

export interface ShapefileOptions extends ShpOptions, DbfOptions {
  name?: string;
  /** Fields in full, or values by field name. By default, ID counts the records from 0. */
  fields?: DbfField[] | Record<string, ArrayLike<unknown>>;
  /** By default WGS 84. Null leaves the file out. */
  prj?: string | null;
  cpg?: string | null;
}

export const wgs84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** A closed, clockwise ring: a shell as the format wants it. */
export const box = (x: number, y: number, width = 1, height = width): Ring => [
  [x, y],
  [x, y + height],
  [x + width, y + height],
  [x + width, y],
  [x, y],
];

function flatten(shapes: Shape[]): FlatShapes {
  const ringStart = [0];
  const shapeStart = [0];
  const coords: number[] = [];
  for (const rings of shapes) {
    for (const ring of rings ?? []) {
      for (const [x, y] of ring) coords.push(x, y);
      ringStart.push(coords.length / 2);
    }
    shapeStart.push(ringStart.length - 1);
  }
  return { coords: Float64Array.from(coords), ringStart, shapeStart, close: false };
}

export function writeShp(shapes: Shape[] | FlatShapes, options: ShpOptions = {}) {
  const flat = Array.isArray(shapes) ? flatten(shapes) : shapes;
  const { coords, ringStart, close = true, reverse = false } = flat;
  const shapeStart = flat.shapeStart ?? Uint32Array.from(ringStart, (_, ring) => ring);
  const { type = 5, padding = 0, order, numberOf = (row) => row + 1 } = options;
  const count = shapeStart.length - 1;
  const ringsIn = (row) => shapeStart[row + 1] - shapeStart[row];
  const pointsIn = (row) =>
    ringStart[shapeStart[row + 1]] - ringStart[shapeStart[row]] + (close ? ringsIn(row) : 0);
  const extraAxes = { 15: 2, 25: 1 }[type] ?? 0;
  const contentLength = (row) =>
    ringsIn(row) ? 44 + 4 * ringsIn(row) + 16 * pointsIn(row) + extraAxes * (16 + 8 * pointsIn(row)) : 4;

  let size = 100;
  for (let row = 0; row < count; row++) size += padding + 8 + contentLength(row);
  const shp = new DataView(new ArrayBuffer(size));
  const shx = new DataView(new ArrayBuffer(100 + 8 * count));
  const emptyBounds = () => [Infinity, Infinity, -Infinity, -Infinity];
  const extend = (bounds, x, y) => {
    if (x < bounds[0]) bounds[0] = x;
    if (y < bounds[1]) bounds[1] = y;
    if (x > bounds[2]) bounds[2] = x;
    if (y > bounds[3]) bounds[3] = y;
  };
  const whole = emptyBounds();

  for (let k = 0, at = 100; k < count; k++) {
    const row = order?.[k] ?? k;
    for (let i = 0; i < padding; i++) shp.setUint8(at++, 0xab);
    shx.setInt32(100 + 8 * row, at / 2);
    shx.setInt32(104 + 8 * row, contentLength(row) / 2);
    shp.setInt32(at, numberOf(row));
    shp.setInt32(at + 4, contentLength(row) / 2);
    if (ringsIn(row)) {
      shp.setInt32(at + 8, type, true);
      shp.setInt32(at + 44, ringsIn(row), true);
      shp.setInt32(at + 48, pointsIn(row), true);
      const bounds = emptyBounds();
      const points = at + 52 + 4 * ringsIn(row);
      for (let r = 0, written = 0; r < ringsIn(row); r++) {
        shp.setInt32(at + 52 + 4 * r, written, true);
        const first = ringStart[shapeStart[row] + r];
        const length = ringStart[shapeStart[row] + r + 1] - first;
        for (let i = 0; i < length + Number(close); i++, written++) {
          const vertex = first + ((reverse ? 2 * length - 1 - i : i) % length);
          shp.setFloat64(points + 16 * written, coords[2 * vertex], true);
          shp.setFloat64(points + 16 * written + 8, coords[2 * vertex + 1], true);
          extend(bounds, coords[2 * vertex], coords[2 * vertex + 1]);
        }
      }
      for (let i = 0; i < 4; i++) shp.setFloat64(at + 12 + 8 * i, bounds[i], true);
      extend(whole, bounds[0], bounds[1]);
      extend(whole, bounds[2], bounds[3]);
    }
    at += 8 + contentLength(row);
  }

  for (const file of [shp, shx]) {
    file.setInt32(0, 9994);
    file.setInt32(24, file.byteLength / 2);
    file.setInt32(28, 1000, true);
    file.setInt32(32, type, true);
    for (let i = 0; i < 4; i++) file.setFloat64(36 + 8 * i, Number.isFinite(whole[i]) ? whole[i] : 0, true);
  }
  return { shp: new Uint8Array(shp.buffer), shx: new Uint8Array(shx.buffer) };
}

function cellText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return value ? 'T' : 'F';
  return value instanceof Date ? value.toISOString().slice(0, 10).replaceAll('-', '') : String(value);
}

function encode(text: string, encoding: string): Uint8Array {
  return encoding === 'utf-8' ? Buffer.from(text) : iconv.encode(text, encoding);
}

function inferField(name: string, values: ArrayLike<unknown>, encoding: string): DbfField {
  const cells = Array.from(values);
  const sample = cells.find((cell) => cell !== null && cell !== undefined);
  const type = sample instanceof Date ? 'D' : ({ number: 'N', boolean: 'L' }[typeof sample] ?? 'C');
  const length = cells.reduce(
    (most: number, cell) => Math.max(most, encode(cellText(cell), encoding).length),
    1,
  );
  const fractional = type === 'N' && cells.some((cell) => cellText(cell).includes('.'));
  return { name, type, length, decimals: fractional ? Math.min(15, length - 2) : 0, values };
}

export function writeDbf(
  table: NonNullable<ShapefileOptions['fields']>,
  options: DbfOptions = {},
): Uint8Array {
  const { encoding = 'utf-8', languageByte = 0, deleted = [], rowPadding = 0 } = options;
  const fields = Array.isArray(table)
    ? table
    : Object.entries(table).map(([name, values]) => inferField(name, values, encoding));
  const rowCount = fields[0]?.values.length ?? 0;
  const headerLength = 33 + 32 * fields.length;
  const rowLength = fields.reduce((sum, field) => sum + field.length, 1 + rowPadding);
  const bytes = new Uint8Array(headerLength + rowCount * rowLength + 1).fill(0x20, headerLength);
  const view = new DataView(bytes.buffer);
  bytes.set([3, 100, 1, 1]);
  view.setUint32(4, rowCount, true);
  view.setUint16(8, headerLength, true);
  view.setUint16(10, rowLength, true);
  bytes[29] = languageByte;
  bytes[headerLength - 1] = 0x0d;
  bytes[bytes.length - 1] = 0x1a;
  let offset = 1;
  for (const [i, { name, type, length, decimals = 0, values }] of fields.entries()) {
    bytes.set(encode(name, encoding).subarray(0, 10), 32 + 32 * i);
    bytes[43 + 32 * i] = type.charCodeAt(0);
    bytes.set([length & 255, length >> 8 || decimals], 48 + 32 * i);
    for (let row = 0; row < rowCount; row++) {
      const value = values[row];
      const cell = (value instanceof Uint8Array ? value : encode(cellText(value), encoding)).subarray(
        0,
        length,
      );
      bytes.set(
        cell,
        headerLength + row * rowLength + offset + ('NF'.includes(type) ? length - cell.length : 0),
      );
    }
    offset += length;
  }
  for (const row of deleted) bytes[headerLength + row * rowLength] = 0x2a;
  return bytes;
}

/** The loose files, as a list of `{ name, data }` that `load` takes. */
export function writeShapefile(shapes: Shape[] | FlatShapes, options: ShapefileOptions = {}) {
  const { name = 'map', prj = wgs84, cpg = options.encoding ?? 'UTF-8' } = options;
  const { shp, shx } = writeShp(shapes, options);
  const fields = options.fields ?? { ID: Array.from({ length: (shx.length - 100) / 8 }, (_, row) => row) };
  const text = (value) => (value === null ? null : new TextEncoder().encode(value));
  return Object.entries({ shp, shx, dbf: writeDbf(fields, options), prj: text(prj), cpg: text(cpg) })
    .filter(([, data]) => data !== null)
    .map(([extension, data]) => ({ name: `${name}.${extension}`, data: data as Uint8Array }));
}

export function zipFiles(files: { name: string; data: Uint8Array }[], level: 0 | 1 | 6 | 9 = 6): Uint8Array {
  return zipSync(Object.fromEntries(files.map(({ name, data }) => [name, data])), {
    level,
    mtime: '2000-01-01',
  });
}

export function writeZippedShapefile(
  shapes: Shape[] | FlatShapes,
  options: ShapefileOptions = {},
): Uint8Array {
  return zipFiles(writeShapefile(shapes, options));
}
