import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { fetchBytes } from '../../src/io/fetch.js';
import { portable } from '../../src/io/source.js';
import { expectFailure, read, recordingTask } from '../formats/support.js';
import { box, wgs84, writeShapefile, zipFiles } from '../support/shapefile.js';

const files = writeShapefile([[box(0, 0, 2)]], { name: 'my map', fields: { N: [7] } });
const zip = zipFiles(files);
const expected = { areas: [4], table: { N: [7] }, crs: wgs84, codes: [] };

describe('a source in memory', () => {
  it.each([
    ['an ArrayBuffer', zip.slice().buffer],
    ['a view into a larger buffer', new DataView(Uint8Array.of(9, ...zip, 9).buffer, 1, zip.length)],
    ['a Blob', new Blob([zip])],
    ['a File with the wrong extension', new File([zip], 'map.json')],
    ['a FileList', { ...files.map(({ name, data }) => new File([data], name)), length: files.length }],
    ['one { name, data }', { name: 'a.zip', data: zip }],
    ['a blob URL', URL.createObjectURL(new Blob([zip]))],
    ['a data URL', `data:application/zip;base64,${Buffer.from(zip).toString('base64')}`],
  ])('may be %s', async (_, source) => expect(await read(source)).toMatchObject(expected));

  it.each([
    ['bytes', () => zip],
    [
      'a stream that a script made',
      () => new ReadableStream({ start: (controller) => [controller.enqueue(zip), controller.close()] }),
    ],
  ])('may be a response of %s, which stay whole', async (_, body) => {
    const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response(body()));
    onTestFinished(() => fetch.mockRestore());
    expect(await read('https://example.org/map.zip')).toMatchObject(expected);
    expect(zip).toEqual(zipFiles(files));
  });

  it.each([[undefined], [null], [42], [''], [[]], [[1]]])('may not be %j', (source) =>
    expectFailure(source, 'invalid-source'),
  );
});

describe('a source on disk', () => {
  let folder = '';
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'amalgamap-#'));
    for (const { name, data } of files) writeFileSync(join(folder, name.replace('dbf', 'DBF')), data);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('brings the sidecars of a .shp, in either case', async () => {
    expect(await read(join(folder, 'my map.shp'))).toMatchObject(expected);
    expect(await read(pathToFileURL(join(folder, 'my map.shp')))).toMatchObject(expected);
  });
  it('may be a folder', async () => expect(await read(folder)).toMatchObject(expected));
  it('is named when it is not there', () =>
    expectFailure(join(folder, 'other.zip'), 'not-found', /other\.zip/));
});

describe('a source on a server', () => {
  const page = '<!doctype html><title>App</title>';
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const [, site, name] = decodeURIComponent(url.pathname).split('/');
    const file = files.find(
      (each) => each.name === name && (site === 'signed' ? url.search === '?key=1' : !name.endsWith('dbf')),
    );
    if (file) response.end(file.data);
    else if (site === 'app') response.end(page);
    else if (site === 'gzip')
      response
        .writeHead(200, { 'content-encoding': 'gzip', 'content-length': gzipSync(zipFiles(files, 0)).length })
        .end(gzipSync(zipFiles(files, 0)));
    else if (site === 'huge') response.writeHead(200, { 'content-length': 3e9 }).write('x');
    else if (site === 'stalled') response.write('x');
    else if (site === 'dropped')
      response.writeHead(200, { 'content-length': 99 }).write('x', () => response.destroy());
    else response.writeHead(site === 'store' ? 403 : 404).end(page);
  });
  const at = (path) => `http://127.0.0.1:${server.address().port}/${path}`;
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });

  it('brings the sidecars of a .shp with the same query', async () =>
    expect(await read(at('signed/my%20map.shp?key=1'))).toMatchObject(expected));
  it('may be compressed in transit', async () =>
    expect(await read(at('gzip/map.zip'))).toMatchObject(expected));
  it('takes a web page in place of a sidecar as no sidecar', async () =>
    expect((await read(at('app/my map.shp'))).codes).toEqual(['missing-dbf']));
  it('says why a sidecar was refused', async () =>
    expect((await read(at('store/my map.shp'))).codes).toEqual(['sidecar-failed', 'missing-dbf']));
  it('names a 404, and keeps the query out of the message', () =>
    expectFailure(at('none/map.zip?secret'), 'not-found', /404 Not Found for \S+map\.zip\. /));
  it('names another status', () => expectFailure(at('store/map.zip'), 'fetch-failed', /403/));
  it('names a web page', () => expectFailure(at('app/map.zip'), 'web-page', /map\.zip is a web page/));
  it('fails when the connection drops', () =>
    expectFailure(at('dropped/map.zip'), 'fetch-failed', /connection/));
  it('is refused by its length before it arrives', () => expectFailure(at('huge/map.zip'), 'too-large'));

  it('can be cancelled while it arrives', async () => {
    const controller = new AbortController();
    const task = { ...recordingTask(controller.signal), report: () => controller.abort() };
    await expect(fetchBytes(at('stalled/map.zip'), task)).rejects.toMatchObject({ code: 'aborted' });
  });
});

describe('a portable source', () => {
  afterEach(() => vi.unstubAllGlobals());

  it("has addresses resolved against the page's", () => {
    vi.stubGlobal('document', { baseURI: 'https://example.org/maps/' });
    expect(portable('wales.zip')).toBe('https://example.org/maps/wales.zip');
    expect(portable(['../a.shp', new URL('https://example.org/a.dbf')])).toEqual([
      'https://example.org/a.shp',
      'https://example.org/a.dbf',
    ]);
    expect(portable('{"type":"Topology"}')).toBe('{"type":"Topology"}');
  });

  it('has an array for a FileList, and the same bytes', () => {
    expect(portable({ 0: files[0], length: 1 })).toEqual([files[0]]);
    expect(portable(zip)).toBe(zip);
  });
});
