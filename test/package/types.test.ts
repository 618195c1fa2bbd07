/** The package's declarations, as a strict program and a React program see them. */
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { buildTypes } from '../../tools/build-types.js';
import { root, run, temporaryFolder } from '../support/site.js';

const folder = temporaryFolder();
const ENTRIES = { '': 'index', '/element': 'element/index', '/classify': 'classify/index' };

beforeAll(async () => {
  await buildTypes(
    Object.values(ENTRIES).map((file) => `${file}.ts`),
    join(folder, 'types'),
  );
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(join(root, 'node_modules/@types/react'), join(folder, 'node_modules/@types/react'), 'junction');
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Gives the compiler's complaints. */
function compile(name, text) {
  const paths = Object.entries(ENTRIES).map(([entry, file]) => [
    `amalgamap${entry}`,
    [`./types/${file}.d.ts`],
  ]);
  const compilerOptions = {
    ...{ module: 'esnext', moduleResolution: 'bundler', target: 'es2022', jsx: 'react-jsx', types: [] },
    ...{ strict: true, exactOptionalPropertyTypes: true, noEmit: true, paths: Object.fromEntries(paths) },
  };
  writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [name] }));
  return run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], folder);
}

it('every option takes undefined, and a click has its keys', async () => {
  const program = `
    import { createMap, type JoinOptions, type LegendOptions, type MapClassification, type MapOptions,
      type PaletteOptions, type ValueOptions } from 'amalgamap';
    import type { MapProperties } from 'amalgamap/element';
    type Unset<T> = { [Name in keyof T]-?: {} extends Pick<T, Name> ? unknown : T[Name] };
    declare function unset<T>(): { [Name in keyof Unset<T>]: unknown extends Unset<T>[Name] ? undefined : Unset<T>[Name] };
    export const all: [MapOptions, MapProperties, JoinOptions, LegendOptions, MapClassification, PaletteOptions, ValueOptions] =
      [unset<MapOptions>(), unset<MapProperties>(), unset<JoinOptions>(), unset<LegendOptions>(),
       unset<MapClassification>(), unset<PaletteOptions>(), unset<ValueOptions>()];
    const map = await createMap(document.body, { source: 'a.zip', borders: { color: undefined }, weights: { area: undefined } });
    await map.set({ palette: undefined, view: { zoom: undefined }, tooltip: () => document.createElement('b') });
    await map.flyTo({ center: undefined }, { duration: undefined });
    export const field: { unit?: string } = map.dataset.fields[0];
    document.createElement('amalga-map').addEventListener('click', (event): boolean => event.shiftKey);
    // @ts-expect-error
    await map.set({ palette: 5 });`;
  expect(await compile('use.ts', program)).toBe('');
});

it("the manual's React example compiles, and a wrong property does not", async () => {
  const [, example] = /```tsx\n(.*?)```/s.exec(readFileSync(join(root, 'docs/embedding.md'), 'utf8'));
  const wrong = `
    // @ts-expect-error
    export const wrong = <amalga-map classes={[5]} />;
    export const right = <amalga-map classes="5" legend-title="T" style={{ height: 9 }} onhover={({ detail }) => detail.x} />;`;
  expect(await compile('use.tsx', example + wrong)).toBe('');
});
