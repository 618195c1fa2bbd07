/** Writes version 3 of the PMTiles format, which the `pmtiles` package only reads. */
import { gzipSync } from 'node:zlib';

export interface Archive {
  /** Vector tiles, not compressed, by their PMTiles id. */
  tiles: Map<number, Uint8Array>;
  zooms: [min: number, max: number];
  bounds: [west: number, south: number, east: number, north: number];
  metadata: unknown;
}

interface Entry {
  id: number;
  offset: number;
  length: number;
  /** How many tiles in a row have this content. It is 0 for a leaf directory. */
  run: number;
}

const HEADER_BYTES = 127;
/** A reader's first request takes this much, and must get the root directory. */
const FIRST_REQUEST_BYTES = 16_384;
const LEAF_ENTRIES = 4096;
const [CLUSTERED, GZIP, VECTOR_TILE] = [1, 2, 1];

function directory(entries: Entry[]): Buffer {
  const follows = ({ offset }: Entry, i: number): boolean =>
    i > 0 && offset === entries[i - 1].offset + entries[i - 1].length;
  const numbers = [
    [entries.length],
    entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    entries.map(({ run }) => run),
    entries.map(({ length }) => length),
    entries.map((entry, i) => (follows(entry, i) ? 0 : entry.offset + 1)),
  ];
  const bytes: number[] = [];
  for (let rest of numbers.flat()) {
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  }
  return gzipSync(Uint8Array.from(bytes));
}

function directories(entries: Entry[]): [root: Buffer, leaves: Buffer] {
  const whole = directory(entries);
  if (HEADER_BYTES + whole.length <= FIRST_REQUEST_BYTES) return [whole, Buffer.alloc(0)];
  const pointers: Entry[] = [];
  const leaves: Buffer[] = [];
  for (let first = 0, offset = 0; first < entries.length; first += LEAF_ENTRIES) {
    const leaf = directory(entries.slice(first, first + LEAF_ENTRIES));
    pointers.push({ id: entries[first].id, offset, length: leaf.length, run: 0 });
    leaves.push(leaf);
    offset += leaf.length;
  }
  return [directory(pointers), Buffer.concat(leaves)];
}

export function writePmtiles({ tiles, zooms, bounds, metadata }: Archive): Uint8Array {
  const entries: Entry[] = [];
  const contents: Buffer[] = [];
  // The tiles inside one large area are all alike, and are stored once.
  const offsets = new Map<string, number>();
  let size = 0;
  for (const [id, tile] of [...tiles].sort(([a], [b]) => a - b)) {
    const content = gzipSync(tile);
    const key = content.toString('latin1');
    const offset = offsets.get(key) ?? size;
    if (offset === size) {
      offsets.set(key, offset);
      contents.push(content);
      size += content.length;
    }
    const last = entries.at(-1);
    if (last?.offset === offset && last.id + last.run === id) last.run++;
    else entries.push({ id, offset, length: content.length, run: 1 });
  }

  const [root, leaves] = directories(entries);
  const sections = [root, gzipSync(JSON.stringify(metadata)), leaves, Buffer.concat(contents)];
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('PMTiles\x03');
  const counts: number[] = [];
  let start = HEADER_BYTES;
  for (const { length } of sections) {
    counts.push(start, length);
    start += length;
  }
  counts.push(tiles.size, entries.length, contents.length);
  for (const [i, count] of counts.entries()) header.writeBigUInt64LE(BigInt(count), 8 + 8 * i);
  header.set([CLUSTERED, GZIP, GZIP, VECTOR_TILE, ...zooms], 96);
  const writeDegrees = (values: number[], at: number): void => {
    for (const [i, value] of values.entries()) header.writeInt32LE(Math.round(value * 1e7), at + 4 * i);
  };
  writeDegrees(bounds, 102);
  header[118] = zooms[0];
  writeDegrees([(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2], 119);
  return Buffer.concat([header, ...sections]);
}
