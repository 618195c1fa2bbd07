import { readdirSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { until } from '../element/support.js';
import { startBrowser } from '../support/browser.js';

let site: Awaited<ReturnType<typeof startBrowser>>;
let page: Awaited<ReturnType<typeof site.open>>;
beforeAll(async () => {
  site = await startBrowser();
});
afterEach(async () => {
  await page.close();
  expect(page.errors).toEqual([]);
});
afterAll(() => site?.close());

async function open(name) {
  page = await site.open(`/examples/${name}.html`, { width: 800, height: 700 });
  await page.waitForSelector('>>> .amalgamap-legend', { timeout: 90_000 });
}
const textOf = (selector) => page.$eval(selector, (one) => one.textContent);
const legendRows = () =>
  page.$$eval('>>> .amalgamap-legend-row', (rows) => rows.map((row) => row.textContent));
const picture = () => page.$eval('canvas', (canvas) => canvas.toDataURL());

it('the index lists every example', async () => {
  page = await site.open('/examples/');
  const files = readdirSync(new URL('../../examples', import.meta.url));
  const links = await page.$$eval('a', (all) => all.map((link) => link.getAttribute('href')));
  expect([...links, 'index.html'].sort()).toEqual(files.filter((name) => name.endsWith('.html')));
});

it('the plain page joins its table and draws', async () => {
  await open('plain');
  expect(await page.$eval('amalga-map', ({ map }) => map.dataset.joinReport.matched)).toBeGreaterThan(3000);
  expect(await legendRows()).toEqual(expect.arrayContaining([expect.stringMatching(/^≥ \d+%$/), 'No data']));
});

it('the bare canvas names the area under the pointer, and flies to it', async () => {
  await open('canvas');
  await page.mouse.move(400, 300);
  await until(() => textOf('output')).toMatch(/^[A-Z].*: [\d.]+%$/);
  const before = await picture();
  await page.mouse.click(400, 300);
  await until(async () => (await picture()) !== before).toBe(true);
});

it('React changes the map by its state, hears of a click, and loads it once', async () => {
  await open('react');
  const map = await page.evaluateHandle(() => document.querySelector('amalga-map').map);
  const dataset = await map.getProperty('dataset');
  await page.select('select', 'equal-interval');
  await page.focus('input');
  await page.keyboard.press('ArrowRight');
  await until(() => map.evaluate(({ legend }) => [legend.method, legend.colors.length])).toEqual([
    'equal-interval',
    6,
  ]);
  await page.mouse.click(400, 330);
  await until(() => textOf('output')).toMatch(/^Counties chosen: \d+$/);
  await until(() => map.evaluate((one) => one.areas().filter(({ opacity }) => opacity === 1).length)).toBe(1);
  expect(await page.$eval('amalga-map', (element, first) => element.map.dataset === first, dataset)).toBe(
    true,
  );
});

it('the years play under breaks that stay', async () => {
  await open('years');
  const [rows, before] = [await legendRows(), await picture()];
  expect(rows).toHaveLength(7);
  await page.click('button');
  await until(() => textOf('.amalgamap-legend-title')).toMatch(/200[89]|20[12]\d/);
  expect(await legendRows()).toEqual(rows);
  expect((await picture()) === before).toBe(false);
});

it.each(['maplibre', 'leaflet'])('the layer in %s names a county, and follows its slider', async (name) => {
  await open(name);
  await page.mouse.move(400, 300);
  await until(() => textOf('.amalgamap-tooltip')).toMatch(/Unemployment: [\d.]+%/);
  await page.focus('[type=range]');
  await page.keyboard.press('ArrowLeft');
  await until(() => page.$eval('.amalgamap-swatch', (one) => getComputedStyle(one).opacity)).toBe('0.8');
});
