import { Inflate } from 'fflate';
import { chunksOf } from './bytes.js';

/** Deflate shrinks by at most 1,032 to 1, so one step of input cannot flood memory. */
const step = 1 << 16;

/** Inflates piece by piece, so that the whole result need never be held. */
export async function* inflate(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < bytes.length; at += step) {
    inflater.push(bytes.subarray(at, at + step), at + step >= bytes.length);
    yield* pieces.splice(0);
  }
}

export function decompress(bytes: Uint8Array, format: CompressionFormat): AsyncGenerator<Uint8Array> {
  let at = 0;
  const source = new ReadableStream({
    pull(controller): void {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, at + step));
      at += step;
    },
  });
  return chunksOf(source.pipeThrough(new DecompressionStream(format)));
}
