/** A geometry goes to the meshing worker in pieces, so that copying it never holds up a frame. */
import type { Geometry } from '../mesh/detail.js';

type GeometryArray = Float64Array | Int32Array | Uint32Array | Uint8Array;
type Group = Exclude<keyof Geometry, 'outlines'>;

export type GeometryPiece = { group: Group; name: string } & (
  | { value: unknown }
  | { slice: GeometryArray; offset: number; length: number }
);

const BYTES_AT_ONCE = 2 ** 20;
/** The largest members, which only reading and merging use. */
const UNUSED = [
  'topology.coords',
  'shapes.arcLength',
  'shapes.partArea',
  'shapes.partBox',
  'shapes.partCenter',
];

/** Each list is one message. */
export function* piecesOf(geometry: Geometry): Generator<GeometryPiece[]> {
  for (const group of ['topology', 'shapes', 'tree'] as const) {
    let pieces: GeometryPiece[] = [];
    let bytes = 0;
    for (const [name, value] of Object.entries(geometry[group])) {
      if (UNUSED.includes(`${group}.${name}`)) continue;
      const array = value as GeometryArray;
      if (!ArrayBuffer.isView(value) || array.length === 0) pieces.push({ group, name, value });
      else {
        const step = BYTES_AT_ONCE / array.BYTES_PER_ELEMENT;
        for (let offset = 0; offset < array.length; offset += step) {
          const slice = array.slice(offset, offset + step);
          pieces.push({ group, name, slice, offset, length: array.length });
          bytes += slice.byteLength;
          if (bytes < BYTES_AT_ONCE) continue;
          yield pieces;
          [pieces, bytes] = [[], 0];
        }
      }
    }
    yield pieces;
  }
}

/** Puts a piece in its place in a geometry that is still arriving. */
export function addPiece(groups: Record<Group, Record<string, unknown>>, piece: GeometryPiece): void {
  const members = groups[piece.group];
  if ('value' in piece) members[piece.name] = piece.value;
  else {
    members[piece.name] ??= new (piece.slice.constructor as new (length: number) => GeometryArray)(
      piece.length,
    );
    (members[piece.name] as GeometryArray).set(piece.slice, piece.offset);
  }
}
