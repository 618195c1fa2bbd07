import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { startBrowser } from '../support/browser.js';

/** A fresh page for each test. `run` calls a function in it, with the tools of page.ts and any more values. */
export function freshMapPages() {
  let site: Awaited<ReturnType<typeof startBrowser>>;
  const tab = {
    page: null,
    get origin() {
      return site.origin;
    },
    async run(action, ...values) {
      return tab.page.evaluate(action, await tab.page.evaluateHandle('kit'), ...values);
    },
  };
  beforeAll(async () => {
    site = await startBrowser();
  });
  beforeEach(async () => {
    tab.page = await site.open('/test/map/page.html');
    await tab.page.waitForFunction('window.kit');
  });
  afterEach(async () => {
    const { errors } = tab.page;
    await tab.page.close();
    expect(errors).toEqual([]);
  });
  afterAll(() => site.close());
  return tab;
}
