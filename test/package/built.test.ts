import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { prepareSite, summary, tag, until } from '../element/support.js';
import { buildStreamed, country, serveBytes } from '../stream/support.js';
import { startBrowser } from '../support/browser.js';
import { jitteredGrid } from '../support/maps.js';
import { rareLoads } from './support.js';

const site = prepareSite();
const zoomOf = (page) => page.evaluate(() => el.idle().then(() => el.map.view.zoom));

describe('the built map', () => {
  it('draws what the source draws, pixel for pixel', async ({ onTestFinished }) => {
    const pictures = async (entry, source) => {
      const { createMap } = await import(entry);
      const box = document.body.appendChild(document.createElement('div'));
      box.style.cssText = 'position:fixed;left:0;top:0;width:400px;height:300px';
      const map = await createMap(box, { source, value: 'POP', minScreenFraction: 0.003 });
      const changes = [
        {},
        { palette: 'viridis', background: '#123', borders: { color: 'white' }, view: { zoom: 3 } },
        { highlight: { classes: [1] }, alpha: 'agreement', borders: false },
      ];
      const urls = [];
      for (const change of changes) {
        await map.set(change);
        box.style.width = `${400 + 20 * urls.length}px`;
        await map.idle();
        urls.push(map.canvas.toDataURL());
      }
      return urls;
    };
    // As text, since the test runner would rewrite the import.
    const call = (entry) =>
      `(${String(pictures).replace(/__v\w+import__/, 'import')})('${entry}', '${site.server.origin}/areas.zip')`;
    const development = await startBrowser();
    onTestFinished(() => development.close());
    const fromSource = await (await development.open('/examples/index.html')).evaluate(call('/src/index.ts'));
    const fromBuild = await (await site.open('', { script: null })).evaluate(call('/dist/index.js'));
    expect(new Set(fromSource).size).toBe(3);
    expect(fromBuild.map((picture, i) => picture === fromSource[i])).toEqual([true, true, true]);
  });

  it('follows a drag, a double click, a pinch and the wheel', async () => {
    const page = await site.open(tag(), {
      prepare: (blank) => blank.setViewport({ width: 640, height: 480, hasTouch: true }),
    });
    const grabbed = await page.evaluate(() => el.map.unproject([292, 192]));
    await page.mouse.move(300, 200);
    await page.mouse.down();
    await page.mouse.move(340, 230, { steps: 3 });
    await page.mouse.up();
    const [x, y] = await page.evaluate((point) => el.map.project(point), grabbed);
    expect([Math.round(x), Math.round(y)]).toEqual([332, 222]);

    await page.mouse.click(300, 200, { count: 2 });
    await until(() => zoomOf(page)).toBe(2);

    const fingers = [
      await page.touchscreen.touchStart(250, 200),
      await page.touchscreen.touchStart(350, 200),
    ];
    await fingers[1].move(450, 200);
    await until(() => zoomOf(page)).toBeCloseTo(4, 5);
    for (const finger of fingers) await finger.end();

    await page.mouse.wheel({ deltaY: -100 });
    await until(() => zoomOf(page)).toBeGreaterThan(4.5);
  });
});

describe('the worker', () => {
  const partOf = (path) => /worker-(.*)-[\w-]{8}\.js/.exec(path)?.[1] ?? [];
  const lazyParts = () => site.server.requests.flatMap(partOf);

  it('loads one part for a shapefile, and its reader for GeoJSON while the file is on its way', async () => {
    const page = await site.open(tag());
    expect(lazyParts()).toEqual(['from-source']);
    const slow = site.server.hold('/areas.geojson');
    await page.evaluate(() => el.setAttribute('src', 'areas.geojson'));
    await until(lazyParts).toEqual(['from-source', 'json']);
    slow.release();
  });

  it('can load each of its lazy parts, and loads no reader that a map does not need', async () => {
    writeFileSync(
      join(site.folder, 'many.geojson'),
      JSON.stringify({
        ...jitteredGrid({ columns: 72, wiggle: 0 }),
        crs: { type: 'name', properties: { name: 'EPSG:4326' } },
      }),
    );
    const streamed = await serveBytes((await buildStreamed(country())).bytes);
    const page = await site.open(`
      <amalga-map src="areas.amap"></amalga-map>
      <amalga-map src="projected.zip" projection="mercator" join="table.xlsx" value="income"></amalga-map>
      <amalga-map src="many.geojson" value="POP" method="resiliency" scope="units"></amalga-map>`);
    expect(await page.evaluate(async () => [(await el.map.save()).length > 1000, events])).toEqual([
      true,
      ['load', 'load', 'load'],
    ]);
    await page.evaluate(() => el.setAttribute('src', 'table.xlsx'));
    await until(lazyParts).toContain('no-map');
    expect(lazyParts()).not.toContain('containers');

    // Each load has a new worker, which holds no part that another load has brought.
    const loads = `(async () => {
      const { load } = await import('/dist/index.js');
      for (const [source, options] of ${JSON.stringify(await rareLoads(site.folder))}) await load(source, options);
    })()`;
    await page.evaluate(loads);
    await page.evaluate((url) => el.setAttribute('src', url), streamed.url);
    // Merging anew is a new worker's first job, and in motion the meshing worker makes the classes.
    const many = await page.evaluateHandle(() => document.querySelectorAll('amalga-map')[2].map);
    await many.evaluate((map) => map.set({ weights: { area: 3 }, classification: { method: 'quantile' } }));
    const missing = async (parts) => {
      await many.evaluate((map) => map.flyTo({ zoom: map.view.zoom > 2 ? 1 : 8 }, { duration: 1000 }));
      return parts.filter((part) => !lazyParts().includes(part));
    };
    const built = readdirSync(join(site.folder, 'dist/chunks')).flatMap(partOf);
    await until(() => missing(built)).toEqual([]);
  });

  it('says so when a lazy part is not served', async ({ onTestFinished }) => {
    const chunks = join(site.folder, 'dist/chunks');
    const file = join(
      chunks,
      readdirSync(chunks).find((name) => name.startsWith('worker-join')),
    );
    renameSync(file, `${file}.away`);
    onTestFinished(() => renameSync(`${file}.away`, file));
    const page = await site.open(tag('join="table.csv"'), {
      prepare: (blank) => blank.setCacheEnabled(false),
    });
    expect(await summary(page)).toMatchObject({
      events: ['extra-unavailable'],
      message: expect.stringContaining('joins tables'),
    });
  });

  it('is refused at workerUrl if it is missing, or from another build', async () => {
    const script = readFileSync(join(site.folder, 'dist/worker.js'), 'utf8');
    writeFileSync(join(site.folder, 'old.js'), script.replace(/[\da-f]{8}(?=.\);?\s*$)/, '00000000'));
    const page = await site.open(tag('worker-url="old.js"') + tag('worker-url="missing.js"'));
    const errors = await page.$$eval('amalga-map', (all) =>
      all.map(({ error }) => `${error.code}: ${error.message}`),
    );
    expect(errors).toEqual([
      expect.stringMatching(/^worker-failed.*another version/),
      expect.stringMatching(/^worker-failed.*workerUrl/),
    ]);
  });
});

it('the built explorer draws its map from any folder of a static server', async () => {
  const page = await site.start('', { script: null });
  await page.goto(`${site.server.origin}/dist/explorer/index.html`);
  await page.waitForSelector('canvas[aria-label^="Map of"]', { timeout: 60_000 });
  expect(await page.$eval('canvas[aria-label^="Map of"]', (canvas) => canvas.ariaLabel)).toMatch(
    /3,\d{3} areas/,
  );
});
