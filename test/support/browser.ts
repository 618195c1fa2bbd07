import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { launchBrowser } from '../../tools/browser.js';

const root = fileURLToPath(new URL('../../', import.meta.url));

/** The project's Vite server on a free port, and a browser. `open` gives a page that records its errors. */
export async function startBrowser() {
  const server = await createServer({
    root,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, open: false },
  });
  await server.listen();
  const { port } = server.httpServer.address();
  const origin = `http://127.0.0.1:${port}`;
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
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
