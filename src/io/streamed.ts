/** The little of a streamed map that every reader knows: it holds a whole saved map near its start. */
import { AmalgamapError } from '../base/errors.js';
import { viewOf } from './bytes.js';

/** As in PNG, the first byte and the line ending show whether the file was handled as text. Then the version, 2. */
export const STREAMED_SIGNATURE = '\x89AMAP\r\n\x1a\x02\0\0\0';
export const HEADER_LENGTH = 32;
export const [HEAD_CHECKSUM_AT, HEAD_END_AT, STAMP_AT, WHOLE_START_AT, WHOLE_END_AT] = [12, 16, 20, 24, 28];

/** Where the whole map lies in a file that starts with these bytes. Null unless it is a streamed map. */
export function wholeSpanOf(head: Uint8Array): [start: number, end: number] | null {
  const signature = String.fromCharCode(...head.subarray(0, STREAMED_SIGNATURE.length));
  if (head.length < HEADER_LENGTH || signature !== STREAMED_SIGNATURE) return null;
  return [viewOf(head).getUint32(WHOLE_START_AT, true), viewOf(head).getUint32(WHOLE_END_AT, true)];
}

/** Whether a file that starts with these bytes may be a streamed map, whose header has not all come yet. */
export function isUndecided(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, STREAMED_SIGNATURE.length));
  return head.length < HEADER_LENGTH && STREAMED_SIGNATURE.startsWith(start);
}

/** For what a map cannot tell while it is fetched in pieces. */
export function notStreamed(subject: string): AmalgamapError {
  return new AmalgamapError(
    'streamed-map',
    `${subject} needs more of the streamed map than has been fetched. Load it whole first, with await map.set({ stream: false }).`,
  );
}
