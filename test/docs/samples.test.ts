/**
 * Every js, jsx, ts and html block of the manual is checked against the built package. A block is a whole module.
 * One that needs no page is also run, among the files of `writeSamples`; wales.zip is areas.zip again.
 * A block that is a whole page is served by Vite and opened, as the README tells its reader to do.
 */
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ATTRIBUTES, readAttribute } from '../../src/element/attributes.js';
import { optionsOf } from '../../src/element/options.js';
import { launchBrowser } from '../../tools/browser.js';
import { buildPackage, openPage, root, run, temporaryFolder, writeSamples } from '../support/site.js';
import { captures, pages } from './pages.js';

const temporary = temporaryFolder();
const project = join(temporary, 'project');
const blocks = pages.flatMap((page) => page.blocks);
const markup = blocks.filter(({ language }) => language === 'html');

/** A built entry by its address, as a page with no bundler names it. */
const ENTRY_FILE = /[^'"]*amalgamap[^'"]*\/(\w+)\.js(?=['"])/g;
const byName = (code) => code.replace(ENTRY_FILE, (_, entry) => `amalgamap/${entry}`.replace('/index', ''));

const scriptsIn = ({ place, code }) =>
  [...code.matchAll(/<script([^>]*type="module"[^>]*)>([\s\S]*?)<\/script>/g)].map(([, attributes, body]) => {
    const file = /src=("[^"]*amalgamap[^"]*")/.exec(attributes)?.[1];
    return { place, language: 'js', isInPage: true, code: byName(file ? `import {} from ${file};` : body) };
  });

const modules = [
  ...blocks.filter(({ language }) => /^[jt]sx?$/.test(language)),
  ...markup.flatMap(scriptsIn),
].map((block, i) => ({ ...block, file: `sample-${i}.${block.language}` }));

const needsPage = ({ code, language, isInPage }) =>
  isInPage ||
  language.endsWith('x') ||
  /['"]amalgamap(\/element|\/worker.*)?['"]|\b(document|window)\b/.test(code);

/** A sample with a mistake, which shows that the check of its language can fail. */
const WRONG = "import { classify } from 'amalgamap/classify';\nclassify([1], { method: 'none such' });";
let faults = [];

async function typeFaults(extension, options) {
  const compilerOptions = {
    ...{
      target: 'es2023',
      module: 'esnext',
      moduleResolution: 'bundler',
      moduleDetection: 'force',
      jsx: 'preserve',
    },
    ...{ noEmit: true, skipLibCheck: true, types: ['node', 'vite/client'], ...options },
  };
  writeFileSync(join(project, `wrong.${extension}`), WRONG);
  const config = `tsconfig.${extension}.json`;
  writeFileSync(
    join(project, config),
    JSON.stringify({ compilerOptions, include: [`*.${extension}`, `*.${extension}x`] }),
  );
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  return (await run(process.execPath, [compiler, '--project', config], project).catch(String)).split('\n');
}

beforeAll(async () => {
  const installed = join(project, 'node_modules/amalgamap');
  mkdirSync(installed, { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(temporary, 'node_modules'), 'junction');
  cpSync(join(root, 'package.json'), join(installed, 'package.json'));
  await Promise.all([buildPackage(join(installed, 'dist')), writeSamples(project)]);
  cpSync(join(project, 'areas.zip'), join(project, 'wales.zip'));
  for (const name of ['us-atlas/counties-10m.json', 'vega-datasets/data/unemployment.tsv']) {
    const path = `node_modules/${name}`;
    cpSync(join(root, path), join(project, path));
  }
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  for (const { file, code } of modules) writeFileSync(join(project, file), code);
  faults = [
    ...(await typeFaults('js', { checkJs: true, strict: false })),
    ...(await typeFaults('ts', { strict: true })),
  ];
});
afterAll(() => rmSync(temporary, { recursive: true }));

const faultsOf = (file) => faults.filter((line) => line.startsWith(`${file}(`));

describe('the samples of the manual', () => {
  it.each(['wrong.js', 'wrong.ts'])('are checked in a way that finds the mistake in %s', (file) => {
    expect(faultsOf(file)).toEqual([expect.stringContaining('none such')]);
  });

  it.each(modules)('have the right types at $place', ({ file }) => {
    expect(faultsOf(file)).toEqual([]);
  });

  it.each(modules.filter((block) => !needsPage(block)))(
    'run in Node at $place',
    async ({ file, language }) => {
      const loader = language === 'ts' ? ['--import', 'tsx'] : [];
      await expect(run(process.execPath, [...loader, file], project)).resolves.toBeTypeOf('string');
    },
  );

  it.each(markup)("use the element's real attributes at $place", ({ code }) => {
    const properties = new Map([...ATTRIBUTES].map(([name, attribute]) => [attribute, name]));
    for (const tag of captures(code, /<amalga-map((?:"[^"]*"|[^>"])*)>/g)) {
      const given = [...tag.matchAll(/([\w-]+)(?:=(["'])(.*?)\2)?/gs)].filter(
        ([, name]) => !/^(id|class|style|hidden)$/.test(name),
      );
      expect(given.map(([, name]) => name).filter((name) => !properties.has(name))).toEqual([]);
      const read = given.map(([, name, , text = '']) => [
        properties.get(name),
        readAttribute(properties.get(name), text),
      ]);
      expect(() => optionsOf(Object.fromEntries(read))).not.toThrow();
    }
  });
});

describe('the whole pages of the manual', () => {
  const whole = markup
    .filter(({ code }) => code.startsWith('<!doctype'))
    .map((block, i) => ({ ...block, file: `page-${i}.html` }));
  let server: Awaited<ReturnType<typeof createServer>>;
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    for (const { file, code } of whole) writeFileSync(join(project, file), code);
    server = await createServer({ root: project, server: { host: '127.0.0.1', port: 0, watch: null } });
    await server.listen();
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  it("include the README's first example", () => {
    expect(whole[0].place).toMatch(/^README/);
  });

  it.each(whole)('draw a map in several classes at $place', async ({ file }) => {
    const page = await openPage(browser, server.resolvedUrls.local[0] + file);
    await page.waitForSelector('>>> .amalgamap-legend-row', { timeout: 90_000 });
    expect((await page.$$('>>> .amalgamap-legend-row')).length).toBeGreaterThan(3);
    expect(page.errors).toEqual([]);
    await page.close();
  });
});
