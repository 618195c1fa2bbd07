/** What the test files of a run share: one Vite server, and a folder for one build of the package. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';

export default async function setup(project) {
  // Several servers would each transform the source, and would overwrite each other's cache of dependencies.
  const server = await createServer({
    root: project.config.root,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, open: false },
  });
  await server.listen();
  const folder = mkdtempSync(join(tmpdir(), 'amalgamap-run-'));
  process.env.TEST_ORIGIN = `http://127.0.0.1:${server.httpServer.address().port}`;
  process.env.TEST_BUILD = join(folder, 'package');
  project.onTestsRerun(() => {
    for (const { moduleGraph } of Object.values(server.environments)) moduleGraph.invalidateAll();
    rmSync(process.env.TEST_BUILD, { recursive: true, force: true });
  });
  return async () => {
    await server.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
