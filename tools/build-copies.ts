import { join } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { ROOT } from './build-bundle.js';

/** The modules by which one entry knows another's errors, data sets and hierarchies. */
const SHARED = ['src/base/errors.ts', 'src/dataset/dataset.ts', 'src/dataset/hierarchy.ts'].map((file) =>
  normalizePath(join(ROOT, file)),
);

/**
 * Gives an entry such as `src/core.ts?copy=core` its own copy of all but the shared modules. A shared module keeps
 * whatever any entry uses of it, so without this a page that only draws would also load parts of the reader:
 * 6 KB more, gzipped.
 */
export function privateCopies(): Plugin {
  return {
    name: 'private-copies',
    enforce: 'pre',
    async resolveId(id, importer) {
      const [file, copy] = importer?.split('?copy=') ?? [];
      if (!copy || !id.startsWith('.')) return null;
      const resolved = await this.resolve(id, file);
      return resolved && !SHARED.includes(resolved.id) ? `${resolved.id}?copy=${copy}` : resolved;
    },
  };
}
