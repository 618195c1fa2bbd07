import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { startBrowser } from '../support/browser.js';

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
