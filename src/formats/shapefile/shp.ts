/**
 * Reads the records of a .shp. With a sound .shx they are parsed as they leave the inflater, and the
 * file is never held whole.
 */

import parseLines from 'shapefile/shp/polyline.js';
import { limits } from '../../base/limits.js';
import type { Task } from '../../base/progress.js';
import { ByteBuffer, viewOf } from '../../io/bytes.js';
import { bytesOf, type Member } from '../../io/member.js';
import { PolygonBuilder } from '../../rings/builder.js';
import { truncatedFile } from '../damage.js';
import { notPolygons } from '../skipped.js';
import type { DbfTable } from './dbf.js';
import {
  headerLength,
  isPolygonType,
  type RecordIndex,
  readShx,
  recordLength,
  scanRecords,
} from './shp-index.js';

export interface ShpContents {
  builder: PolygonBuilder;
  /** The record, and so the table row, of each feature. */
  rows: number[];
  recordCount: number;
  /** Records that gave no polygon. */
  skipped: number;
}

export interface ShapeInput {
  shp: Member;
  shx?: Uint8Array;
  table?: DbfTable;
  mayBeDegrees: boolean;
}

const otherShapes: Record<number, string> = {
  1: 'points',
  3: 'lines (polylines)',
  8: 'points (multipoints)',
};
const multipatch = 31;
/** `shapefile` makes an array for each point, so a longer record is copied as bytes. */
const mostParsedPoints = 2 ** 8;

export function holdsPolygons(head: Uint8Array): boolean {
  return head.length < headerLength || isPolygonType(viewOf(head).getInt32(32, true));
}

export async function readShapes(input: ShapeInput, task: Task): Promise<ShpContents> {
  const { shp, shx, table } = input;
  const index = shx && readShx(shx, shp.name);
  if (index?.ascending && index.end >= shp.size - 11) {
    const shapes = await streamRecords(input, index, task);
    if (shapes) return shapes;
  }
  const bytes = await bytesOf(shp, task);
  const starts = scanRecords(bytes, shp.name, index, table?.rowCount, task);
  const shapes = emptyShapes(bytes.length, starts.length, input.mayBeDegrees);
  const view = viewOf(bytes);
  for (const [row, start] of starts.entries()) {
    addRecord(shapes, row, bytes, view, start, table);
    if (row % 1024 === 0) task.report('read', row / starts.length);
  }
  return shapes;
}

export function checkHeader(head: Uint8Array, name: string): void {
  if (head.length < headerLength) throw truncatedFile(name, 'within its header');
  const type = viewOf(head).getInt32(32, true);
  if (type === 0 || isPolygonType(type) || head.length === headerLength) return;
  const found =
    type === multipatch ? 'multipatch (3D) surfaces' : type < multipatch && otherShapes[type % 10];
  throw notPolygons(name, found || `shapes of the unknown type ${type}`);
}

function emptyShapes(byteCount: number, recordCount: number, mayBeDegrees: boolean): ShpContents {
  const builder = new PolygonBuilder(Math.min(Math.floor(byteCount / 16), limits.vertices), mayBeDegrees);
  return { builder, rows: [], recordCount, skipped: 0 };
}

/** Gives nothing if the file turns out not to match its index. */
async function streamRecords(
  { shp, table, mayBeDegrees }: ShapeInput,
  { starts, lengths }: RecordIndex,
  task: Task,
): Promise<ShpContents | undefined> {
  const shapes = emptyShapes(shp.capacity, starts.length, mayBeDegrees);
  const straddler = new ByteBuffer(1 << 16);
  let row = 0;
  let position = 0;
  for await (const chunk of shp.chunks()) {
    const chunkView = viewOf(chunk);
    for (; row < starts.length; row++) {
      const start = starts[row] - position;
      const end = start + lengths[row];
      const whole = start >= 0 && end <= chunk.length;
      if (!whole) straddler.append(chunk.subarray(Math.max(start, 0), end));
      if (end > chunk.length) break;
      const bytes = whole ? chunk : straddler.bytes;
      const view = whole ? chunkView : viewOf(bytes);
      const at = whole ? start : 0;
      if (recordLength(view, at) !== lengths[row]) return undefined;
      addRecord(shapes, row, bytes, view, at, table);
      straddler.length = 0;
    }
    position += chunk.length;

    task.report('read', Math.min(1, position / shp.size));
  }
  return row === starts.length ? shapes : undefined;
}

/** The record at `start` is known to be whole. */
function addRecord(
  shapes: ShpContents,
  row: number,
  bytes: Uint8Array,
  view: DataView,
  start: number,
  table: DbfTable | undefined,
): void {
  if (table?.deleted[row]) return;
  const { builder } = shapes;
  if (view.getInt32(start + 8, true) !== 0) {
    if (view.getInt32(start + 48, true) > mostParsedPoints) copyRings(builder, bytes, view, start);
    else parseRings(builder, new DataView(view.buffer, view.byteOffset + start + 8));
  }
  if (builder.endFeature()) shapes.rows.push(row);
  else shapes.skipped++;
}

/** A polygon's record is laid out as a line's. That parser leaves the rings as they are; the polygon one misplaces holes. */
function parseRings(builder: PolygonBuilder, record: DataView): void {
  const lines = parseLines(record);
  for (const ring of lines.type === 'LineString' ? [lines.coordinates] : lines.coordinates) {
    const at = builder.reserve(ring.length);
    const { coords } = builder;
    for (let i = 0; i < ring.length; i++) {
      coords[at + 2 * i] = ring[i][0];
      coords[at + 2 * i + 1] = ring[i][1];
    }
    builder.addRing(ring.length);
  }
}

function copyRings(builder: PolygonBuilder, bytes: Uint8Array, view: DataView, start: number): void {
  const ringCount = view.getInt32(start + 44, true);
  const pointCount = view.getInt32(start + 48, true);
  const points = start + 52 + 4 * ringCount;
  for (let ring = 0; ring < ringCount; ring++) {
    const first = view.getInt32(start + 52 + 4 * ring, true);
    const end = ring + 1 < ringCount ? view.getInt32(start + 56 + 4 * ring, true) : pointCount;
    const at = builder.reserve(end - first);
    builder.bytes.set(bytes.subarray(points + 16 * first, points + 16 * end), 8 * at);
    builder.addRing(end - first);
  }
}
