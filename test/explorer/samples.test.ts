import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { explorerSamples } from '../../tools/explorer-samples.js';

async function serve(files, folderIn = (root) => root) {
  const root = mkdtempSync(join(tmpdir(), 'amalgamap-samples-'));
  for (const name of files) writeFileSync(join(root, name), `bytes of ${name}`);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [explorerSamples(folderIn(root))],
    server: { host: '127.0.0.1', port: 0, ws: false, watch: null },
  });
  await server.listen();
  onTestFinished(async () => {
    await server.close();
    rmSync(root, { recursive: true });
  });
  return (path) => fetch(server.resolvedUrls.local[0] + path);
}

test("the dev server offers a folder's maps, and no other file of it", async () => {
  const get = await serve(['b #1.zip', 'a.geojson', 'notes.md']);
  const { open, offer } = await (await get('files.json')).json();
  expect([open, offer.map(({ name }) => name)]).toEqual([[], ['a.geojson', 'b #1.zip']]);
  expect(await (await get(offer[1].url)).text()).toBe('bytes of b #1.zip');
  expect((await get('samples/notes.md')).status).toBe(404);
});

test('it offers nothing where the folder is missing', async () => {
  const get = await serve([], (root) => join(root, 'missing'));
  expect(await (await get('files.json')).json()).toEqual({ open: [], offer: [] });
});
