import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { parseAst } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root, run, temporaryFolder, writeSamples } from '../support/site.js';
import { EXPORTS, ON_BASE_MAPS } from './exports.js';
import { installInto, pack, writeLargeWorkbook } from './support.js';

const temporary = temporaryFolder();
const project = join(temporary, 'project');
const installed = join(project, 'node_modules/amalgamap');
const read = (path) => readFileSync(join(installed, path), 'utf8');

beforeAll(async () => {
  await installInto(project, await pack(join(temporary, 'clone')));
  await writeSamples(project);
});
afterAll(() => rmSync(temporary, { recursive: true }));

/** Runs the body of an async function in Node, in the user's project, and gives its result. */
async function inNode(body) {
  const code = `console.log(JSON.stringify(await (async () => { ${body} })()))`;
  return JSON.parse(await run(process.execPath, ['--input-type=module', '--eval', code], project));
}

/** What a browser downloads before it can run an entry. */
function filesOf(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const { source } of parseAst(read(file)).body)
      if (source) files.add(join(dirname(file), source.value));
  }
  return [...files];
}

const gzippedSize = (entry) => filesOf(entry).reduce((sum, file) => sum + gzipSync(read(file)).length, 0);

describe('gzipped,', () => {
  it('amalgamap/element with its worker is at most 175 KB', () => {
    expect(gzippedSize('dist/element.js')).toBeLessThanOrEqual(175_000);
    // The count is worth something only while the worker is among these files.
    expect(filesOf('dist/element.js').some((file) => read(file).includes('WorkerGlobalScope'))).toBe(true);
  });

  // Each has a message that only the base map's own code holds. The explorer has MapLibre, but no entry may.
  it.each([
    ['maplibre', 'Style is not done loading'],
    ['leaflet', 'Map container is already initialized'],
  ])('amalgamap/%s holds no base map, and is no larger than the element', (name, message) => {
    expect(gzippedSize(`dist/${name}.js`)).toBeLessThan(gzippedSize('dist/element.js'));
    const chunks = readdirSync(join(installed, 'dist/chunks')).map((file) => `dist/chunks/${file}`);
    expect([`dist/${name}.js`, ...chunks].filter((file) => read(file).includes(message))).toEqual([]);
  });

  it('amalgamap/classify is under 15 KB', () => {
    expect(gzippedSize('dist/classify.js')).toBeLessThan(15_000);
  });
});

describe('the public exports', () => {
  it('are those of these entries', () => {
    const entries = Object.keys(JSON.parse(read('package.json')).exports).map((path) =>
      path.replace('.', 'amalgamap'),
    );
    expect(entries).toEqual([...Object.keys(EXPORTS), 'amalgamap/worker.js', 'amalgamap/package.json']);
  });

  it.each(Object.keys(EXPORTS))('of %s are these values, also with no DOM', async (entry) => {
    expect(await inNode(`return Object.keys(await import('${entry}'))`)).toEqual(EXPORTS[entry].values);
  });

  it.each(Object.keys(EXPORTS))('of %s are these types', (entry) => {
    const { types } = JSON.parse(read('package.json')).exports[entry.replace('amalgamap', '.')];
    const namesIn = (file) =>
      parseAst(read(file), { lang: 'dts' }).body.flatMap(({ type, source, specifiers, declaration }) => {
        if (type === 'ExportAllDeclaration')
          return namesIn(join(dirname(file), source.value.replace(/js$/, 'd.ts')));
        if (type !== 'ExportNamedDeclaration') return [];
        const declared = declaration ? (declaration.declarations ?? [declaration]) : [];
        return [...specifiers.map(({ exported }) => exported.name), ...declared.map(({ id }) => id.name)];
      });
    const { values } = EXPORTS[entry];
    expect(
      namesIn(types)
        .filter((name) => !values.includes(name))
        .sort(),
    ).toEqual(EXPORTS[entry].types);
  });
});

it('worker.js can be imported with no DOM', async () => {
  expect(await inNode("return Object.keys(await import('amalgamap/worker.js'))")).toEqual([]);
});

it('on a server, the entries that need a page say so', async () => {
  const code = await inNode("return (await import('amalgamap')).load('areas.zip').catch(({ code }) => code)");
  expect(code).toBe('worker-failed');
});

it('publint has nothing to say', async () => {
  const { messages } = await publint({ pkgDir: installed, pack: false, level: 'suggestion' });
  // It takes worker.js for CommonJS, because of `global.` in one of papaparse's strings. A test above imports it.
  const isMistaken = ({ code, path }) => code === 'FILE_INVALID_FORMAT' && path.at(-1) === './worker.js';
  expect(messages.filter((message) => !isMistaken(message))).toEqual([]);
});

it.each([
  ['bundler', 'esnext'],
  ['nodenext', 'nodenext'],
])('the types resolve under %s, with no other package', async (moduleResolution, module) => {
  const imports = Object.keys(EXPORTS)
    .filter((entry) => !ON_BASE_MAPS.includes(entry))
    .map((entry, i) => `export * as entry${i} from '${entry}';`);
  const uses = `
    import { createMap } from 'amalgamap';
    import { load } from 'amalgamap/core';
    const element = document.createElement('amalga-map');
    element.source = await load('areas.zip');
    element.addEventListener('click', ({ detail }) => detail.area?.features.length);
    element.addEventListener('error', ({ detail }) => detail.code.length);
    element.addEventListener('keydown', ({ key }) => key.length);
    // @ts-expect-error
    element.classes = 'five';
    // @ts-expect-error
    await createMap(document.body, { source: 'areas.zip', classification: { method: 'none such' } });`;
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    noEmit: true,
    types: [],
  };
  writeFileSync(join(project, 'use.ts'), imports.join('\n') + uses);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.ts'] }));
  expect(await run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], project)).toBe('');
});

it('it holds the build, the licences of what is bundled, and no path of the machine that built it', () => {
  expect(readdirSync(installed).filter((name) => name !== 'README.md')).toEqual([
    'LICENSE',
    'dist',
    'package.json',
  ]);
  for (const name of [
    '@plotly/regl',
    'earcut',
    'd3-zoom',
    'rbush',
    'proj4',
    'papaparse',
    'preact',
    'splaytree',
  ]) {
    expect(read('dist/NOTICES.md')).toMatch(
      new RegExp(`^## ${name} .*\\n\\n\`+text\\n[^\`]*copyright`, 'im'),
    );
  }
  const code = readdirSync(installed, { recursive: true }).filter((file) => /\.(js|ts|md|html)$/.test(file));
  expect(code.filter((file) => [root, temporary].some((path) => read(file).includes(path)))).toEqual([]);
});

it('the built core reads a workbook so large that its reader would start a worker', async () => {
  await writeLargeWorkbook(join(project, 'large.xlsx'));
  const rank = await inNode(`const { load } = await import('amalgamap/core');
    return (await load('projected.zip', { join: { source: 'large.xlsx', on: 'GEOID' } })).column('rank')[321]`);
  expect(rank).toBe(321);
});

it('`amalgamap view` serves the explorer that it was installed with', async ({ onTestFinished }) => {
  const args = [join(installed, 'dist/cli.js'), 'view', 'areas.zip', '--no-open'];
  const server = spawn(process.execPath, args, { cwd: project });
  onTestFinished(() => void server.kill());
  const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  expect(await (await fetch(address)).text()).toBe(read('dist/explorer/index.html'));
});
