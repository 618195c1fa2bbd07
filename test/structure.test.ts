/** Holds the layout that docs/architecture.md describes. Imports of types count as imports. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import tsconfig from '../tsconfig.json' with { type: 'json' };

/** A folder of src/, or an entry file, imports only from itself and from the rows above its own. */
const ROWS = [
  'base',
  'io columns',
  'rings classify',
  'topology explain style',
  'crs shapes',
  'projection hierarchy',
  'dataset',
  'formats',
  'join insets',
  'prepare suggest',
  'core.ts mesh',
  'frame regions stream',
  'render labels',
  'worker',
  'layer',
  'overlay stream-writer',
  'host',
  'map base-map',
  'index.ts element maplibre leaflet',
  'publish',
  'explorer cli',
].map((row) => row.split(' '));

const src = fileURLToPath(new URL('../src/', import.meta.url));
const files = readdirSync(src, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path));
const textOf = (file) => readFileSync(src + file, 'utf8');
const folderOf = (file) => file.split('/')[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

function importsOf(file) {
  return [...textOf(file).matchAll(/(?:from |import ?\(?)'([^']+)'/g)].flatMap(([, name]) => {
    const entry = tsconfig.compilerOptions.paths[name]?.[0];
    if (entry) return posix.relative('src', entry);
    if (!/^\..*\.js$/.test(name)) return [];
    const stem = posix.join(posix.dirname(file), name.slice(0, -3));
    return existsSync(`${src}${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`;
  });
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));

it('every folder has a row', () => {
  expect([...new Set(files.map(folderOf))].sort()).toEqual(ROWS.flat().sort());
});

it('imports lead only to the rows above', () => {
  const wrong = files.flatMap((file) =>
    imports
      .get(file)
      .filter((other) => folderOf(other) !== folderOf(file) && rowOf(other) >= rowOf(file))
      .map((other) => `${file} imports ${other}`),
  );
  expect(wrong).toEqual([]);
});

it('no imports run in a circle', () => {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const other of imports.get(file) ?? []) visit(other, [...path, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

/** The names that a pattern finds in several files. Those of `twins` may stand in two. */
function repeatedNames(pattern, twins) {
  const places = new Map();
  for (const file of files) {
    for (const [, one, other] of textOf(file).matchAll(pattern))
      places.set(one ?? other, new Set(places.get(one ?? other)).add(file));
  }
  return [...places]
    .filter(([name, { size }]) => size > (twins.includes(name) ? 2 : 1))
    .map(([name, where]) => `${name}: ${[...where].join(', ')}`);
}

it('no two types have one name', () => {
  const TYPE = /^(?:export )?(?:abstract )?(?:interface|type|class) (\w+)/gm;
  // Two entries were each released with a type of this name.
  expect(repeatedNames(TYPE, ['Value'])).toEqual([]);
});

it('no two exported functions have one name', () => {
  // The first two are public in two entries each, and the build puts one `spawnWorker` in place of the other.
  const twins = ['load', 'createLayer', 'spawnWorker', 'fetchWorkerCode'];
  const FUNCTION = /^export (?:(?:async )?function\*? (\w+)|const (\w+)(?:: \w+)? =\s+(?:async )?[(<])/gm;
  expect(repeatedNames(FUNCTION, twins)).toEqual([]);
});

it('the layer and all that it stands on leave the page to its hosts', () => {
  const PAGE =
    /\b(?<![.'`])(document\.\w|window\.(?!every|map)\w|requestAnimationFrame\(|matchMedia\(|HTML\w*Element)/;
  const inner = files.filter((file) => rowOf(file) <= rowOf('layer'));
  expect(inner.filter((file) => PAGE.test(textOf(file).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '')))).toEqual([]);
});

it('no test mocks a module, since the files of a quick run share theirs', () => {
  const folder = fileURLToPath(new URL('./', import.meta.url));
  const tests = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.ts'));
  expect(tests.filter((path) => /\bvi\.(mock|doMock)\(/.test(readFileSync(folder + path, 'utf8')))).toEqual(
    [],
  );
});
