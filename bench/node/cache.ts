import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BENCH, CACHE } from './paths.js';

/**
 * Makes a file once for each `key`, and again when any of the code in `sources` changes.
 * `make` gives the content, or writes it to the path that it is given.
 */
export async function cached(
  name: string,
  key: unknown,
  sources: string[],
  make: (path: string) => Promise<Uint8Array | string | undefined>,
): Promise<string> {
  const hash = createHash('sha1').update(JSON.stringify(key));
  for (const source of sources) hash.update(readFileSync(join(BENCH, `${source}.ts`)));
  const file = `${hash.digest('hex').slice(0, 8)}-${name}`;
  const path = join(CACHE, 'maps', file);
  if (!existsSync(path)) {
    console.error(`Preparing ${name}…`);
    mkdirSync(dirname(path), { recursive: true });
    // An interrupted run must not leave half a file.
    const part = join(dirname(path), `part-${file}`);
    const content = await make(part);
    if (content !== undefined) writeFileSync(part, content);
    renameSync(part, path);
  }
  return path;
}

export const stampOf = (path: string): unknown => [path, statSync(path).size, statSync(path).mtimeMs];
