import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { extensionOf, isSidecar, withoutExtension } from '../io/paths.js';

/** A path, and if it is a .shp the files that go with it. */
export async function withSidecars(path: string): Promise<string[]> {
  if (extensionOf(path) !== 'shp') return [path];
  const stem = withoutExtension(basename(path)).toLowerCase();
  const names = await readdir(dirname(path)).catch(() => []);
  const sidecars = names.filter(
    (name) => withoutExtension(name).toLowerCase() === stem && isSidecar(extensionOf(name)),
  );
  return [path, ...sidecars.map((name) => join(dirname(path), name))];
}
