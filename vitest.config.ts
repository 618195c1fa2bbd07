import { defineConfig, mergeConfig } from 'vitest/config';
import { heavyTests } from './tools/test-kinds.js';
import viteConfig from './vite.config.js';

const heavy = heavyTests();

const config = mergeConfig(
  viteConfig,
  defineConfig({
    test: {
      testTimeout: 120_000,
      hookTimeout: 180_000,
      projects: [
        { extends: true, test: { name: 'node', include: ['test/**/*.test.ts'], exclude: heavy } },
        { extends: true, test: { name: 'heavy', include: heavy, globalSetup: 'test/support/setup.ts' } },
      ],
    },
  }),
);

export default defineConfig(({ mode }) => {
  // The projects do not get the run's mode, but they do get its environment.
  if (mode === 'quick') process.env.SKIP_REAL_FILES = '1';
  return config;
});
