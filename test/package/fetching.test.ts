/** What the built package's worker sends, in every browser. */
import { readFile, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeEachBrowser } from '../support/each-browser.js';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';
import { buildPackage, temporaryFolder } from '../support/site.js';

const folder = temporaryFolder();
const zip = zipFiles(writeShapefile([[box(0, 0, 2)]], { fields: { N: [7] } }));
const script = `<script type="module">import { load } from '/dist/index.js'; window.load = load;</script>`;
let seen = [];

const servers = ['page', 'data', 'third'].map((host) =>
  createServer(({ url, method, headers }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const answer = (status, more, body) =>
      response.writeHead(status, { 'cache-control': 'no-store', ...more }).end(body);
    const cors = {
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'x-key, authorization',
    };
    if (pathname.startsWith('/dist/'))
      return readFile(join(folder, pathname), (_, bytes) =>
        answer(200, { 'content-type': 'text/javascript' }, bytes),
      );
    if (pathname.endsWith('.html')) {
      const policy = `<meta name="referrer" content="${searchParams.get('policy') ?? ''}">`;
      return answer(200, { 'content-type': 'text/html' }, policy + script);
    }
    if (method === 'OPTIONS' || !pathname.endsWith('.zip')) return answer(204, cors);
    seen.push({
      at: host + pathname,
      referer: headers.referer,
      secret: headers['x-key'] ?? headers.authorization,
    });
    if (searchParams.has('to')) answer(302, { ...cors, location: searchParams.get('to') });
    else answer(200, cors, zip);
  }),
);
const [page, data, third] = servers.map(
  (server) => (path) => `http://127.0.0.1:${server.address().port}/${path}`,
);

beforeAll(() =>
  Promise.all([
    buildPackage(join(folder, 'dist')),
    ...servers.map((server) => new Promise((done) => server.listen(0, '127.0.0.1', done))),
  ]),
);
afterAll(() => {
  for (const server of servers) {
    server.closeAllConnections();
    server.close();
  }
  rmSync(folder, { recursive: true });
});

describeEachBrowser((browser) => {
  async function requestsFor(source, options = {}, address = 'map.html') {
    await browser.goto(page(address));
    seen = [];
    const count = await browser.evaluate(
      async (...given) => {
        while (!window.load) await new Promise((done) => setTimeout(done, 20));
        return window.load(...given).then(({ featureCount }) => featureCount, String);
      },
      source,
      options,
    );
    expect(count).toBe(1);
    return seen;
  }
  const secretsIn = (requests) => [...new Set(requests.filter(({ secret }) => secret).map(({ at }) => at))];

  it("the worker sends the Referer that the page's own request would have", async () => {
    expect(await requestsFor('a.zip')).toMatchObject([{ referer: page('map.html') }]);
    expect(await requestsFor(data('a.zip'))).toMatchObject([{ referer: page('') }]);
    expect(await requestsFor(data('a.zip'), {}, 'map.html?policy=no-referrer')).toMatchObject([
      { referer: undefined },
    ]);
  });

  it.each([['X-Key'], ['Authorization']])(
    "%s follows a redirect only within the source's origin",
    async (name) => {
      const options = { request: { headers: { [name]: 'k' } } };
      for (const [host, at] of Object.entries({ page, data })) {
        expect(secretsIn(await requestsFor(at('a.zip?to=/b.zip'), options))).toEqual([
          `${host}/a.zip`,
          `${host}/b.zip`,
        ]);
        expect(secretsIn(await requestsFor(at(`a.zip?to=${third('b.zip')}`), options))).toEqual([
          `${host}/a.zip`,
        ]);
      }
    },
  );
});
