import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { writeStreamed } from '../../src/stream-writer/write.js';
import { serveBytes } from '../stream/support.js';
import { startBrowser } from '../support/browser.js';
import { jitteredGrid } from '../support/maps.js';

export const REGISTERED = { wrong: 0, colors: 4 };

/** One page for a file's tests. Each leaves its map and layer in `window`, from where they are cleared. */
export function baseMapPage(deviceScaleFactor = 1) {
  let site: Awaited<ReturnType<typeof startBrowser>>;
  const tab = {
    page: null,
    async run(action, ...values) {
      return tab.page.evaluate(action, await tab.page.evaluateHandle('kit'), ...values);
    },
  };
  beforeAll(async () => {
    site = await startBrowser();
    tab.page = await site.open('/test/base-map/page.html', { width: 320, height: 200, deviceScaleFactor });
    await tab.page.waitForFunction('window.kit');
  });
  afterEach(async () => {
    await tab.page.evaluate(() => {
      window.layer?.destroy();
      window.map?.remove();
      window.layer = window.map = null;
      document.body.replaceChildren();
    });
    expect(tab.page.errors.splice(0)).toEqual([]);
  });
  afterAll(() => site?.close());
  return tab;
}

/** Points at the north-east quarter and clicks it, on a page whose layer shows the quarters. */
export async function checkPointer(tab) {
  await tab.run(() => {
    window.heard = [];
    for (const name of ['hover', 'click'])
      layer.on(name, ({ area }) => heard.push([name, area?.features[0]]));
  });
  await tab.page.mouse.click(200, 80);
  await tab.page.waitForFunction('heard.length > 1');
  expect(await tab.run(() => heard)).toEqual([
    ['hover', 3],
    ['click', 3],
  ]);
  expect(
    await tab.page.$eval('.amalgamap-tooltip', (box) => box.checkVisibility() && box.textContent),
  ).toMatch(/Quarter 3/);
  expect(await tab.page.$$('[part=hover]')).toHaveLength(1);
}

/** On a page whose layer is on a map, a streamed map must come to rest on the same areas as the whole one. */
export async function checkStreaming(tab, zoomIn) {
  const dataset = await load(jitteredGrid({ columns: 48, rows: 36, wiggle: 7 }), { projection: 'mercator' });
  const host = await serveBytes(Buffer.concat(await writeStreamed(amalgamate(dataset, { value: 'POP' }))));
  const show = async (options) => {
    await tab.run((_, options) => layer.set({ ...options, value: 'POP', minScreenFraction: 0.002 }), options);
    const views = [];
    for (const zoom of [7, 11]) {
      await tab.run(zoomIn, [10.2, 45.2], zoom);
      views.push(
        await tab.run(async () => {
          await layer.idle();
          const features = await layer.featuresOf(layer.pick(160, 100));
          return {
            features,
            ids: layer
              .areas()
              .map(({ id }) => id)
              .sort(),
          };
        }),
      );
    }
    return views;
  };
  const streamed = await show({ source: host.url });
  expect(host.requests.every(({ status }) => status === 206)).toBe(true);
  await expect(tab.run(() => layer.toGeoJSON())).rejects.toThrow(/streamed/);
  expect(streamed[0].features.length).toBeGreaterThan(streamed[1].features.length);
  expect(streamed).toEqual(await show({ stream: false }));
}
