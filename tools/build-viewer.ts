/** Builds the script of a published page: the element and its worker, less what only a source file or a program needs. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, parseAst, type Rolldown } from 'vite';
import type { ViewerBundle, ViewerKind } from '../src/publish/viewer-bundle.js';
import { bundle, ROOT } from './build-bundle.js';
import { packageNotices } from './build-notices.js';
import { workerPlugin } from './build-worker.js';

/** Lazy modules, as packages or paths in src/. Any other goes in, so that a new option works on a published page. */
const NEVER_NEEDED = [
  'prepare/from-source.ts',
  'join/join.ts',
  'columns/own-fields.ts',
  'formats/amap/write.ts',
  'suggest/suggest.ts',
  'projection/custom.ts',
  'io/private-request.ts',
  'crs/codes.ts',
];
const CONVERTING = ['proj4', 'crs/world.ts', 'crs/datums.ts', 'projection/reproject.ts'];
const LEFT_OUT: Record<ViewerKind, string[]> = {
  plain: [...NEVER_NEEDED, ...CONVERTING, 'layer/streamed/open.ts', 'stream/assemble.ts'],
  streamed: [...NEVER_NEEDED, ...CONVERTING],
  full: NEVER_NEEDED,
};
export const VIEWER_KINDS = Object.keys(LEFT_OUT) as ViewerKind[];
const ABSENT = '\0absent';

export async function buildViewer(kind: ViewerKind): Promise<ViewerBundle> {
  const scriptOf = async (entry: string, ...plugins: Plugin[]): Promise<Rolldown.OutputChunk> => {
    const lib = { entry, formats: ['iife' as const], name: 'amalgamap' };
    return (await bundle({ plugins: [without(LEFT_OUT[kind]), ...plugins], build: { lib } }))[0];
  };
  const worker = await scriptOf('workers/worker.ts');
  const module = `export const script = ${JSON.stringify(worker.code)}, build = '', lazyTexts = {}`;
  const page = await scriptOf(
    'src/publish/viewer/main.ts',
    workerPlugin(new Map([['virtual:worker', module]])),
  );
  // These would end a script element, or keep it from ending. They occur only in strings and patterns.
  const script = page.code.trim().replace(/<(?=\/?script|!--)/gi, '\\x3c');
  parseAst(script);
  const own = `## amalgamap (MIT)\n\n${readFileSync(join(ROOT, 'LICENSE'), 'utf8').trim()}`;
  const notices = [own, ...packageNotices([...worker.moduleIds, ...page.moduleIds])].join('\n\n');
  return { script, notices: notices.replace(/^(## |`{4}(text)?\n?)/gm, '') };
}

function without(modules: string[]): Plugin {
  return {
    name: 'leave-out',
    enforce: 'pre',
    async resolveId(id, importer, { kind }) {
      if (kind !== 'dynamic-import') return null;
      const resolved = await this.resolve(id, importer);
      return modules.some((name) => name === id || resolved?.id.endsWith(`/src/${name}`)) ? ABSENT : resolved;
    },
    load: (id) => (id === ABSENT ? "throw new Error('a published map does without it'); export {}" : null),
  };
}

/** Gives the explorer the viewers, each built when it is first asked for. */
export function viewersPlugin(viewerOf: (kind: ViewerKind) => Promise<ViewerBundle> = buildViewer): Plugin {
  const prefix = '\0virtual:viewer/';
  return {
    name: 'viewers',
    resolveId: (id) => (`\0${id}`.startsWith(prefix) ? `\0${id}` : null),
    async load(id) {
      if (!id.startsWith(prefix)) return null;
      return `export default ${JSON.stringify(await viewerOf(id.slice(prefix.length) as ViewerKind))}`;
    },
  };
}
