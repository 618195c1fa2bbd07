import { SourceMap, type SourceMapping } from 'node:module';
import { figure, table } from '../core/markdown.js';
import { sum } from '../core/statistics.js';

interface ProfileNode {
  id: number;
  parent?: number;
  callFrame: { functionName: string; url?: string; lineNumber?: number; columnNumber?: number };
}

interface TraceEvent {
  name: string;
  id?: string;
  pid: number;
  tid: number;
  args: {
    name?: string;
    data?: { cpuProfile?: { nodes?: ProfileNode[]; samples?: number[] }; timeDeltas?: number[] };
  };
}

export interface Thread {
  name: string;
  nodes: Map<number, ProfileNode>;
  /** By node. */
  selfMs: Map<number, number>;
}

/** Time outside any script, and the benchmark's own wait for the rasteriser. */
const WAITING = new Set(['(idle)', '(program)', 'readBack', 'readPixels']);
const TOP_FUNCTIONS = 15;
const LEAST_BUSY_MS = 3;

function add<Key>(totals: Map<Key, number>, key: Key, ms: number): void {
  totals.set(key, (totals.get(key) ?? 0) + ms);
}

export function threadsOf(events: TraceEvent[]): Thread[] {
  const named = (name: string): TraceEvent[] => events.filter((event) => event.name === name);
  const [chunks, threadNames] = [named('ProfileChunk'), named('thread_name')];
  return named('Profile').map(({ id, pid, tid }) => {
    const name = threadNames.find((event) => event.pid === pid && event.tid === tid)?.args.name;
    const thread: Thread = {
      name: name === 'CrRendererMain' ? 'Page' : 'Worker',
      nodes: new Map(),
      selfMs: new Map(),
    };
    for (const { args } of chunks.filter((chunk) => chunk.id === id && chunk.pid === pid)) {
      const { cpuProfile: { nodes = [], samples = [] } = {}, timeDeltas = [] } = args.data ?? {};
      for (const node of nodes) thread.nodes.set(node.id, node);
      for (const [index, node] of samples.entries()) add(thread.selfMs, node, timeDeltas[index] / 1000);
    }
    return thread;
  });
}

const INLINE_MAP = 'sourceMappingURL=data:';

function sourceMapOf(script: string): SourceMap | undefined {
  // The last, since an inlined worker brings its own.
  const start = script.lastIndexOf(INLINE_MAP);
  if (start < 0) return undefined;
  const base64 = script.slice(script.indexOf(',', start) + 1);
  return new SourceMap(JSON.parse(Buffer.from(base64, 'base64').toString()));
}

/** A package, or a folder of the project. */
function partOf(module: string): string {
  if (module === 'browser') return module;
  const inPackage = /node_modules\/((?:@[^/]+\/)?[^/]+)(?!.*node_modules)/.exec(module)?.[1];
  // These are the packages through which `shapefile` reads its bytes.
  if (inPackage) return inPackage.replace(/^(array|slice|stream|path)-source$/, 'shapefile');
  return /(?:^|\/)(src\/[^/]+(?=\/)|src|workers)\//.exec(module)?.[1] ?? 'other';
}

/** Markdown tables of each busy thread's time by package or folder, and by function. `scripts` are by URL. */
export function summariseProfile(threads: Thread[], scripts: Map<string, string>): string {
  const sourceMaps = new Map([...scripts].map(([url, text]) => [url, sourceMapOf(text)]));
  return threads
    .flatMap(({ name, nodes, selfMs }) => {
      // Built-ins and the code that regl generates have no script, and count towards their caller.
      const moduleOf = (id: number | undefined): string => {
        const node = nodes.get(id ?? -1);
        if (!node) return 'browser';
        const { url = '', lineNumber = 0, columnNumber = 0 } = node.callFrame;
        const entry = sourceMaps.get(url)?.findEntry(lineNumber, columnNumber) as SourceMapping | undefined;
        return entry?.originalSource?.replace(/^(\.\.\/)+/, '') ?? moduleOf(node.parent);
      };
      const byPart = new Map<string, number>();
      const byFunction = new Map<string, number>();
      for (const [id, ms] of selfMs) {
        const functionName = nodes.get(id)?.callFrame.functionName || '(anonymous)';
        if (WAITING.has(functionName)) continue;
        const module = moduleOf(id);
        add(byPart, partOf(module), ms);
        add(byFunction, `${functionName}, ${module.replace(/.*node_modules\//, '')}`, ms);
      }
      const busyMs = sum([...byPart.values()]);
      const ranking = (heading: string, totals: Map<string, number>, count: number): string => {
        const rows = [...totals].sort((a, b) => b[1] - a[1]).slice(0, count);
        const cells = rows.map(([label, ms]) => [label, figure(ms, 1), figure((100 * ms) / busyMs, 1, '%')]);
        return table([[heading, 'Self, ms', 'Share'], ...cells]);
      };
      if (busyMs < LEAST_BUSY_MS) return [];
      return [
        ranking(`${name}, busy for ${figure(busyMs)} ms`, byPart, byPart.size),
        ranking(`${name}, by function`, byFunction, TOP_FUNCTIONS),
      ];
    })
    .join('\n\n');
}
