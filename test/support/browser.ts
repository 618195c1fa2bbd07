import { launchBrowser } from '../../tools/browser.js';

/** A browser, and the address of the run's Vite server. `open` gives a page that records its errors. */
export async function startBrowser() {
  const origin = process.env.TEST_ORIGIN;
  const browser = await launchBrowser();
  return {
    origin,
    browser,
    async open(path, viewport = { width: 800, height: 600 }) {
      const page = await browser.newPage();
      page.errors = [];
      page.on('pageerror', (error) => page.errors.push(String(error)));
      await page.setViewport(viewport);
      await page.goto(origin + path);
      return page;
    },
    close: () => browser.close(),
  };
}
