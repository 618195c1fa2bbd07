import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH, CACHE, ROOT } from './paths.js';

export interface BuildOptions {
  /** The module that stands for `amalgamap`. */
  entry?: string;
  /** Keeps names and source maps, for profiles. */
  readable: boolean;
  reuse: boolean;
}

function installPeers(): void {
  const installed = join(BENCH, 'node_modules/.package-lock.json');
  const wanted = join(BENCH, 'package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(wanted).mtimeMs) return;
  console.error('Installing MapLibre and deck.gl…');
  execSync('npm ci --no-audit --no-fund', { cwd: BENCH, stdio: ['ignore', 2, 2] });
}

function buildPackage(): string {
  execSync('npm run build', { cwd: ROOT, stdio: ['ignore', 'ignore', 2] });
  return join(ROOT, 'dist/index.js');
}

/** Makes a production build of the pages, and returns its folder. */
export async function buildPages({ entry, readable, reuse }: BuildOptions): Promise<string> {
  const outDir = join(CACHE, readable ? 'pages-readable' : 'pages');
  if (reuse && existsSync(join(outDir, 'arena.html'))) return outDir;
  installPeers();
  console.error('Building the pages…');
  // A profile needs the source's names; anything else measures what users install.
  const library = entry ?? (readable ? join(ROOT, 'src/index.ts') : buildPackage());
  const { build } = await import('vite');
  const root = join(BENCH, 'page');
  await build({
    configFile: false,
    root,
    logLevel: 'error',
    resolve: { alias: [{ find: /^amalgamap$/, replacement: library }] },
    // An inlined worker has no address to import chunks from.
    worker: { format: 'es', rolldownOptions: { output: { codeSplitting: false } } },
    build: {
      outDir,
      emptyOutDir: true,
      minify: !readable,
      sourcemap: readable && 'inline',
      reportCompressedSize: false,
      rolldownOptions: { input: [join(root, 'index.html'), join(root, 'arena.html')] },
    },
  });
  return outDir;
}
