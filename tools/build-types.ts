import { execFile } from 'node:child_process';
import { cp, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './build-bundle.js';

/** Writes the declarations that the entries lead to. An entry is a path under src/. */
export async function buildTypes(entries: string[], outDir: string): Promise<void> {
  const all = await mkdtemp(join(tmpdir(), 'amalgamap-types-'));
  try {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = [
      '--declaration',
      '--emitDeclarationOnly',
      '--noCheck',
      '--rootDir',
      ROOT,
      '--outDir',
      all,
    ];
    await promisify(execFile)(process.execPath, [compiler, '--project', ROOT, ...options]);
    const reached = new Set(entries.map((entry) => join(entry.replace(/\.ts$/, '.d.ts'))));
    for (const file of reached) {
      const from = join(all, 'src', file);
      for (const [, path] of (await readFile(from, 'utf8')).matchAll(
        /(?:from |import ?\(?)['"](\..*?)\.js['"]/g,
      )) {
        reached.add(join(dirname(file), `${path}.d.ts`));
      }
      await cp(from, join(outDir, file));
    }
  } finally {
    await rm(all, { recursive: true });
  }
}
