import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { explorerSamples } from './tools/explorer-samples.js';

export default defineConfig({
  plugins: [explorerSamples(fileURLToPath(new URL('../shared/data', import.meta.url)))],
  resolve: { tsconfigPaths: true },
  worker: { format: 'es' },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
