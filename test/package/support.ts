import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsx from 'write-excel-file/node';
import { seededRandom } from '../support/maps.js';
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
