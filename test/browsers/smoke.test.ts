/** The built map, element, explorer and published page draw the right pixels in every browser. */
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { palettes } from '../../src/style/palette.js';
import { country } from '../stream/support.js';
import { describeEachBrowser, screenOf } from '../support/each-browser.js';
import {
  buildPackage,
  root,
  run,
  SAMPLE_COUNT,
  serveFolder,
  temporaryFolder,
  writeSamples,
} from '../support/site.js';

const PAGE = `<!doctype html><meta charset="utf-8"><title>Test</title><body style="margin: 0">
<script>
  errors = [];
  addEventListener('error', (event) => errors.push(String(event.message)));
  addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)));
</script>
<div style="width: 600px; height: 400px"></div>`;

const folder = temporaryFolder();
const site = {};
const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 300 });

beforeAll(async () => {
  await Promise.all([buildPackage(join(folder, 'dist')), writeSamples(folder)]);
  writeFileSync(join(folder, 'page.html'), PAGE);
  const listing = { open: [{ name: 'areas.zip', url: '/areas.zip' }], offer: [] };
  writeFileSync(join(folder, 'dist/explorer/files.json'), JSON.stringify(listing));
  cpSync(join(root, 'package.json'), join(folder, 'package.json'));
  const publishing = 'publish areas.zip table.csv --value income --no-labels -o published.html';
  await run(process.execPath, ['dist/cli.js', ...publishing.split(' ')], folder);
  writeFileSync(join(folder, 'cells.geojson'), JSON.stringify(country()));
  await run(
    process.execPath,
    'dist/cli.js publish cells.geojson --value POP --no-labels -o ranged'.split(' '),
    folder,
  );
  Object.assign(site, await serveFolder(folder));
});

afterAll(async () => {
  await site.close?.();
  rmSync(folder, { recursive: true });
});

/** In the page: points well inside the areas of `window.map`, each with the colour that it should have. */
function innerPoints() {
  const { left, top, width, height } = map.canvas.getBoundingClientRect();
  return Array.from({ length: 400 }, (_, i) => [(i * 37) % Math.floor(width), (i * 53) % Math.floor(height)])
    .filter(([x, y]) => {
      const ids = [-2, 0, 3].flatMap((dx) => [-2, 0, 3].map((dy) => map.pick(x + dx, y + dy)?.id));
      return ids[0] !== undefined && ids.every((id) => id === ids[0]);
    })
    .map(([x, y]) => [left + x, top + y, map.pick(x, y).color]);
}

describeEachBrowser((browser) => {
  async function expectDrawn() {
    const points = await browser.evaluate(innerPoints);
    expect(points.length).toBeGreaterThan(30);
    expect(new Set(points.map(([, , color]) => color)).size).toBeGreaterThan(2);
    await soon(async () => {
      const colorAt = await screenOf(browser);
      return points.filter(([x, y, color]) => colorAt(x, y) === color).length / points.length;
    }).toBeGreaterThan(0.97);
    expect(await browser.evaluate(() => errors)).toEqual([]);
  }

  it('the map draws merged areas, and splits them after a zoom', async () => {
    await browser.goto(`${site.origin}/page.html`);
    const largest = await browser.evaluate(async () => {
      const { createMap } = await import('/dist/index.js');
      const options = { source: '/areas.zip', value: 'POP', minScreenFraction: 0.005, legend: false };
      window.map = await createMap(document.querySelector('div'), options);
      await map.idle();
      return Math.max(...map.areas().map(({ features }) => features.length));
    });
    expect(largest).toBeGreaterThan(5);
    await expectDrawn();

    const zoomed = await browser.evaluate(async () => {
      await map.flyTo({ zoom: 4 }, { duration: 200 });
      await map.idle();
      return Math.max(...map.areas().map(({ features }) => features.length));
    });
    expect(zoomed).toBeLessThan(largest);
    await expectDrawn();
  });

  it('the element joins a table, draws it, and follows its attributes', async () => {
    await browser.goto(`${site.origin}/page.html`);
    const loaded = await browser.evaluate(async () => {
      await import('/dist/element.js');
      document.body.innerHTML = `<amalga-map src="/areas.zip" join="/table.csv" join-on="GEOID" value="income"
        legend="false" style="width: 600px; height: 400px"></amalga-map>`;
      window.element = document.querySelector('amalga-map');
      await element.idle();
      window.map = element.map;
      return [element.state, map.dataset.joinReport.matched];
    });
    expect(loaded).toEqual(['ready', SAMPLE_COUNT]);
    await expectDrawn();

    const colors = await browser.evaluate(async () => {
      element.setAttribute('palette', 'Blues');
      await element.idle();
      return map.legend.colors;
    });
    expect(colors).toEqual(palettes.colors('Blues', 5));
    await expectDrawn();
  });

  /** In a page whose element has a streamed map. `hasWorker` says whether a worker is to assemble and mesh its pages. */
  async function expectStreamed(hasWorker) {
    await browser.evaluate(async () => {
      window.errors = [];
      await customElements.whenDefined('amalga-map');
      const element = document.querySelector('amalga-map');
      await element.idle();
      window.map = element.map;
      map.on('error', ({ message }) => errors.push(message));
      await map.set({ minScreenFraction: 0.005, legend: false });
    });
    await expectDrawn();
    const found = await browser.evaluate(async () => {
      window.isMeshedAside = false;
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (...message) {
        this.addEventListener('message', ({ data }) => (isMeshedAside ||= Boolean(data.result?.triangles)));
        postMessage.apply(this, message);
      };
      const largest = () => Math.max(...map.areas().map(({ featureCount }) => featureCount));
      const before = largest();
      await map.flyTo({ zoom: 8 }, { duration: 300 });
      await map.idle();
      const { code } = await (async () => map.toGeoJSON())().catch((error) => error);
      return { before, after: largest(), code };
    });
    expect(found.code).toBe('streamed-map');
    expect(found.after).toBeLessThan(found.before / 10);
    await expectDrawn();
    await soon(() => browser.evaluate(() => isMeshedAside)).toBe(hasWorker);
  }

  it.each([
    ["script-src 'self' blob:; worker-src blob:", '', true],
    ["script-src 'self'", 'worker-url="dist/worker.js"', true],
    ["worker-src 'none'", '', false],
  ])('the element streams a map under the policy %s, given: %s', async (policy, attribute, hasWorker) => {
    const name = `streamed-${policy.length}.html`;
    writeFileSync(
      join(folder, name),
      `<!doctype html><meta charset="utf-8">
       <meta http-equiv="Content-Security-Policy" content="default-src 'self'; ${policy}">
       <amalga-map src="ranged/map.amap" ${attribute}></amalga-map><script type="module" src="dist/element.js"></script>`,
    );
    await browser.goto(`${site.origin}/${name}`);
    await expectStreamed(hasWorker);
  });

  it('a published folder streams its map', async () => {
    await browser.goto(`${site.origin}/ranged/index.html`);
    await expectStreamed(true);
  });

  it('a published page draws from disk, and finds an area', async () => {
    await browser.goto(pathToFileURL(join(folder, 'published.html')).href);
    await browser.evaluate(async () => {
      window.errors = [];
      addEventListener('error', (event) => errors.push(String(event.message)));
      const element = document.querySelector('amalga-map');
      await element.idle();
      window.map = element.map;
    });
    await expectDrawn();

    await browser.evaluate(() => {
      const input = document.querySelector('.search input');
      input.value = 'G217';
      input.dispatchEvent(new Event('input'));
    });
    await soon(() => browser.evaluate(() => document.querySelector('.found').textContent)).toContain('1,217');
  });

  it("the explorer opens a map in the colours of its link's settings", async () => {
    const link = '#v=1&data=areas.zip&field=POP&method=quantile&classes=4&palette=Greens';
    await browser.goto(`${site.origin}/dist/explorer/index.html${link}`);
    await soon(() => browser.evaluate(() => document.querySelector('.data-summary')?.textContent)).toContain(
      `${SAMPLE_COUNT} areas`,
    );
    const { x, y, width, height } = await browser.evaluate(() =>
      document.querySelector('.stage canvas').getBoundingClientRect().toJSON(),
    );
    // Each class has a quarter of the areas, so far more of the picture than its swatch in the legend.
    await soon(async () => {
      const colorAt = await screenOf(browser);
      const seen = Array.from({ length: 2500 }, (_, i) =>
        colorAt(x + ((i % 50) * width) / 50, y + (Math.floor(i / 50) * height) / 50),
      );
      const shareOf = (color) => seen.filter((one) => one === color).length / seen.length;
      return Math.min(...palettes.colors('Greens', 4).map(shareOf));
    }).toBeGreaterThan(0.02);
  });
});
