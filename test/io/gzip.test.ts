import { gzipSync } from 'node:zlib';
import { gzipSync as gzipNamed } from 'fflate';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { bytesOf, gzipMember } from '../../src/io/member.js';
import { recordingTask } from '../formats/support.js';

const text = Array.from({ length: 40_000 }, (_, i) => (i * i) % 9973).join();
const pieces = (count) => text.match(new RegExp(`.{1,${Math.ceil(text.length / count)}}`, 'g'));
const whole = gzipSync(text);
const unpacked = async (...parts) =>
  new TextDecoder().decode(await bytesOf(gzipMember('a.gz', Buffer.concat(parts)), recordingTask()));

/** As the standard has it: one stream, and an error for anything after it. Node's own is as lenient as zlib. */
function StrictStream() {
  const chunks = [];
  return new TransformStream({
    transform: (chunk) => void chunks.push(chunk),
    flush(controller) {
      const input = Buffer.concat(chunks);
      const { buffer, engine } = zlib.gunzipSync(input, { info: true });
      if (engine.bytesWritten < input.length || buffer.length !== input.readUInt32LE(input.length - 4))
        throw new TypeError('Junk found after end of compressed data.');
      controller.enqueue(new Uint8Array(buffer));
    },
  });
}
const zlib = process.getBuiltinModule('node:zlib');

describe.each(['Node', 'a browser'])('in %s, a gzip file', (platform) => {
  beforeEach(() => {
    if (platform === 'Node') return;
    vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    vi.stubGlobal('DecompressionStream', StrictStream);
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  it.each([
    ['two streams', pieces(2).map((piece) => gzipSync(piece))],
    ['many named streams', pieces(90).map((piece) => gzipNamed(Buffer.from(piece), { filename: 'piece' }))],
    ['an empty stream at each end', [gzipSync(''), whole, gzipSync('')]],
    ['zeros after it', [whole, new Uint8Array(513)]],
    ['an empty stream and zeros after it', [whole, gzipSync(''), new Uint8Array(3)]],
    ['a line break after it', [whole, Buffer.from('\r\n')]],
  ])('may have %s', async (_, parts) => expect((await unpacked(...parts)) === text).toBe(true));

  it.each([
    ['a wrong checksum', [whole, whole.map((byte, at) => (at === whole.length - 6 ? ~byte : byte))]],
    ['a second stream that is cut', [whole, whole.subarray(0, 999)]],
    ['a second stream with no header', [whole, whole.subarray(2)]],
  ])('may not have %s', (_, parts) =>
    expect(unpacked(...parts)).rejects.toMatchObject({ code: 'damaged-archive' }),
  );
});
