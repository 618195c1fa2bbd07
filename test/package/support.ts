import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsx from 'write-excel-file/node';
import { amalgamate, load, save } from '../../src/core.js';
import { writeFixtures } from '../formats/fixtures.js';
import { france } from '../insets/lands.js';
import { box, mapOf, seededRandom } from '../support/maps.js';
import { buildPackage, root, run } from '../support/site.js';

/** A repository that holds the working tree, and none of what git ignores. */
export async function cloneInto(folder) {
  const files = (await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split(
    '\0',
  );
  for (const file of files.filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(folder, file));
  }
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '--no-verify', '-m', 'Copy']]) {
    await run('git', args, folder);
  }
  return folder;
}

/** `npm pack` of the build that the test files share. Gives the tarball's path. */
export async function pack(folder) {
  await buildPackage(join(await cloneInto(folder), 'dist'));
  // npm would build again. The install from a git URL is what tests that.
  await run('npm', ['pkg', 'delete', 'scripts.prepare'], folder);
  const printed = await run('npm', ['pack', '--silent'], folder);
  return join(folder, printed.trim().split('\n').at(-1));
}

/** Makes a project that depends on the package and on nothing else. */
export async function installInto(folder, specifier) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', specifier], folder);
}

/** Its sheet is over 512 KB, which fflate would inflate in a worker of its own. Feature i has the rank i. */
export async function writeLargeWorkbook(path) {
  const random = seededRandom(1);
  const rows = Array.from({ length: 8000 }, (_, i) => [`G${i}`, i, random()]);
  writeFileSync(path, await writeXlsx([['GEOID', 'rank', 'noise'], ...rows]).toBuffer());
}

/** Sources and options of `load` that between them need each of the worker's rare parts. */
export async function rareLoads(folder) {
  writeFileSync(join(folder, 'insets.amap'), await save(amalgamate(await load(france(), { insets: true }))));
  const square = (x, y, size) => [box(x, y, x + size, y + size)];
  const inMetres = mapOf([square(500_000, 300_000, 1000)]);
  const hcTransform = { default: { crs: 'EPSG:32632', scale: 0.5, xoffset: 1000 } };
  const systems = ['EPSG:2154', 'EPSG:4647', 'EPSG:5070', 'EPSG:27700', 'ESRI:54012', '+proj=utm +zone=32'];
  return [
    ...writeFixtures(folder).map((name) => [name, {}]),
    ...systems.map((crs) => [inMetres, { crs, projection: 'mercator' }]),
    [{ ...inMetres, 'hc-transform': hcTransform }, {}],
    [mapOf([square(0, 0, 2), square(0, 0, 1), square(1, 1, 1)]), {}],
    [france(), { insets: true }],
    ['insets.amap', {}],
    ['areas.zip', { where: { GEOID: 'G1' }, request: { headers: { 'X-Test': '1' } } }],
  ];
}
