/**
 * Reads a dBASE table column by column. The row reader of the `shapefile` package is
 * not used: a promise per row and a decoder call per cell cost more than inflating the whole map.
 */

import { checkLimit } from '../../base/limits.js';
import type { Task } from '../../base/progress.js';
import { listed } from '../../base/wording.js';
import type { Column } from '../../columns/column.js';
import { viewOf } from '../../io/bytes.js';
import { damagedFile, truncatedFile } from '../damage.js';
import { uniqueNames } from '../field-warnings.js';
import { readColumn } from './dbf-columns.js';
import { chooseDecoder, type EncodingHints } from './dbf-encoding.js';
import { type DbfField, type DbfLayout, packCells } from './dbf-layout.js';

export interface DbfTable {
  /** Deleted rows are still here, so that rows and records line up. */
  columns: Column[];
  rowCount: number;
  deleted: Uint8Array;
}

const descriptorLength = 32;
const endOfFields = 0x0d;
const endOfFile = 0x1a;
const deletedMark = 0x2a;

export function readDbf(bytes: Uint8Array, name: string, hints: EncodingHints, task: Task): DbfTable {
  const layout = readLayout(bytes, name);
  const { fields, rowCount, rowLength, firstRow } = layout;
  checkLimit('features', rowCount, name);
  checkLimit('cells', rowCount * fields.length, name);

  const texts = fields.map((field) => (field.type === 'C' ? packCells(layout, field) : undefined));
  const samples = [...fields.map((field) => field.name), ...texts.filter((text) => text !== undefined)];
  const decoder = chooseDecoder(samples, name, hints, bytes[29], task);
  const names = uniqueNames(
    fields.map((field) =>
      decoder
        .decode(field.name)
        .replace(/\ufffd$/, '')
        .trim(),
    ),
    task,
  );

  const columns: Column[] = [];
  const unread: string[] = [];
  for (const [i, field] of fields.entries()) {
    task.report('read', 0);
    const column = readColumn(names[i], field, layout, { decoder, text: texts[i] }, task);
    if (column) columns.push(column);
    else if (field.type !== '0') unread.push(names[i]); // Type 0 is FoxPro's own bookkeeping.
  }
  if (unread.length > 0)
    task.warn('fields-skipped', `Memo and binary fields are not read: ${listed(unread)}.`);

  const deleted = new Uint8Array(rowCount);
  for (let row = 0; row < rowCount; row++)
    deleted[row] = Number(bytes[firstRow + row * rowLength] === deletedMark);
  return { columns, rowCount, deleted };
}

function readLayout(bytes: Uint8Array, name: string): DbfLayout {
  const damaged = (): Error =>
    damagedFile(name, 'its fields do not fit its rows, as those of a dBASE table do');
  if (bytes.length < descriptorLength) throw truncatedFile(name, 'within its header');
  const view = viewOf(bytes);
  const firstRow = view.getUint16(8, true);
  const rowLength = view.getUint16(10, true);
  if (firstRow < descriptorLength || rowLength === 0) throw damaged();
  if (firstRow > bytes.length) throw truncatedFile(name, 'within its header');

  const descriptors: Uint8Array[] = [];
  for (
    let at = descriptorLength;
    at + descriptorLength <= firstRow && bytes[at] !== endOfFields;
    at += descriptorLength
  ) {
    if (bytes[at + 11] === 0) break; // Some writers end the fields with zeros.
    descriptors.push(bytes.subarray(at, at + descriptorLength));
  }
  // Text over 255 bytes long keeps the high byte of its length where numbers keep their decimals.
  const longLength = (descriptor: Uint8Array): number =>
    descriptor[16] + (descriptor[11] === 0x43 ? 256 * descriptor[17] : 0);
  const hasLongText = descriptors.reduce((sum, descriptor) => sum + longLength(descriptor), 1) <= rowLength;
  let end = 1;
  const fields = descriptors.map((descriptor): DbfField => {
    const length = hasLongText ? longLength(descriptor) : descriptor[16];
    const nameEnd = descriptor.subarray(0, 11).indexOf(0);
    end += length;
    return {
      name: descriptor.subarray(0, nameEnd < 0 ? 11 : nameEnd),
      type: String.fromCharCode(descriptor[11]).toUpperCase(),
      offset: end - length,
      length,
    };
  });
  if (end > rowLength) throw damaged();

  const stated = view.getUint32(4, true);
  const present = Math.floor((bytes.length - firstRow) / rowLength);
  const rest = firstRow + present * rowLength;
  const endsOnRow = rest === bytes.length || bytes[rest] === endOfFile;
  if (present < stated && !endsOnRow) throw truncatedFile(name, `within row ${present + 1} of ${stated}`);
  // A writer that was interrupted leaves the count at 0.
  const rowCount = stated === 0 && endsOnRow && rowLength > 1 ? present : Math.min(stated, present);
  return { bytes, fields, firstRow, rowLength, rowCount };
}
