/** Writes flat rings straight to bytes: 20 million vertices are too many to pass through GeoJSON. */
import { strToU8, zipSync } from 'fflate';

export interface SyntheticArea {
  /** Each is closed: longitude, latitude, longitude… Shells run clockwise. */
  rings: ArrayLike<number>[];
  population: number | null;
}

const WGS84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const HEADER_BYTES = 100;
const POLYGON = 5;
const POP_WIDTH = 12;

const emptyBox = (): number[] => [Infinity, Infinity, -Infinity, -Infinity];

function extend(box: number[], coords: ArrayLike<number>): void {
  for (let i = 0; i < coords.length; i++) {
    box[i & 1] = Math.min(box[i & 1], coords[i]);
    box[2 + (i & 1)] = Math.max(box[2 + (i & 1)], coords[i]);
  }
}

function writeDoubles(bytes: Buffer, offset: number, values: ArrayLike<number>): void {
  bytes.set(new Uint8Array(Float64Array.from(values).buffer), offset);
}

function shapeRecord(number: number, rings: ArrayLike<number>[], fileBox: number[]): Buffer {
  const vertices = rings.reduce((count, ring) => count + ring.length / 2, 0);
  const coordsOffset = 52 + 4 * rings.length;
  const record = Buffer.allocUnsafe(coordsOffset + 16 * vertices);
  const box = emptyBox();
  let start = 0;
  for (const [index, ring] of rings.entries()) {
    extend(box, ring);
    record.writeInt32LE(start, 52 + 4 * index);
    writeDoubles(record, coordsOffset + 16 * start, ring);
    start += ring.length / 2;
  }
  extend(fileBox, box);
  record.writeInt32BE(number, 0);
  record.writeInt32BE(record.length / 2 - 4, 4);
  record.writeInt32LE(POLYGON, 8);
  writeDoubles(record, 12, box);
  record.writeInt32LE(rings.length, 44);
  record.writeInt32LE(vertices, 48);
  return record;
}

function withHeader(records: Buffer[], box: number[]): Buffer {
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(1000, 28);
  file.writeInt32LE(POLYGON, 32);
  writeDoubles(file, 36, box);
  return file;
}

function indexOf(records: Buffer[]): Buffer {
  const index = Buffer.alloc(8 * records.length);
  let offset = HEADER_BYTES;
  for (const [number, { length }] of records.entries()) {
    index.writeInt32BE(offset / 2, 8 * number);
    index.writeInt32BE(length / 2 - 4, 8 * number + 4);
    offset += length;
  }
  return index;
}

function populationTable(populations: (number | null)[]): Buffer {
  const header = Buffer.alloc(65);
  header.set([3, 100, 1, 1]);
  header.writeUInt32LE(populations.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + POP_WIDTH, 10);
  header.write('POP', 32);
  header.write('N', 43);
  header[48] = POP_WIDTH;
  header[64] = 0x0d;
  const rows = populations.map((population) => String(population ?? '').padStart(1 + POP_WIDTH));
  return Buffer.concat([header, Buffer.from(`${rows.join('')}\x1a`)]);
}

/** A zipped shapefile with the field POP. The same areas always give the same bytes. */
export function zipShapefile(name: string, areas: Iterable<SyntheticArea>): Uint8Array {
  const records: Buffer[] = [];
  const populations: (number | null)[] = [];
  const box = emptyBox();
  for (const { rings, population } of areas) {
    records.push(shapeRecord(records.length + 1, rings, box));
    populations.push(population);
  }
  const files = {
    [`${name}.shp`]: withHeader(records, box),
    [`${name}.shx`]: withHeader([indexOf(records)], box),
    [`${name}.dbf`]: populationTable(populations),
    [`${name}.prj`]: strToU8(WGS84),
  };
  return zipSync(files, { level: 1, mtime: '2000-01-01T12:00:00' });
}
