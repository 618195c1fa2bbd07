import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './build-bundle.js';

/** Writes the declarations that the entries lead to. An entry is a path under src/. */
export async function buildTypes(entries: string[], outDir: string): Promise<void> {
  const all = await mkdtemp(join(tmpdir(), 'amalgamap-types-'));
  try {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = [
      '--declaration',
      '--emitDeclarationOnly',
      '--noCheck',
      '--rootDir',
      ROOT,
      '--outDir',
      all,
    ];
    await promisify(execFile)(process.execPath, [compiler, '--project', ROOT, ...options]);
    const reached = new Set(entries.map((entry) => join(entry.replace(/\.ts$/, '.d.ts'))));
    for (const file of reached) {
      const text = await readFile(join(all, 'src', file), 'utf8');
      for (const [, path] of text.matchAll(/(?:from |import ?\(?)['"](\..*?)\.js['"]/g)) {
        reached.add(join(dirname(file), `${path}.d.ts`));
      }
      await mkdir(dirname(join(outDir, file)), { recursive: true });
      await writeFile(join(outDir, file), acceptingUndefined(text));
    }
  } finally {
    await rm(all, { recursive: true });
  }
}

/** A declaration of what programs give, known by its name, up to the next one. */
const GIVEN =
  /^(?:export )?(?:interface|type) (?:\w*(?:Options|Properties)|MapClassification|NamedData|Statistic)\b.*\n(?:[ }].*\n)*/gm;
const OPTIONAL_MEMBER = /^( +)(\w+\?: )(.*(?<!;)\n(?:\1 .*\n|\1\S.*(?<!;)\n)*\1\S.*|.*);$/gm;

/**
 * `undefined` restores an option's default, but under `exactOptionalPropertyTypes` a type must say so. It is added here,
 * so that no new option can forget it. What the library returns stays as it is.
 */
function acceptingUndefined(declarations: string): string {
  const widen = (text: string): string =>
    text.replace(OPTIONAL_MEMBER, (_, indent, name, type) => `${indent}${name}(${widen(type)}) | undefined;`);
  return declarations
    .replace(GIVEN, widen)
    .replace(/Partial<(View|Weights)>/g, '{ [Key in keyof $1]?: $1[Key] | undefined }');
}
