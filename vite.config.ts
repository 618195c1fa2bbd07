import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { gazetteerPlugin } from './tools/build-gazetteer.js';
import { viewersPlugin } from './tools/build-viewer.js';
import { explorerSamples } from './tools/explorer-samples.js';
import tsconfig from './tsconfig.json' with { type: 'json' };

/** In the project itself, the package's entries are their sources. */
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

export default defineConfig({
  plugins: [
    explorerSamples(fileURLToPath(new URL('../shared/data', import.meta.url))),
    viewersPlugin(),
    gazetteerPlugin(),
  ],
  resolve: { alias },
  // Found late, a package would make the server reload its pages.
  optimizeDeps: { entries: ['index.html', 'examples/*.html', 'workers/*.ts'] },
  // A worker that is inlined has no address from which to import chunks.
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: false } } },
});
