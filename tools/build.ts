/** Builds the package into dist/, or into the folder that is given. Everything is bundled but the optional base maps. */
import { chmod, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { bundle, chunkName, ROOT } from './build-bundle.js';
import { privateCopies } from './build-copies.js';
import { gazetteerPlugin } from './build-gazetteer.js';
import { noticesFor } from './build-notices.js';
import { buildTypes } from './build-types.js';
import { buildViewer, VIEWER_KINDS, viewersPlugin } from './build-viewer.js';
import { buildWorker } from './build-worker.js';

/** Each entry's file in src/. */
const ENTRIES = {
  index: 'index.ts',
  core: 'core.ts',
  classify: 'classify/index.ts',
  explain: 'explain/index.ts',
  element: 'element/index.ts',
  maplibre: 'maplibre/index.ts',
  leaflet: 'leaflet/index.ts',
};

process.env.NODE_ENV = 'production';
const outDir = resolve(process.argv[2] ?? join(ROOT, 'dist'));
if (!process.argv[2]) await rm(outDir, { recursive: true, force: true });
await mkdir(outDir, { recursive: true });

const [chunks] = await Promise.all([buildCode(), buildTypes(Object.values(ENTRIES), join(outDir, 'types'))]);
await writeFile(join(outDir, 'NOTICES.md'), `${noticesFor(chunks.flatMap((chunk) => chunk.moduleIds))}\n`);

async function buildCode(): Promise<Rolldown.OutputChunk[]> {
  const worker = await buildWorker();
  await writeFile(join(outDir, 'worker.js'), worker.wholeScript);
  const library = await buildLibrary(worker.plugin);
  await mkdir(join(outDir, 'viewers'), { recursive: true });
  for (const kind of VIEWER_KINDS) await writeFile(viewerFile(kind), JSON.stringify(await buildViewer(kind)));
  return [...worker.chunks, ...library, ...(await buildCommandLine()), ...(await buildExplorer())];
}

function viewerFile(kind: string): string {
  return join(outDir, `viewers/${kind}.json`);
}

/** The entries share chunks, so that a data set or an error from one is known to the others. */
function buildLibrary(worker: Plugin): Promise<Rolldown.OutputChunk[]> {
  const entry = Object.fromEntries(Object.entries(ENTRIES).map(([name, file]) => [name, `src/${file}`]));
  for (const name of ['core', 'classify', 'explain']) entry[name] += `?copy=${name}`;
  return bundle({
    plugins: [worker, privateCopies()],
    build: {
      outDir,
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        external: Object.keys(manifest.peerDependencies),
        output: {
          entryFileNames: '[name].js',
          chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}-[hash].js`,
        },
      },
    },
  });
}

async function buildCommandLine(): Promise<Rolldown.OutputChunk[]> {
  const chunks = await bundle({
    resolve: { tsconfigPaths: true },
    ssr: { noExternal: true },
    build: {
      outDir,
      ssr: 'src/cli/main.ts',
      rolldownOptions: {
        experimental: { attachDebugInfo: 'none' },
        output: { entryFileNames: 'cli.js', codeSplitting: false, minify: false },
      },
    },
  });
  const file = join(outDir, 'cli.js');
  await writeFile(file, chunks[0].code.replace(/^(#!.*\n)?/, '#!/usr/bin/env node\n'));
  await chmod(file, 0o755);
  return chunks;
}

/** The explorer is built on the package, as any application would be. */
function buildExplorer(): Promise<Rolldown.OutputChunk[]> {
  const alias = [
    { find: /^amalgamap$/, replacement: join(outDir, 'index.js') },
    { find: /^amalgamap\/(\w+)$/, replacement: join(outDir, '$1.js') },
  ];
  return bundle({
    plugins: [
      gazetteerPlugin(),
      viewersPlugin(async (kind) => JSON.parse(await readFile(viewerFile(kind), 'utf8'))),
    ],
    base: './',
    publicDir: 'public',
    resolve: { alias },
    worker: { format: 'es' },
    build: { outDir: join(outDir, 'explorer'), chunkSizeWarningLimit: 1500 },
  });
}
