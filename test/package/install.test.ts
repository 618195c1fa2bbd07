import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import webpack from 'webpack';
import { launchBrowser } from '../../tools/browser.js';
import { openPage, run, SAMPLE_COUNT, serveFolder, temporaryFolder, writeSamples } from '../support/site.js';
import { cloneInto, installInto, pack } from './support.js';

const temporary = temporaryFolder();
const data = join(temporary, 'data');
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let dataServer: Awaited<ReturnType<typeof serveFolder>>;

beforeAll(async () => {
  mkdirSync(data);
  await writeSamples(data);
  [browser, dataServer] = await Promise.all([launchBrowser(), serveFolder(data)]);
});
afterAll(async () => {
  await Promise.all([browser?.close(), dataServer?.close()]);
  rmSync(temporary, { recursive: true });
});

/** A user's program. It draws a plain map, and leaves it to the test to ask for more. */
const program = (from) => `
import { AmalgamapError, createMap } from '${from('')}';
import '${from('/element')}';

const data = '${dataServer.origin}/';
const drawing = createMap(document.querySelector('div'), { source: data + 'areas.zip', value: 'POP' });
window.app = {
  AmalgamapError,
  data,
  drawing,
  core: () => import('${from('/core')}'),
};`;
const policy = "script-src 'self' blob: http://127.0.0.1:*; worker-src blob:";
const page = (script) => `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}">
<div></div><script type="module" src="${script}"></script>`;

/** Each way to serve the project gives the page's origin, and a way to stop. */
const HOSTS = {
  async "Vite's dev server"(project) {
    const server = await createServer({
      root: project,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    });
    await server.listen();
    return { origin: `http://127.0.0.1:${server.httpServer.address().port}`, close: () => server.close() };
  },
  async "Vite's build"(project) {
    await build({ root: project, logLevel: 'error' });
    return serveFolder(join(project, 'dist'));
  },
  async webpack(project) {
    // Minifying every lazy part would take a minute. Under this name only the page's own script is minified.
    const output = { path: join(project, 'webpack'), chunkFilename: '[id].js.lazy' };
    const stats = await promisify(webpack)({
      mode: 'production',
      context: project,
      entry: './main.js',
      output,
    });
    const { errors, warnings } = stats.toJson();
    expect([...errors, ...warnings].filter(({ message }) => !/size limit|performance/.test(message))).toEqual(
      [],
    );
    writeFileSync(join(output.path, 'index.html'), page('main.js').replace('type="module"', 'defer'));
    return serveFolder(output.path);
  },
  async 'a plain script from another origin'(project) {
    const other = await serveFolder(join(project, 'node_modules/amalgamap/dist'));
    const folder = join(project, 'plain');
    mkdirSync(folder);
    writeFileSync(join(folder, 'index.html'), page('main.js'));
    writeFileSync(
      join(folder, 'main.js'),
      program((entry) => `${other.origin}${entry || '/index'}.js`),
    );
    const own = await serveFolder(folder);
    return { origin: own.origin, close: () => Promise.all([own.close(), other.close()]) };
  },
};

const SOURCES = {
  'npm pack': pack,
  'a git URL': async (folder) => `git+${pathToFileURL(await cloneInto(folder))}`,
};

/** Text that only each lazy part holds. */
const MARKS = { proj4: 'Van_der_Grinten', spreadsheet: 'sharedStrings', join: 'join-key-guessed' };

describe.each(Object.keys(SOURCES))('the package from %s', (source) => {
  const project = join(temporary, source.replaceAll(' ', '-'));

  beforeAll(async () => {
    await installInto(project, await SOURCES[source](`${project}-clone`));
    writeFileSync(join(project, 'index.html'), page('main.js'));
    writeFileSync(
      join(project, 'main.js'),
      program((entry) => `amalgamap${entry}`),
    );
  }, 600_000);

  it('brings no other package, and its command runs', async () => {
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'amalgamap',
    ]);
    const info = await run(
      'npm',
      ['exec', '--offline', '--', 'amalgamap', 'info', join(data, 'projected.zip'), '--json'],
      project,
    );
    expect(JSON.parse(info).featureCount).toBe(SAMPLE_COUNT);
  });

  // Both hold the same files, so one host is enough to show that the second was built.
  it.for(source === 'npm pack' ? Object.keys(HOSTS) : ['a plain script from another origin'])(
    'draws under %s, and loads its rare parts when they are used',
    async (name, { onTestFinished }) => {
      const host = await HOSTS[name](project);
      onTestFinished(host.close);
      const bodies = [];
      const tab = await openPage(browser, `${host.origin}/index.html`, (blank) =>
        blank.on(
          'response',
          (response) => /^http.*\.js\b/.test(response.url()) && bodies.push(response.text()),
        ),
      );
      onTestFinished(() => tab.close());
      const loaded = async () => {
        const code = (await Promise.all(bodies)).join();
        return Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));
      };

      const { pixel, color } = await tab.evaluate(async () => {
        const map = await app.drawing;
        const context = new OffscreenCanvas(map.canvas.width, map.canvas.height).getContext('2d');
        context.drawImage(map.canvas, 0, 0);
        const area = map.areas().reduce((one, other) => (one.pixels > other.pixels ? one : other));
        const [ring] = map.outline(area);
        const middle = [0, 1].map((axis) => ring.reduce((sum, point) => sum + point[axis], 0) / ring.length);
        return { pixel: [...context.getImageData(...middle, 1, 1).data], color: area.color };
      });
      expect(`#${Buffer.from(pixel).toString('hex')}`).toBe(`${color}ff`);
      expect(await loaded()).toEqual([]);

      const ground = await tab.evaluate(async () => {
        const map = await app.drawing;
        await map.set({ source: `${app.data}projected.zip` });
        return map.areas().reduce((sum, { groundArea }) => sum + groundArea, 0);
      });
      expect(ground).toBeGreaterThan(380);
      expect(ground).toBeLessThan(420);
      expect(await loaded()).toEqual(['proj4']);

      const income = await tab.evaluate(async () => {
        const map = await app.drawing;
        await map.set({ join: { source: `${app.data}table.xlsx`, on: 'GEOID' }, value: 'income' });
        return map.dataset.column('income')[7];
      });
      expect(income).toBe(1007);
      expect(await loaded()).toEqual(['proj4', 'spreadsheet', 'join']);

      const shared = await tab.evaluate(async () => {
        const { amalgamate, load } = await app.core();
        const element = document.body.appendChild(document.createElement('amalga-map'));
        element.source = amalgamate(await load(`${app.data}areas.amap`));
        await element.idle();
        const isOneClass = await load('').catch((error) => error instanceof app.AmalgamapError);
        return [
          element.map.hierarchy.dataset === element.source.dataset,
          element.map.legend.title,
          isOneClass,
        ];
      });
      expect(shared).toEqual([true, 'POP', true]);
      expect(tab.errors).toEqual([]);
    },
  );
});
