/** Builds the package and the pages into the cache, each only when what it is made of has changed. */
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BENCH, CACHE, ROOT } from './paths.js';

export interface BuildOptions {
  /** The module of the other amalgamap. */
  entry?: string;
  /** Keeps names and source maps, for profiles. */
  readable: boolean;
  /** Keeps the last build of amalgamap, whatever has changed in its source. */
  reuse: boolean;
}

const PACKAGE = join(CACHE, 'package');
const LIBRARY_SOURCES = ['src', 'workers', 'shaders', 'tools', 'package-lock.json'].map((name) =>
  join(ROOT, name),
);
const PAGE_SOURCES = ['page', 'core', 'node/build.ts', 'package-lock.json'].map((name) => join(BENCH, name));

function installPeers(): void {
  const installed = join(BENCH, 'node_modules/.package-lock.json');
  const wanted = join(BENCH, 'package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(wanted).mtimeMs) return;
  console.error('Installing the peers…');
  execSync('npm ci --no-audit --no-fund', { cwd: BENCH, stdio: ['ignore', 2, 2] });
}

/** A hash of these files, and of the files in these folders. */
function digestOf(paths: string[]): string {
  const hash = createHash('sha1');
  const add = (path: string): void => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(path).update(readFileSync(path));
    if (!stats?.isDirectory()) return;
    for (const name of readdirSync(path).sort()) if (!/^(\.|node_modules$)/.test(name)) add(join(path, name));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/** The digest of what a folder was built from. It is written last, so half a build has none. */
const digestFile = (folder: string): string => join(folder, 'built-from');
const builtFrom = (folder: string): string | null =>
  existsSync(digestFile(folder)) ? readFileSync(digestFile(folder), 'utf8') : null;

let isPackageChecked = false;

/** Once in a run, so that all of it measures the same code even if the source is being edited. */
function buildPackage(reuse: boolean): string {
  if (isPackageChecked || (reuse && builtFrom(PACKAGE))) return PACKAGE;
  const digest = digestOf(LIBRARY_SOURCES);
  if (builtFrom(PACKAGE) !== digest) {
    console.error('Building the package…');
    rmSync(PACKAGE, { recursive: true, force: true });
    const command = ['--import', 'tsx', 'tools/build.ts', PACKAGE];
    execFileSync(process.execPath, command, { cwd: ROOT, stdio: ['ignore', 'ignore', 2] });
    writeFileSync(digestFile(PACKAGE), digest);
  }
  isPackageChecked = true;
  return PACKAGE;
}

export const builtCommandLine = (reuse: boolean): string => join(buildPackage(reuse), 'cli.js');

/** Makes a production build of the pages, and returns its folder. */
export async function buildPages({ entry, readable, reuse }: BuildOptions): Promise<string> {
  installPeers();
  const outDir = join(CACHE, `pages${readable ? '-readable' : ''}${entry ? '-with-entry' : ''}`);
  // A profile needs the source's names; anything else measures what users install.
  const library = readable ? join(ROOT, 'src/index.ts') : join(buildPackage(reuse), 'index.js');
  const digest = digestOf([
    ...PAGE_SOURCES,
    ...(readable ? LIBRARY_SOURCES : [digestFile(PACKAGE)]),
    ...(entry ? [entry, dirname(entry)] : []),
  ]);
  if (builtFrom(outDir) === digest) return outDir;
  console.error('Building the pages…');
  const { build } = await import('vite');
  const root = join(BENCH, 'page');
  await build({
    configFile: false,
    root,
    logLevel: 'error',
    resolve: {
      alias: [
        { find: /^amalgamap$/, replacement: library },
        {
          find: /^amalgamap\/maplibre$/,
          replacement: join(dirname(library), readable ? 'maplibre/index.ts' : 'maplibre.js'),
        },
        { find: /^amalgamap-entry$/, replacement: entry ?? library },
      ],
    },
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
  writeFileSync(digestFile(outDir), digest);
  return outDir;
}
