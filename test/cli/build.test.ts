import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openBytes } from '../stream/support.js';
import { jitteredGrid } from '../support/maps.js';
import { folderOf, installCli } from './support.js';

const folder = folderOf({ 'map.geojson': jitteredGrid({ columns: 6 }) });
const { run } = await installCli(folder);
const bytesOf = (name) => readFileSync(join(folder, name));

it('--stream writes version 2, which holds what build writes without it', async () => {
  await run('build map.geojson --auto -o whole.amap');
  const also = '[{"field":"POP","aggregate":"max"}]';
  await run(
    `build map.geojson --auto --stream --fields POP --also ${also} --label REGION --regions REGION --region-label NAME -o s.amap`,
  );
  const bytes = bytesOf('s.amap');
  expect(bytes.subarray(bytes.readUInt32LE(24), bytes.readUInt32LE(28))).toEqual(bytesOf('whole.amap'));
  const { head } = await openBytes(bytes);
  expect(head).toMatchObject({ label: 'REGION', regions: 'REGION', options: { merge: 'alike' } });
  expect(head.labels.regionLabel).toBe('NAME');
  expect(head.suggestions.map(({ value }) => value)).toEqual([null, ...JSON.parse(also), 'POP']);
});

it.each([
  ['--fields POP', '--fields needs --stream'],
  ['--stream --also POP', '--also takes a list of values in JSON'],
  ['--stream --region-label NAME', '--region-label needs --regions'],
  ['--stream --regions STATE', 'There is no field "STATE"'],
])('refuses %s', async (flags, message) => {
  expect((await run(`build map.geojson ${flags} -o no.amap`)).stderr).toContain(message);
});
