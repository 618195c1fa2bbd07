import { viewOf } from '../../io/bytes.js';

/** The CRC-32 of zip and PNG. It takes eight bytes at a step, through a table for each. */
export function crc32(bytes: Uint8Array): number {
  tables ??= makeTables();
  const view = viewOf(bytes);
  const whole = bytes.length - (bytes.length % 8);
  let crc = -1;
  for (let at = 0; at < whole; at += PIECE)
    crc = addWords(crc, view, at, Math.min(whole, at + PIECE), tables);
  for (let at = whole; at < bytes.length; at++) crc = tables[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** A function that is called often is compiled sooner than one long loop. */
const PIECE = 4096;

let tables: Int32Array | undefined;

function addWords(before: number, view: DataView, start: number, end: number, table: Int32Array): number {
  let crc = before | 0;
  for (let at = start; at < end; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      table[1792 + (low & 255)] ^
      table[1536 + ((low >>> 8) & 255)] ^
      table[1280 + ((low >>> 16) & 255)] ^
      table[1024 + (low >>> 24)] ^
      table[768 + (high & 255)] ^
      table[512 + ((high >>> 8) & 255)] ^
      table[256 + ((high >>> 16) & 255)] ^
      table[high >>> 24];
  }
  return crc;
}

function makeTables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[byte] = crc;
  }
  for (let at = 256; at < table.length; at++)
    table[at] = table[table[at - 256] & 255] ^ (table[at - 256] >>> 8);
  return table;
}
