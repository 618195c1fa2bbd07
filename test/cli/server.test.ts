import { rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { serve } from '../../src/cli/server.js';
import { folderOf } from './support.js';

const ODD_NAME = 'Łódź #1 100% & co.html';
const folder = folderOf({
  'explorer/index.html': 'page',
  'explorer/assets/main.js': 'script',
  'explorer/files.json': '{ "offer": ["stale"] }',
  [`data/${ODD_NAME}`]: 'odd',
  'data/a/map.zip': 'first',
  'data/b/map.zip': 'second',
  'data/gone.zip': 'gone',
  'data/unnamed.txt': 'unnamed',
});
const named = [ODD_NAME, 'a/map.zip', 'b/map.zip', 'gone.zip'].map((name) => join(folder, 'data', name));
const { server, address } = await serve(join(folder, 'explorer'), named, 0);
afterAll(() => {
  server.close();
  server.closeAllConnections();
});

/** Unlike `fetch`, it sends the path and the Host header as they are given. */
const ask = (path, options = {}) =>
  new Promise((resolve, reject) => {
    request(address, { path, ...options }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        text: (await response.toArray()).join(''),
      });
    })
      .on('error', reject)
      .end();
  });

it('listens on loopback alone', () => {
  expect(server.address().address).toBe('127.0.0.1');
});

it('serves the explorer', async () => {
  expect(await ask('/?a=1')).toMatchObject({
    text: 'page',
    headers: { 'content-type': 'text/html; charset=utf-8' },
  });
  expect((await ask('/assets/main.js')).headers['content-type']).toMatch(/^text\/javascript/);
  expect(await ask('/', { method: 'HEAD' })).toMatchObject({ text: '', headers: { 'content-length': '4' } });
});

it('lists the named files, and serves each as plain bytes while it is there', async () => {
  rmSync(named[3]);
  const { open, offer } = JSON.parse((await ask('/files.json')).text);
  expect([open.map(({ name }) => name), offer]).toEqual([[ODD_NAME, 'map.zip', 'map.zip', 'gone.zip'], []]);
  const answers = await Promise.all(open.map(({ url }) => ask(new URL(url, address).pathname)));
  expect(answers.map(({ status, text }) => (status === 200 ? text : status))).toEqual([
    'odd',
    'first',
    'second',
    404,
  ]);
  expect(answers[0].headers).toMatchObject({
    'content-type': 'application/octet-stream',
    'x-content-type-options': 'nosniff',
  });
  expect(answers[0].headers).not.toHaveProperty('access-control-allow-origin');
});

it.each([
  '/files/0/unnamed.txt',
  '/files/1/../unnamed.txt',
  '/../data/unnamed.txt',
  '/%2e%2e%2fdata/unnamed.txt',
  '/assets/',
  '/%',
  '/%00',
])('has nothing at %s', async (path) => {
  expect((await ask(path)).status).toBe(404);
});

it('answers only under its own names, and only to reading', async () => {
  const hosts = [
    'localhost:8080',
    'LOCALHOST',
    'other.test',
    'localhost.other.test',
    '127.0.0.1.other.test:80',
  ];
  const answers = await Promise.all(hosts.map((host) => ask('/files.json', { headers: { host } })));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 403, 403]);
  expect((await ask('/files.json', { method: 'PUT' })).status).toBe(405);
});
