import { crc32 as zlibCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc32 } from '../../../src/formats/amap/checksum.js';
import { ListReader, ListWriter } from '../../../src/formats/amap/lists.js';
import { seededRandom } from '../../support/maps.js';

it('reads back integers of every width and count, as they are or as differences', () => {
  const modes = new Set();
  const lists = fc.tuple(fc.nat(32), fc.constantFrom(0, 1, 15, 16, 17, 2100), fc.boolean(), fc.nat());
  const property = fc.property(lists, ([bits, length, isRising, seed]) => {
    const random = seededRandom(seed);
    let sum = 0;
    const values = Int32Array.from(
      { length },
      () => (sum = (isRising ? sum : 0) + (random() - 0.5) * 2 ** bits),
    );
    const { bytes } = new ListWriter().integers(values).integers(Int32Array.of(-(2 ** 31), 2 ** 31 - 1));
    modes.add(bytes[0]);
    const reader = new ListReader(bytes, 'lists');
    expect(reader.integers(length).join()).toBe(values.join());
    expect([...reader.integers(2)]).toEqual([-(2 ** 31), 2 ** 31 - 1]);
    reader.end();
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(modes).toEqual(new Set([0, 1]));
});

it('has the checksum of zlib', () => {
  const random = seededRandom(1);
  const bytes = Uint8Array.from({ length: 20_000 }, () => 256 * random());
  for (const length of [0, 1, 7, 8, 9, 4096, 4099, 19_997]) {
    expect(crc32(bytes.subarray(3, 3 + length))).toBe(zlibCrc32(bytes.subarray(3, 3 + length)));
  }
});
