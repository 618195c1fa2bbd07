import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadOptionsOfFlags } from '../../src/cli/library-options.js';
import { parseArguments, READING } from '../../src/cli/options.js';
import { load } from '../../src/core.js';
import { send } from '../../src/io/request.js';
import { requestScope } from '../../src/io/request-options.js';
import { read } from '../formats/support.js';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';

const files = writeShapefile([[box(0, 0, 2)]], { name: 'map', fields: { N: [7] } });
const dataOf = (extension) => files.find(({ name }) => name.endsWith(extension))?.data;
let served = {};
let seen = [];
const servers = ['home', 'away'].map((host) =>
  createServer(({ url, headers }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    seen.push([host + pathname, headers['x-key'], headers.range].filter(Boolean).join(' '));
    const answer = served[pathname] ?? served.otherwise ?? 404;
    if (searchParams.has('to')) response.writeHead(302, { location: searchParams.get('to') }).end();
    else if (typeof answer === 'number') response.writeHead(answer).end();
    else response.end(answer);
  }),
);
const [home, away] = servers.map((server) => (path) => `http://127.0.0.1:${server.address().port}/${path}`);
const request = { headers: { 'X-Key': 'k' } };

beforeAll(() =>
  Promise.all(servers.map((server) => new Promise((done) => server.listen(0, '127.0.0.1', done)))),
);
beforeEach(() => {
  seen = [];
  served = { '/map.zip': zipFiles(files), '/table.csv': 'N,v\n7,1\n' };
});
afterAll(() => {
  for (const server of servers) {
    server.closeAllConnections();
    server.close();
  }
});

describe('the request option', () => {
  it("goes to a table on the map's origin, and to no other", async () => {
    await load(home('map.zip'), { request, join: { source: home('table.csv'), on: 'N' } });
    await load(new URL(home('map.zip')), { request, join: { source: away('table.csv'), on: 'N' } });
    await load(zipFiles(files), { request, join: { source: away('table.csv'), on: 'N' } });
    expect(seen).toEqual([
      'home/map.zip k',
      'home/table.csv k',
      'home/map.zip k',
      'away/table.csv',
      'away/table.csv',
    ]);
  });

  it('goes to the sidecars', async () => {
    served = Object.fromEntries(files.map(({ name, data }) => [`/${name}`, data]));
    await load(home('map.shp'), { request });
    expect(seen).toContain('home/map.dbf k');
  });

  it("follows a redirect only within the origin, while the caller's own headers go on", async () => {
    const via = (address, to) => `${address}?to=${encodeURIComponent(to)}`;
    const source = via(home('a'), via('/b', via(away('c'), home('map.zip'))));
    const response = await send(source, requestScope(source, request), { headers: { Range: 'bytes=0-' } });
    expect(response.status).toBe(200);
    expect(seen).toEqual([
      'home/a k bytes=0-',
      'home/b k bytes=0-',
      'away/c bytes=0-',
      'home/map.zip bytes=0-',
    ]);
  });

  it('comes from --header, which may be repeated', () => {
    const given = parseArguments(['--header', 'A: b:c', '--header=D:e'], [READING]);
    expect(requestScope(home(''), loadOptionsOfFlags(given).request).headers).toEqual([
      ['a', 'b:c'],
      ['d', 'e'],
    ]);
  });

  it.each([
    [{ headers: { A: 'hush\nhush' } }],
    [{ Authorization: 'hush' }],
    ['hush'],
    [{ credentials: true }],
  ])('may not be %j', async (given) => {
    const error = await load(home('map.zip'), { request: given }).catch((thrown) => thrown);
    expect(error.code).toBe('bad-option');
    expect(inspect(error)).not.toContain('hush');
  });
});

it.each([
  ['a user and a password', () => home('map.zip?hush').replace('//', '//hush:hush@')],
  ['a password that breaks the address', () => home('map.zip').replace('//', '//hush:hush/hush?x@')],
  ['a query and a fragment', () => home('none.zip?key=hush#hush')],
  ['a fragment', () => home('none.zip#hush')],
  ['a bad port', () => 'http://127.0.0.1:port/map.zip?hush'],
  ['a mistyped scheme', () => 'http:/127.0.0.1/map.zip?hush'],
  [
    'a redirect to a user and a password',
    () => home(`a?to=${away('map.zip').replace('//', '//hush:hush@')}`),
  ],
])('no secret is in the error for %s', async (_, address) => {
  served = {};
  for (const options of [{}, { request }]) {
    const error = await load(address(), options).catch((thrown) => thrown);
    expect(error.code).toMatch(/fetch-failed|not-found/);
    expect(inspect(error)).not.toContain('hush');
  }
});

describe('a sidecar', () => {
  const whole = { table: { N: [7] }, codes: [] };

  it.each([['/Map.DBF'], ['/map.dbf']])(
    'is found at %s on a store that answers 403 for what it lacks',
    async (path) => {
      served = {
        '/Map.shp': dataOf('shp'),
        [path]: dataOf('dbf'),
        '/Map.prj': dataOf('prj'),
        otherwise: 403,
      };
      expect(await read(home('Map.shp'))).toMatchObject(whole);
    },
  );

  it('is found on disk in any case', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'amalgamap-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of ['Map.shp', 'map.dbf', 'MAP.Prj'])
      writeFileSync(join(folder, name), dataOf(name.slice(-3).toLowerCase()));
    expect(await read(join(folder, 'Map.shp'))).toMatchObject({
      ...whole,
      crs: expect.stringContaining('WGS'),
    });
  });

  it('is given up when it stalls', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const stalled = [];
    const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async (address, { signal }) => {
      if (!/cpg$/i.test(address)) return new Response(dataOf(address.slice(-3)));
      stalled.push(address);
      return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    });
    onTestFinished(() => [fetch.mockRestore(), vi.useRealTimers()]);
    const reading = read(home('map.shp'));
    while (stalled.length === 0) await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(5000);
    expect(await reading).toMatchObject({
      table: whole.table,
      warnings: [{ code: 'sidecar-failed', message: expect.stringMatching(/map\.cpg .* 5 seconds/) }],
    });
    expect(stalled).toHaveLength(1);
  });
});
