/** The built package under each content security policy, and with no server, in every browser. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { bundle } from '../../tools/build-bundle.js';
import { writeFixtures } from '../formats/fixtures.js';
import { describeEachBrowser } from '../support/each-browser.js';
import { buildPackage, serveFolder, temporaryFolder, writeSamples } from '../support/site.js';
import { writeLargeWorkbook } from './support.js';

const folder = temporaryFolder();
const path = (name) => join(folder, name);
const site = {};
const otherFormats = writeFixtures(folder);

beforeAll(async () => {
  await Promise.all([
    buildPackage(path('dist')),
    writeSamples(folder),
    writeLargeWorkbook(path('large.xlsx')),
  ]);
  writeFileSync(path('load.js'), "import { load } from './dist/index.js'; window.load = load;");
  mkdirSync(path('copied'));
  copyFileSync(path('dist/worker.js'), path('copied/worker.js'));
  const [{ code }] = await bundle({
    build: { lib: { entry: path('dist/element.js'), formats: ['iife'], name: 'amalgamap' } },
  });
  const inline = (bytes, type = '') => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
  const [map, table] = ['projected.zip', 'table.xlsx'].map((name) => inline(readFileSync(path(name))));
  writeFileSync(
    path('single.html'),
    `<!doctype html><meta charset="utf-8"><amalga-map src="${map}" join="${table}" value="income"></amalga-map>
     <script src="${inline(code, 'text/javascript;charset=utf-8')}"></script>`,
  );
  Object.assign(site, await serveFolder(folder));
});

afterAll(async () => {
  await site.close?.();
  rmSync(folder, { recursive: true });
});

/** In the page: each map's error, or its title if the canvas shows every colour of its legend. */
async function outcomes() {
  await customElements.whenDefined('amalga-map');
  const elements = [...document.querySelectorAll('amalga-map')];
  await Promise.all(elements.map((element) => element.idle()));
  return elements.map(({ map, error }) => {
    if (error) return `${error.code}: ${error.message}`;
    const { width, height } = map.canvas;
    const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
    context.drawImage(map.canvas, 0, 0);
    const { buffer } = context.getImageData(0, 0, width, height).data;
    const seen = new Set(new Uint32Array(buffer));
    const pixelOf = (color) => Number(`0xff${color.match(/\w\w/g).reverse().join('')}`);
    return map.legend.colors.every((color) => seen.has(pixelOf(color))) ? map.legend.title : 'not drawn';
  });
}

let pageCount = 0;

describeEachBrowser((browser) => {
  async function under(policy, maps) {
    const name = `page-${pageCount++}.html`;
    writeFileSync(
      path(name),
      `<!doctype html><meta charset="utf-8">
       <meta http-equiv="Content-Security-Policy" content="default-src 'self'; ${policy}">
       ${maps.map((attributes) => `<amalga-map ${attributes}></amalga-map>`).join('')}
       <script type="module" src="dist/element.js"></script><script type="module" src="load.js"></script>`,
    );
    await browser.goto(`${site.origin}/${name}`);
    return browser.evaluate(outcomes);
  }

  it.each([
    ["script-src 'self' blob:; worker-src blob:", ''],
    ["script-src 'self'", 'worker-url="copied/worker.js"'],
    ["script-src 'self' 'unsafe-eval'; worker-src blob:", ''],
    ["script-src 'self' 'unsafe-eval'", 'worker-url="copied/worker.js"'],
  ])('the policy %s allows every format, given: %s', async (policy, attribute) => {
    const maps = [
      'src="projected.zip" projection="mercator" join="large.xlsx" value="rank"',
      'src="areas.geojson" join="table.csv" value="income"',
      'src="areas.amap"',
    ].map((attributes) => `${attributes} ${attribute}`);
    expect(await under(policy, maps)).toEqual(['rank', 'income', 'POP']);
    const saved = await browser.evaluate(
      async () => (await document.querySelector('amalga-map').map.save()).length,
    );
    expect(saved).toBeGreaterThan(1000);
  });

  it.each([
    ["script-src 'self' blob:; worker-src blob:", {}],
    ["script-src 'self'", { workerUrl: 'copied/worker.js' }],
  ])('the policy %s allows the readers that are loaded on demand', async (policy, options) => {
    await under(policy, []);
    const codes = await browser.evaluate(
      async (names, given) => {
        const found = {};
        for (const name of names)
          found[name] = await window
            .load(name, given)
            .then((dataset) => dataset.column('CODE').at(-1), String);
        return found;
      },
      otherFormats,
      options,
    );
    expect(codes).toEqual(Object.fromEntries(otherFormats.map((name) => [name, '012'])));
  });

  it.each([
    ["script-src 'self'", /^worker-failed.*blob: in its worker-src/],
    ['worker-src blob:', /^extra-unavailable.*blob: to its script-src/],
  ])('under %s alone, the error says what to add', async (policy, advice) => {
    expect(await under(policy, ['src="areas.geojson" value="POP"'])).toEqual([expect.stringMatching(advice)]);
  });

  it('the whole library works from one HTML file on disk', async () => {
    await browser.goto(pathToFileURL(path('single.html')).href);
    expect(await browser.evaluate(outcomes)).toEqual(['income']);
  });
});
