import { crc32 } from '../formats/amap/checksum.js';
import { viewOf } from '../io/bytes.js';
import { CHECKSUM_LENGTH } from '../stream/file.js';
import type { Span } from '../stream/head.js';

/** Small blocks share a buffer, which grows to this size. */
const LARGEST_PIECE = 2 ** 24;

/** A stretch of the file, made of blocks that each end in a checksum. */
export class Blocks {
  length = 0;
  /** Of all the blocks' checksums, in their order. */
  digest = 0;
  private readonly pieces: { bytes: Uint8Array; ends: number[] }[] = [];

  /** Its spans count from `offset` before its start. */
  constructor(private readonly offset = 0) {}

  add(content: Uint8Array): Span {
    const length = content.length + CHECKSUM_LENGTH;
    let piece = this.pieces.at(-1);
    if (!piece || (piece.ends.at(-1) ?? 0) + length > piece.bytes.length) {
      piece = { bytes: new Uint8Array(Math.max(length, Math.min(this.length, LARGEST_PIECE))), ends: [] };
      this.pieces.push(piece);
    }
    const start = piece.ends.at(-1) ?? 0;
    const checksum = crc32(content);
    piece.bytes.set(content, start);
    viewOf(piece.bytes).setUint32(start + content.length, checksum, true);
    piece.ends.push(start + length);
    this.digest = (Math.imul(this.digest, 0x01000193) + checksum) | 0;
    this.length += length;
    return [this.offset + this.length - length, length];
  }

  /** Mixes the file's stamp into every checksum, and gives the bytes. Call it once. */
  seal(stamp: number): Uint8Array[] {
    return this.pieces.map(({ bytes, ends }) => {
      const view = viewOf(bytes);
      for (const end of ends)
        view.setInt32(end - CHECKSUM_LENGTH, view.getInt32(end - CHECKSUM_LENGTH, true) ^ stamp, true);
      return bytes.subarray(0, ends.at(-1));
    });
  }
}
