/** A feature's properties are a run of values, each after the number of its column. One that is left out is no data. */
import type { ColumnMeta } from 'flatgeobuf/lib/mjs/column-meta.js';
import { viewOf } from '../../io/bytes.js';
import type { DeclaredField, DeclaredType } from '../declared-fields.js';

/** A type with no length has its own, in four bytes before the value. */
type StoredType = [
  type: DeclaredType,
  length?: number,
  read?: (view: DataView, at: number) => number | bigint,
];

/** In the order of the specification's ColumnType. */
const storedTypes: StoredType[] = [
  ['number', 1, (view, at) => view.getInt8(at)],
  ['number', 1, (view, at) => view.getUint8(at)],
  ['boolean', 1, (view, at) => view.getUint8(at)],
  ['number', 2, (view, at) => view.getInt16(at, true)],
  ['number', 2, (view, at) => view.getUint16(at, true)],
  ['number', 4, (view, at) => view.getInt32(at, true)],
  ['number', 4, (view, at) => view.getUint32(at, true)],
  ['number', 8, (view, at) => view.getBigInt64(at, true)],
  ['number', 8, (view, at) => view.getBigUint64(at, true)],
  ['float', 4, (view, at) => view.getFloat32(at, true)],
  ['number', 8, (view, at) => view.getFloat64(at, true)],
  ['string'],
  ['string'], // JSON
  ['date'],
  ['binary'],
];

const decoder = new TextDecoder();

export function emptyFieldsOf(columns: ColumnMeta[]): DeclaredField[] {
  return columns.map(({ name, type }) => {
    if (!storedTypes[type]) throw new Error(`the field "${name}" is of no known type`);
    return { name, type: storedTypes[type][0], cells: [] };
  });
}

/** Sets the last cell of each field that the feature has a value for. */
export function readProperties(
  bytes: Uint8Array | null,
  columns: ColumnMeta[],
  fields: DeclaredField[],
): void {
  if (!bytes) return;
  const view = viewOf(bytes);
  // Some writers leave a byte of padding.
  for (let at = 0; at + 1 < bytes.length; ) {
    const column = view.getUint16(at, true);
    if (column >= columns.length) throw new Error('a feature has a field that the header lacks');
    const [type, fixedLength, read] = storedTypes[columns[column].type];
    const start = at + (fixedLength ? 2 : 6);
    at = start + (fixedLength ?? view.getUint32(at + 2, true));
    if (at > bytes.length) throw new Error('a value runs past its feature');
    const { cells } = fields[column];
    if (type !== 'binary')
      cells[cells.length - 1] = read ? read(view, start) : decoder.decode(bytes.subarray(start, at));
  }
}
