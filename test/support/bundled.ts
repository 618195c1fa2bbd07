/**
 * Serves test pages with their scripts bundled, as the package is. From Vite's own server, each page would fetch
 * and compile some 300 modules. A script is bundled when it is first asked for.
 */
import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { bundle, ROOT } from '../../tools/build-bundle.js';
import { buildWorker } from '../../tools/build-worker.js';

/** Gives a function from a path in the project, such as test/map/page.html, to its type and text. */
export function bundledFiles() {
  const scripts = new Map();
  let worker: ReturnType<typeof buildWorker> | undefined;

  async function bundleScript(path) {
    worker ??= buildWorker();
    const output = {
      minify: false,
      entryFileNames: path,
      chunkFileNames: `${posix.dirname(path)}/[name]-[hash].js`,
    };
    const chunks = await bundle({
      plugins: [(await worker).plugin],
      build: { minify: false, lib: { entry: path, formats: ['es'] }, rolldownOptions: { output } },
    });
    for (const { fileName, code } of chunks) scripts.set(fileName, code);
    return chunks.find(({ isEntry }) => isEntry).code;
  }

  return async (path) => {
    if (path.endsWith('.html')) return ['text/html', await readFile(join(ROOT, path), 'utf8')];
    if (!scripts.has(path)) scripts.set(path, bundleScript(path));
    return ['text/javascript', await scripts.get(path)];
  };
}
