import { availableParallelism } from 'node:os';
import { defineConfig, mergeConfig } from 'vitest/config';
import { heavyTests } from './tools/test-kinds.js';
import viteConfig from './vite.config.js';

const heavy = heavyTests();

export default defineConfig(({ mode }) => {
  // The projects do not get the run's mode, but they do get its environment.
  if (mode === 'quick') process.env.SKIP_REAL_FILES = '1';
  const node = {
    name: 'node',
    include: ['test/**/*.test.ts'],
    exclude: heavy,
    setupFiles: 'test/support/tidy.ts',
    // The default leaves a core free, which only a browser needs.
    maxWorkers: availableParallelism(),
    // Loading and compiling the library again for each file takes about as long as the tests do.
    isolate: !process.env.SKIP_REAL_FILES,
  };
  const withBrowser = {
    name: 'heavy',
    include: heavy,
    globalSetup: 'test/support/setup.ts',
    sequence: { groupOrder: 1 },
  };
  const projects = [node, withBrowser].map((test) => ({ extends: true, test }));
  return mergeConfig(viteConfig, { test: { testTimeout: 120_000, hookTimeout: 180_000, projects } });
});
