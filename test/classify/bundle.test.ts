import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, it } from 'vitest';

it('amalgamap/classify alone is under 15 KB gzipped', async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry: 'src/classify/index.ts', formats: ['es'] } },
  });
  expect(output).toHaveLength(1);
  expect(output[0].exports.sort()).toEqual(['AmalgamapError', 'classify', 'quality', 'qualityMeter']);
  expect(gzipSync(output[0].code).length).toBeLessThan(15_000);
}, 30_000);
