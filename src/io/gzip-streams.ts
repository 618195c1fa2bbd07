/**
 * A gzip file may be several streams end to end, as bgzip and `cat` make, and may be padded. zlib reads such a file, but
 * a browser takes one stream and nothing after it, and does not say where that ended. fflate does, but checks no sums.
 */
import { Gunzip } from 'fflate';
import { checkLimit } from '../base/limits.js';
import { viewOf } from './bytes.js';

/** Zeros from a tape or a block device, and what a script or DOS adds to the end of any file. */
const padding = [0, 0x0a, 0x0d, 0x1a, 0x20];
const step = 1 << 14;
const shortestStream = 20;

/** The streams of a gzip file, without its padding. Whatever else follows is left on the last, which then fails. */
export function gzipStreams(bytes: Uint8Array): Uint8Array[] {
  const starts = [0];
  let total = 0;
  let lastSize = 0;
  const gunzip = new Gunzip(({ length }) => {
    total += length;
    lastSize += length;
  });
  gunzip.onmember = (offset) => {
    starts.push(offset);
    lastSize = 0;
  };
  for (let at = 0; at < bytes.length; at += step) {
    try {
      gunzip.push(bytes.subarray(at, at + step));
    } catch {
      break;
    }
    checkLimit('fileBytes', total, 'The file, once unzipped,');
  }
  const end = endBeforePadding(bytes, starts.at(-1) as number, lastSize);
  return starts.map((start, i) => bytes.subarray(start, starts[i + 1] ?? end));
}

/** A stream ends with its size, which may itself end in zeros. */
function endBeforePadding(bytes: Uint8Array, start: number, size: number): number {
  const view = viewOf(bytes);
  let end = bytes.length;
  for (let at = end; at >= start + shortestStream; at--) {
    if (view.getUint32(at - 4, true) === size) end = at;
    if (!padding.includes(bytes[at - 1])) break;
  }
  return end;
}
