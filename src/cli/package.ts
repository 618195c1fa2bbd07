import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of the package itself, whether this runs as dist/cli.js or from src/cli in a checkout. */
export function packageFile(path: string): string {
  const folder = dirname(fileURLToPath(import.meta.url));
  return join(folder, basename(folder) === 'cli' ? '../..' : '..', path);
}
