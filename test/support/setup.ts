/** What the test files of a run share: one server, and a folder for one build of the package. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer as createVite, type ViteDevServer } from 'vite';
import { bundledFiles } from './bundled.js';

/** The pages and scripts of the tests are bundled. Any other path goes to Vite, as under `npm start`. */
const BUNDLED = /^\/test\/.*\.(html|ts|js)$/;

export default async function setup(project) {
  let readBundled = bundledFiles();
  // Several Vite servers would each transform the source, and overwrite each other's cache of dependencies.
  let vite: Promise<ViteDevServer> | undefined;
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    try {
      if (BUNDLED.test(pathname)) {
        const [type, text] = await readBundled(pathname.slice(1));
        response.writeHead(200, { 'content-type': type }).end(text);
      } else if (pathname === '/favicon.ico') response.writeHead(204).end();
      else {
        vite ??= createVite({
          root: project.config.root,
          logLevel: 'error',
          server: { middlewareMode: true, hmr: { server }, watch: null },
        });
        (await vite).middlewares(request, response);
      }
    } catch (error) {
      console.error(error);
      response.writeHead(500).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const folder = mkdtempSync(join(tmpdir(), 'amalgamap-run-'));
  process.env.TEST_ORIGIN = `http://127.0.0.1:${server.address().port}`;
  process.env.TEST_BUILD = join(folder, 'package');

  async function forget() {
    await (await vite)?.close();
    [vite, readBundled] = [undefined, bundledFiles()];
    rmSync(process.env.TEST_BUILD, { recursive: true, force: true });
  }
  project.onTestsRerun(forget);
  return async () => {
    await forget();
    server.closeAllConnections();
    server.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
