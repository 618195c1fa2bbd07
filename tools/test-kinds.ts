/** Sorts the test files by what they need, which is read from their imports. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';

const root = fileURLToPath(new URL('../', import.meta.url));
const IMPORT = /^import (?!type )[^;]*?'([^']+)';/gm;
/** What a test imports in order to start a browser, or to build or pack the package. */
const HEAVY = /tools\/browser|\bbuildPackage\b|\bcloneInto\b|\bbuild\b.*from 'vite'/s;

function isHeavy(file: string, seen = new Set<string>()): boolean {
  if (seen.has(file) || !file.startsWith(join(root, 'test')) || !existsSync(file)) return false;
  seen.add(file);
  return [...readFileSync(file, 'utf8').matchAll(IMPORT)].some(
    ([statement, path]) =>
      HEAVY.test(statement) || isHeavy(join(dirname(file), path.replace(/\.js$/, '.ts')), seen),
  );
}

/** The test files that need a browser or a build, by their own imports or those of their helpers. */
export function heavyTests(): string[] {
  return readdirSync(join(root, 'test'), { recursive: true, encoding: 'utf8' })
    .map((name) => join(root, 'test', name))
    .filter((file) => file.endsWith('.test.ts') && isHeavy(file))
    .map((file) => normalizePath(relative(root, file)));
}
