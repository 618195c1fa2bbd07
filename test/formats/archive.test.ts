import { crc32, gzipSync } from 'node:zlib';
import { Zip, ZipDeflate } from 'fflate';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';
import { expectFailure, read, textFile } from './support.js';

const layer = (name, size = 2, options = {}) =>
  writeShapefile([[box(0, 0, size)]], { name, fields: { SIZE: [size] }, ...options });
const files = layer('map');
const expected = { areas: [4], table: { SIZE: [2] }, codes: [] };
const renamed = (rename) => files.map(({ name, data }) => ({ name: rename(name), data }));

/** A zip with a change to the directory entry of its first file. */
function withEntry(change) {
  const zip = Buffer.from(zipFiles(files));
  change(zip.subarray(zip.indexOf('PK\x01\x02')));
  return zip;
}

/** Sizes come after the data, as when a server zips on the fly. */
function streamedZip() {
  const pieces = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  for (const { name, data } of files) {
    const member = new ZipDeflate(name);
    zip.add(member);
    member.push(data, true);
  }
  zip.end();
  return Buffer.concat(pieces);
}

function zip64() {
  const record = (length, values, ...tail) => {
    const bytes = Buffer.alloc(length);
    for (const [at, value] of Object.entries(values)) bytes.writeUInt32LE(value, Number(at));
    return Buffer.concat([bytes, ...tail]);
  };
  let body = Buffer.alloc(0);
  const entries = files.map(({ name, data }) => {
    const extra = record(28, { 0: 1 + (24 << 16), 4: data.length, 12: data.length, 20: body.length });
    body = Buffer.concat([body, record(30, { 0: 0x04034b50, 26: name.length }, Buffer.from(name), data)]);
    return record(
      46,
      {
        0: 0x02014b50,
        16: crc32(data),
        20: 0xffffffff,
        24: 0xffffffff,
        28: name.length + (28 << 16),
        42: 0xffffffff,
      },
      Buffer.from(name),
      extra,
    );
  });
  const start = Buffer.concat([body, ...entries]);
  const ends = [
    record(56, { 0: 0x06064b50, 32: files.length, 48: body.length }),
    record(20, { 0: 0x07064b50, 8: start.length }),
    record(22, { 0: 0x06054b50, 8: 0xffffffff, 16: 0xffffffff }),
  ];
  return Buffer.concat([start, ...ends]);
}

describe.each(['zlib', 'DecompressionStream'])('an archive, inflated by %s,', (inflater) => {
  beforeEach(() => {
    if (inflater !== 'zlib') vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  });
  afterEach(() => vi.restoreAllMocks());

  it.each([
    ['is deflated', zipFiles(files)],
    ['is stored', zipFiles(files, 0)],
    ['was written as a stream', streamedZip()],
    ['is Zip64', zip64()],
    ['has a comment', Buffer.concat([zipFiles(files), Buffer.from('a comment')])],
    ['has folders', zipFiles(renamed((name) => `a/b.v2/${name}`))],
    ['has backslashes', zipFiles(renamed((name) => `a\\${name}`))],
    [
      'has names in mixed case',
      zipFiles(renamed((name) => (name.endsWith('shp') ? name : name.toUpperCase()))),
    ],
    [
      'was made on a Mac',
      zipFiles([...renamed((name) => `__MACOSX/._${name}`), ...files, textFile('.DS_Store', 'x')]),
    ],
    ['is inside another', zipFiles([{ name: 'inner.zip', data: zipFiles(files) }])],
    ['is gzipped', gzipSync(zipFiles(files))],
    ['is each file gzipped', files.map(({ name, data }) => ({ name: `${name}.gz`, data: gzipSync(data) }))],
    ['has a sidecar beside it', [{ name: 'x.zip', data: zipFiles(files.slice(0, 2)) }, files[2]]],
  ])('is read when it %s', async (_, source) => expect(await read(source)).toMatchObject(expected));

  it('is refused when it is truncated', async () => {
    await expectFailure(zipFiles(files).subarray(0, 300), 'damaged-archive', /truncated/);
    await expectFailure(gzipSync(files[0].data).subarray(0, -12), 'damaged-archive');
  });

  it('is refused when one bit of a coordinate has changed', async () => {
    const zip = zipFiles(writeShapefile(Array.from({ length: 20 }, (_, x) => [box(x, 0)])), 0);
    zip[30 + 'map.shp'.length + 100 + 19 * 136 + 70] ^= 1;
    await expectFailure(zip, 'damaged-archive', /map\.shp/);
  });

  it('does not have files inflated that the map does not need', async () => {
    const zip = zipFiles([textFile('notes.pdf', 'x'.repeat(99)), ...files]).fill(0xff, 39, 43);
    expect(await read(zip)).toMatchObject(expected);
  });
});

describe('a zip', () => {
  it('with a password or another compression says so', async () => {
    await expectFailure(
      withEntry((entry) => entry.writeUInt16LE(1, 8)),
      'unsupported-archive',
      /password/,
    );
    await expectFailure(
      withEntry((entry) => entry.writeUInt16LE(9, 10)),
      'unsupported-archive',
      /method 9/,
    );
  });

  it('is refused on sight when it claims too much', async () => {
    await expectFailure(
      withEntry((entry) => entry.writeUInt32LE(4e9, 24)),
      'too-large',
      /2,000,000,000 bytes/,
    );
    await expectFailure(
      withEntry((entry) => entry.writeUInt32LE(1e9, 24)),
      'too-large',
      /times its zipped size/,
    );
  });

  it('lists its layers in a property that can be cloned, until one is named', async () => {
    const zip = zipFiles([...layer('a/Wards', 2), ...layer('a/towns', 3)]);
    expect(
      structuredClone({ ...(await expectFailure(zip, 'several-layers', /"Wards", "towns"/)) }).layers,
    ).toEqual(['Wards', 'towns']);
    for (const name of ['Wards', 'wards', 'Wards.shp', 'a/Wards.shp'])
      expect(await read(zip, { layer: name })).toMatchObject(expected);
    expect((await expectFailure(zip, 'layer-not-found', /"x"/, { layer: 'x' })).layers).toEqual([
      'Wards',
      'towns',
    ]);
  });

  it('tells layers of one name apart by their folders', async () => {
    const zip = zipFiles([...layer('2010/map', 3), ...layer('2020/map', 2)]);
    await expectFailure(zip, 'several-layers', /"2010\/map", "2020\/map"/);
    expect(await read(zip, { layer: '2020/map' })).toMatchObject(expected);
  });

  it('needs no name for its only layer of polygons', async () => {
    expect(await read(zipFiles([...layer('roads', 1, { type: 3 }), ...files]))).toMatchObject({
      ...expected,
      codes: ['layer-chosen'],
    });
  });
});

describe('a file that is no map', () => {
  it.each([
    ['data.csv', 'a,b\n1,2\n', 'table-not-map', /data\.csv is a table.*join/],
    ['download', 'a;b\r\n1;2\r\n', 'table-not-map', /join/],
    ['map.zip', '<!DOCTYPE html><p>Sign in', 'web-page', /web page/],
    ['map.zip', '', 'empty-file', /empty/],
    ['map.shp', 'hello', 'damaged-file', /map\.shp/],
    ['map.shp', 'version https://git-lfs.github.com/spec/v1', 'unknown-format', /Git LFS/],
    ['map.tif', 'II*\0', 'unknown-format', /TIFF/],
    ['map.gpx', '<?xml version="1.0"?><gpx>', 'unknown-format', /GPX/],
    ['map.amap', '\0\x01', 'unknown-format', /\.amap/],
    ['notes', 'hello', 'unknown-format', /not in a known format/],
  ])('such as %s holding %j is named for what it is', (name, text, code, message) =>
    expectFailure([textFile(name, text)], code, message),
  );

  it('may be a workbook, or a zip of other things', async () => {
    await expectFailure(zipFiles([textFile('xl/workbook.xml', '<a/>')]), 'table-not-map');
    await expectFailure(zipFiles([textFile('photo.png', 'x')]), 'unknown-format', /photo\.png/);
  });
});
