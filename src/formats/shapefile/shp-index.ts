/** Finds where each record of a .shp starts: from the .shx, or failing that by walking the file. */

import { AmalgamapError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import type { Task } from '../../base/progress.js';
import { counted } from '../../base/wording.js';
import { viewOf } from '../../io/bytes.js';
import { truncatedFile } from '../damage.js';

export interface RecordIndex {
  /** In bytes, from the record's own header on. */
  starts: Float64Array;
  lengths: Float64Array;
  /** Whether each record lies after the one before. */
  ascending: boolean;
  end: number;
}

export const headerLength = 100;
const nullLength = 12;
const emptyPolygonLength = 52;

export function isPolygonType(type: number): boolean {
  return type === 5 || type === 15 || type === 25;
}

export function readShx(shx: Uint8Array, name: string): RecordIndex | undefined {
  const view = viewOf(shx);
  if (shx.length < headerLength || view.getInt32(0) !== 9994) return undefined;
  const count = Math.floor((shx.length - headerLength) / 8);
  checkLimit('features', count, name);
  const index = {
    starts: new Float64Array(count),
    lengths: new Float64Array(count),
    ascending: true,
    end: headerLength,
  };
  for (let row = 0; row < count; row++) {
    const start = 2 * view.getUint32(headerLength + 8 * row);
    const length = 2 * view.getUint32(headerLength + 8 * row + 4) + 8;
    if (start < index.end) index.ascending = false;
    index.starts[row] = start;
    index.lengths[row] = length;
    index.end = Math.max(index.end, start + length);
  }
  return index;
}

/** The length of the record at `start`, or 0 unless it is a whole null shape or polygon whose counts fit inside it. */
export function recordLength(view: DataView, start: number, indexed?: number): number {
  if (start + nullLength > view.byteLength) return 0;
  const length = indexed ?? 2 * view.getUint32(start + 4) + 8;
  if (length < nullLength || start + length > view.byteLength) return 0;
  const type = view.getInt32(start + 8, true);
  if (type === 0) return length;
  if (!isPolygonType(type) || length < emptyPolygonLength) return 0;
  const ringCount = view.getUint32(start + 44, true);
  const pointCount = view.getUint32(start + 48, true);
  if (emptyPolygonLength + 4 * ringCount + 16 * pointCount > length) return 0;
  for (let ring = 0, previous = 0; ring < ringCount; ring++) {
    const first = view.getUint32(start + emptyPolygonLength + 4 * ring, true);
    if (first < previous || first > pointCount) return 0;
    previous = first;
  }
  return length;
}

/** The start of the record for each row of the table. */
export function scanRecords(
  bytes: Uint8Array,
  name: string,
  index: RecordIndex | undefined,

  rowCount: number | undefined,
  task: Task,
): number[] {
  const view = viewOf(bytes);
  if (index && indexFits(index, view, rowCount)) return Array.from(index.starts);

  const starts: number[] = [];
  const statedEnd = 2 * view.getUint32(24);
  for (let at = headerLength; at < bytes.length; ) {
    const length = recordLength(view, at);
    if (length > 0) {
      checkLimit('features', starts.push(at), name);
      at += length;
      continue;
    }
    // Bytes after the stated end are a transfer's padding.
    if (at === statedEnd) break;
    const next = findRecord(view, at, starts.length + 1);
    if (next < 0 && statedEnd <= bytes.length && bytes.subarray(at).every((byte) => byte === 0)) break;
    if (next < 0) throw brokenRecord(name, starts.length + 1, statedEnd > bytes.length);
    at = next;
  }
  // A cut that falls between two records shows only in the other files.
  if (statedEnd > bytes.length && starts.length !== (rowCount ?? index?.starts.length))
    throw brokenRecord(name, starts.length + 1, true);
  if (index)
    task.warn(
      'index-ignored',
      `The .shx does not match ${name}, whose ${counted(starts.length, 'record')} were found without it.`,
    );
  return inNumberedOrder(starts, view, name, rowCount, task);
}

function indexFits(
  { starts, lengths, end }: RecordIndex,
  view: DataView,
  rowCount: number | undefined,
): boolean {
  // An index that stops short of both the table and the shapes is itself truncated.
  if (starts.length !== rowCount && recordLength(view, end) > 0) return false;
  let total = 0;
  return starts.every((start, row) => {
    // Some writers get the length wrong in one of the two files.
    const length =
      start < headerLength ? 0 : recordLength(view, start, lengths[row]) || recordLength(view, start);
    total += Math.min(length, recordLength(view, start) || length);
    return length > 0 && total <= view.byteLength;
  });
}

/** Looks past padding for the record with the number that is due. */
function findRecord(view: DataView, from: number, number: number): number {
  for (let at = from + 1; at + nullLength <= view.byteLength; at++) {
    if (view.getUint32(at) !== number) continue;
    const length = recordLength(view, at);
    if (length === nullLength || (length > 0 && view.getInt32(at + 8, true) !== 0)) return at;
  }
  return -1;
}

function brokenRecord(name: string, number: number, truncated: boolean): AmalgamapError {
  return truncated
    ? truncatedFile(name, `before record ${number} does`)
    : new AmalgamapError(
        'damaged-file',
        `${name} is damaged at record ${number}. Download or export it again, with its .shx.`,
      );
}

/**
 * An editor appends a shape that has grown, under its old number, and leaves the old one behind. So where
 * the numbers name every row they decide, and the last one wins. Any other numbering means nothing.
 */
function inNumberedOrder(
  starts: number[],
  view: DataView,
  name: string,
  rowCount: number | undefined,
  task: Task,
): number[] {
  const startOf = new Map(starts.map((start) => [view.getUint32(start), start]));
  const numbered = Array.from({ length: startOf.size }, (_, row) => startOf.get(row + 1) ?? -1);
  if (numbered.includes(-1) || numbered.length !== (rowCount ?? starts.length)) return starts;
  if (numbered.some((start, row) => start !== starts[row])) {
    task.warn(
      'records-reordered',
      `The records of ${name} are out of sequence, and were paired with rows by their numbers. Add its .shx to be sure.`,
    );
  }
  return numbered;
}
