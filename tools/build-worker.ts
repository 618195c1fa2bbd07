/**
 * Builds the worker in two forms, which src/worker/modules.ts runs. The page's bundle holds a script without the lazy
 * modules, and imports each as a text. worker.js holds them all, since a strict policy lets a worker run no text.
 */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { minifySync, type Plugin, type Rolldown } from 'vite';
import { bundle, chunkName, ROOT, withImports } from './build-bundle.js';

/** The start of what `import()` becomes in a CommonJS chunk. */
const DYNAMIC_IMPORT = /Promise\.resolve\(\)(?=\.then\(\(\)=>[\w$.(]*require\(("[^"]+")\))/g;

export interface BuiltWorker {
  /** The text of worker.js. */
  wholeScript: string;
  chunks: Rolldown.OutputChunk[];
  /** Puts this worker in the bundle of the page. */
  plugin: Plugin;
}

export async function buildWorker(): Promise<BuiltWorker> {
  const [loader] = await bundle({
    build: { lib: { entry: 'src/worker/modules.ts', formats: ['iife'], name: 'loader' } },
  });
  const chunks = await bundle({
    build: {
      lib: { entry: 'workers/worker.ts', formats: ['cjs'] },
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: 'main', chunkFileNames: chunkName, exports: 'named', strict: true },
      },
    },
  });
  const eager = withImports(chunks[0], chunks);
  const lazy = chunks.filter((chunk) => chunk.isDynamicEntry && !eager.includes(chunk));
  const build = createHash('sha256').update(factoriesOf(chunks)).digest('hex').slice(0, 8);
  const scriptOf = (held: Rolldown.OutputChunk[]): string => {
    const start = `loader.runModules(${factoriesOf(held)},'./main','${build}')`;
    return minifySync('worker.js', `${loader.code}if(globalThis.WorkerGlobalScope)${start}`).code;
  };

  const modules = new Map<string, string>();
  const importers = lazy.map((chunk) => {
    const there = [...eager, ...loadedBefore(chunk, chunks)];
    const needed = withImports(chunk, chunks).filter((other) => other === chunk || !there.includes(other));
    const text = `addModules(${factoriesOf(needed)})`;
    const id = `virtual:worker/worker-${chunk.fileName}`;
    modules.set(id, `export default ${JSON.stringify(text)}`);
    return `'./${chunk.fileName}': () => import('${id}')`;
  });
  modules.set(
    'virtual:worker',
    `export const script = ${JSON.stringify(scriptOf(eager))}, build = '${build}', lazyTexts = { ${importers} }`,
  );
  return { wholeScript: scriptOf(chunks), chunks, plugin: workerPlugin(modules) };
}

/** What the worker is sure to hold before it runs this chunk, by whichever way it comes to it. */
function loadedBefore(
  chunk: Rolldown.OutputChunk,
  all: Rolldown.OutputChunk[],
  path = [chunk],
): Rolldown.OutputChunk[] {
  // A way that leads through the chunk itself cannot be the first.
  const ways = all
    .filter(
      (other) =>
        !path.includes(other) && [...other.imports, ...other.dynamicImports].includes(chunk.fileName),
    )
    .map((other) => [
      ...withImports(other, all),
      ...(other.isEntry ? [] : loadedBefore(other, all, [...path, other])),
    ]);
  return all.filter((other) => ways.every((way) => way.includes(other)));
}

function factoriesOf(chunks: Rolldown.OutputChunk[]): string {
  const factories = chunks.map(({ fileName, code, dynamicImports }) => {
    const body = code.replace(DYNAMIC_IMPORT, '__load($1)');
    const missed = dynamicImports.find((name) => name !== fileName && !body.includes(`__load("./${name}")`));
    if (missed) throw new Error(`The worker's chunk ${fileName} imports ${missed} in an unknown way.`);
    return `'./${fileName}':function(exports,require,__load){${body}}`;
  });
  return `{${factories}}`;
}

export function workerPlugin(modules: Map<string, string>): Plugin {
  return {
    name: 'packaged-worker',
    enforce: 'pre',
    resolveId(id) {
      if (id === './spawn.js') return join(ROOT, 'src/worker/spawn-packaged.ts');
      if (modules.has(id)) return `\0${id}`;
    },
    load: (id) => modules.get(id.slice(1)),
  };
}
