/**
 * Inflates with the platform's zlib, which is several times faster than JavaScript and yields its
 * output in pieces. A member of a zip is dressed as gzip, so that zlib verifies its checksum too.
 */

import { onDemand } from '../base/on-demand.js';
import { chunksOf, release, viewOf } from './bytes.js';

/** Deflate shrinks by at most 1,032 to 1, so one step of input cannot flood memory. */
const step = 1 << 17;
const longestStoredBlock = 0xffff;

/** A file is read more than once, and finding its streams is slow. */
const streamsOfFile = new WeakMap<Uint8Array, Uint8Array[]>();

export async function* gunzip(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  let done = 0;
  if (!streamsOfFile.has(bytes)) {
    try {
      for await (const chunk of decompress(slices(bytes, step))) {
        done += chunk.length;
        yield chunk;
      }
      return;
    } catch {
      const { gzipStreams } = await onDemand(import('./gzip-streams.js'), 'reads unusual gzip files');
      streamsOfFile.set(bytes, gzipStreams(bytes));
    }
  }
  for (const stream of streamsOfFile.get(bytes) ?? []) {
    for await (const chunk of decompress(slices(stream, step))) {
      const seen = Math.min(done, chunk.length);
      done -= seen;
      if (seen < chunk.length) yield chunk.subarray(seen);
    }
  }
}

export function unzip(
  packed: Uint8Array,
  isDeflated: boolean,
  crc: number,
  size: number,
): AsyncIterable<Uint8Array> {
  const header = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, crc, true);
  viewOf(trailer).setUint32(4, size, true);
  return decompress([header, ...(isDeflated ? slices(packed, step) : storedBlocks(packed)), trailer]);
}

export function slices(bytes: Uint8Array, length: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, i) =>
    bytes.subarray(i * length, (i + 1) * length),
  );
}

/** Uncompressed bytes as a deflate stream. */
function storedBlocks(bytes: Uint8Array): Uint8Array[] {
  const blockHeader = (length: number): Uint8Array =>
    Uint8Array.of(length ? 0 : 1, length, length >> 8, ~length, ~length >> 8);
  return [
    ...slices(bytes, longestStoredBlock).flatMap((block) => [blockHeader(block.length), block]),
    blockHeader(0),
  ];
}

function decompress(pieces: Uint8Array[]): AsyncIterable<Uint8Array> {
  // Node's DecompressionStream works in 16 KB pieces, which takes over three times as long.
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (zlib) {
    const stream = zlib.createGunzip({ chunkSize: 1 << 18 });
    for (const piece of pieces) stream.write(piece);
    return stream.end();
  }
  let next = 0;
  const source = new ReadableStream({
    pull(controller): void {
      const piece = pieces[next++];
      if (!piece) controller.close();
      else controller.enqueue(piece.buffer instanceof ArrayBuffer ? piece : piece.slice()); // Streams refuse shared memory.
    },
  });
  return released(chunksOf(source.pipeThrough(new DecompressionStream('gzip'))));
}

async function* released(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk;
    if (chunk.length === chunk.buffer.byteLength) release([chunk.buffer]);
  }
}
