import { checkLimit } from '../base/limits.js';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Bytes that arrive in pieces. With the right `capacity`, each is copied once and nothing is spare. */
export class ByteBuffer {
  length = 0;
  private store: Uint8Array;

  constructor(capacity: number) {
    this.store = new Uint8Array(capacity);
  }

  get bytes(): Uint8Array {
    return this.store.subarray(0, this.length);
  }

  append(piece: Uint8Array): void {
    const end = this.length + piece.length;
    if (end > this.store.length) {
      const larger = new Uint8Array(Math.ceil(end * 1.5));
      larger.set(this.bytes);

      this.store = larger;
    }
    this.store.set(piece, this.length);
    this.length = end;
  }
}

let drain: MessagePort | undefined;

/**
 * Frees buffers now by sending them to a closed port. Left to the collector, spent pieces pile up to about the size
 * of the map. `ArrayBuffer.transfer` would not do: Chromium holds on to the memory of any buffer that a web API has seen.
 */
export function release(buffers: Iterable<ArrayBufferLike>): void {
  if (!drain) {
    const { port1, port2 } = new MessageChannel();
    port2.close();
    drain = port1;
  }
  drain.postMessage(null, [...buffers] as ArrayBuffer[]);
}

/** Safari cannot iterate a stream by itself. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Reads a byte stream through one small buffer, so each piece is good only until the next is asked for. */
export async function* reusedChunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = stream.getReader({ mode: 'byob' });
  } catch {
    return yield* chunksOf(stream);
  }
  try {
    for (let buffer = new ArrayBuffer(1 << 20); ; ) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

export async function collect(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  capacity: number,
  name: string,
  onLength: (length: number) => void,
): Promise<Uint8Array> {
  const buffer = new ByteBuffer(capacity);
  for await (const chunk of chunks) {
    checkLimit('fileBytes', buffer.length + chunk.length, name);
    buffer.append(chunk);
    onLength(buffer.length);
  }
  return buffer.bytes;
}
