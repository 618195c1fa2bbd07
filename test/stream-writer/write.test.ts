import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { amalgamate, load, save } from '../../src/core.js';
import { folderOf } from '../cli/support.js';
import { buildStreamed, country, DENSITY, openBytes, serveBytes } from '../stream/support.js';

const source = country({ columns: 24, rows: 18 });
const { hierarchy, bytes } = await buildStreamed(source);
const wholeEnd = bytes.readUInt32LE(28);
const path = join(folderOf({}), 'map.amap');
writeFileSync(path, bytes);

describe('load reads a streamed map with nothing lost', async () => {
  const wanted = await save(amalgamate(await load(await save(hierarchy))));

  it.each([
    ['from its bytes', () => bytes],
    ['gzipped', () => gzipSync(bytes)],
    ['from a disk', () => path],
    [
      'from a host, without waiting for its pages',
      async () => {
        const host = await serveBytes(bytes);
        host.spoil = (response) => response.write(bytes.subarray(0, wholeEnd)) || true;
        return host.url;
      },
    ],
  ])('%s', async (_, sourceOf) => {
    const dataset = await load(await sourceOf());
    expect(dataset.column('NAME')).toEqual(hierarchy.dataset.column('NAME'));
    expect(amalgamate(dataset).cut(0.01)).toEqual(hierarchy.cut(0.01));
    expect(Buffer.compare(await save(amalgamate(dataset)), wanted)).toBe(0);
  });

  it('or says that it is damaged', async () => {
    const flipped = [13, 17, 25, 29, 60, wholeEnd - 5].map((at) => bytes.with(at, bytes[at] ^ 1));
    for (const spoilt of [...flipped, ...[20, 100, wholeEnd - 1].map((end) => bytes.subarray(0, end))])
      await expect(load(spoilt)).rejects.toMatchObject({ code: 'damaged-file' });
  });
});

describe('writing a streamed map', () => {
  const valuesOf = async (built) => (await openBytes(built)).head.series.map(({ options }) => options);

  it('gives the same bytes each time, and steady progress', async () => {
    const shares = [];
    const again = await buildStreamed(
      source,
      { value: DENSITY },
      { onProgress: (share) => shares.push(share) },
    );
    expect(Buffer.compare(again.bytes, bytes)).toBe(0);
    expect(shares).toEqual(shares.toSorted((one, other) => one - other));
    expect(shares.at(-1)).toBe(1);
  });

  it('builds in the fields and values that are asked for', async () => {
    expect((await valuesOf(bytes)).map((value) => value?.field)).toEqual([
      'POP',
      undefined,
      'NAME',
      'POP',
      'REGION',
    ]);
    const also = [{ field: 'POP', aggregate: 'sum' }];
    const chosen = await buildStreamed(source, { value: DENSITY }, { fields: ['REGION'], also });
    expect(await valuesOf(chosen.bytes)).toMatchObject([DENSITY, null, also[0], { field: 'REGION' }]);
    await expect(buildStreamed(source, {}, { fields: ['AGE'] })).rejects.toMatchObject({
      code: 'unknown-field',
    });
  });
});
