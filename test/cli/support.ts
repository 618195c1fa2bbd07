import { execFile, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** A folder of these files, which is removed after the test file. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'amalgamap-cli-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof data === 'string' || ArrayBuffer.isView(data) ? data : JSON.stringify(data),
    );
  }
  return folder;
}

/** The command as the package lays it out, with a stand-in for the explorer. It starts far sooner than under tsx. */
export async function installCli(cwd) {
  const home = folderOf({
    'package.json': { type: 'module', version: '9.8.7' },
    'dist/explorer/index.html': '<title>Explorer</title>',
    'dist/explorer/assets/main.js': 'export {};',
  });
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/main.ts',
      outDir: join(home, 'dist'),
      emptyOutDir: false,
      copyPublicDir: false,
      rolldownOptions: { output: { entryFileNames: 'cli.js' } },
    },
  });
  const script = join(home, 'dist/cli.js');
  return {
    script,
    start: (...args) => spawn(process.execPath, [script, ...args], { cwd }),
    /** Words are split at spaces. */
    run: (line) => finish(process.execPath, [script, ...line.split(' ').filter(Boolean)], cwd),
  };
}

export function finish(program, args, cwd) {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
