/** What all the package's bundles have in common. */
import { fileURLToPath } from 'node:url';
import { build, type InlineConfig, mergeConfig, type Rolldown } from 'vite';

export const ROOT = fileURLToPath(new URL('../', import.meta.url));

/** Bundles code, and returns its chunks. It writes them only if there is an `outDir`. */
export async function bundle(config: InlineConfig): Promise<Rolldown.OutputChunk[]> {
  const base: InlineConfig = {
    configFile: false,
    root: ROOT,
    mode: 'production',
    logLevel: 'warn',
    publicDir: false,
    // Its build for browsers carries its own copies of its dependencies.
    resolve: {
      alias: [{ find: /^polygon-clipping$/, replacement: 'polygon-clipping/dist/polygon-clipping.esm.js' }],
    },
    build: {
      target: 'es2022',
      write: config.build?.outDir !== undefined,
      emptyOutDir: false,
      reportCompressedSize: false,
      rolldownOptions: {
        // They do not declare it, and would stay in the worker, which mends no outlines.
        treeshake: {
          moduleSideEffects: [
            { test: /node_modules[\\/](polygon-clipping|splaytree)[\\/]/, sideEffects: false },
          ],
        },
        checks: { ineffectiveDynamicImport: false },
        output: { minify: true, comments: false },
      },
    },
  };
  const [{ output }] = [await build(mergeConfig(base, config))].flat() as Rolldown.RolldownOutput[];
  return output.filter((file) => file.type === 'chunk');
}

/** The chunk and all that it imports at once. */
export function withImports(
  chunk: Rolldown.OutputChunk,
  all: Rolldown.OutputChunk[],
): Rolldown.OutputChunk[] {
  const found = new Set([chunk]);
  for (const { imports } of found)
    for (const other of all) if (imports.includes(other.fileName)) found.add(other);
  return [...found];
}

/** A name for a chunk that says what is in it, where its file's own name would not. */
export function chunkName({
  name,
  facadeModuleId,
}: Pick<Rolldown.PreRenderedChunk, 'name' | 'facadeModuleId'>): string {
  return /node_modules[\\/]([\w-]+)/.exec(facadeModuleId ?? '')?.[1] ?? name;
}
