/** The built package's explorer, served from a folder of a small server, and one browser for every test. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { launchBrowser } from '../../../tools/browser.js';
import { buildPackage } from '../../support/site.js';

const BASE = '/some/folder/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const site = {
  browser: null,
  url: '',
  folder: '',
  /** Bodies by path, served before the build's files. A promise holds the answer back. */
  served: new Map(),
  /** Writes a file that a user could choose, and gives its path. */
  file(name, content) {
    const path = join(site.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
    return path;
  },
};

/** Returns a function that stops it. */
export async function startSite() {
  site.folder = mkdtempSync(join(tmpdir(), 'amalgamap-explorer-'));
  const outDir = join(site.folder, 'build');
  await buildPackage(outDir);
  const server = createServer(async (request, response) => {
    const name = request.url.slice(BASE.length) || 'index.html';
    const path = join(outDir, 'explorer', name);
    const body =
      site.served.get(name) ?? (request.url.startsWith(BASE) && existsSync(path) && readFileSync(path));
    const content = await body;
    response.writeHead(content ? 200 : 404, { 'Content-Type': TYPES[extname(name)] ?? 'text/plain' });
    response.end(content || '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  site.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  site.browser = await launchBrowser();
  await site.browser
    .defaultBrowserContext()
    .overridePermissions(new URL(site.url).origin, ['clipboard-read', 'clipboard-sanitized-write']);
  return async () => {
    await site.browser.close();
    server.closeAllConnections();
    server.close();
    rmSync(site.folder, { recursive: true, force: true });
  };
}
