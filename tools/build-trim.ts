/**
 * regl and d3 hang every feature on one object, where no bundler can see that it is unused. This takes out what
 * the map never calls. The package's tests draw and handle the built map, and so check these lists.
 */
import { createRequire } from 'node:module';
import { type Plugin, parseAst } from 'vite';

interface Node {
  type: string;
  start: number;
  end: number;
  // biome-ignore lint/suspicious/noExplicitAny: the members depend on the type
  [member: string]: any;
}

type Edit = [start: number, end: number, text: string];

const IDLE = '{ return { cur: null, next: null, restore() {}, clear() {}, refresh() {} } }';
const REFUSING = "{ throw new Error('This part of regl is left out of the build.') }";

/** New bodies for regl's functions. Most of them make a feature that the renderer does not use. */
const REGL_BODIES = {
  // Textures and framebuffers.
  createTextureSet: IDLE,
  wrapRenderbuffers: IDLE,
  wrapFBOState: IDLE,
  parseFramebuffer: '{ return null }',
  wrapLimits: '{ return { maxAttributes: gl.getParameter(gl.MAX_VERTEX_ATTRIBS) } }',
  wrapReadPixels: '{}',
  // Timers, batches, scopes and viewports.
  createTimer: '{ return null }',
  parseProfile: '{}',
  emitProfile: '{}',
  emitBatchProc: '{}',
  emitScopeProc: '{}',
  parseContext: '{ return {} }',
  parseViewportScissor: '{ return {} }',
  // Its own canvas and loop, vertex array objects, and data in anything but flat arrays.
  createCanvas: REFUSING,
  createContext: REFUSING,
  frame: REFUSING,
  createVAO: REFUSING,
  setVAOEXT: REFUSING,
  flattenArray: REFUSING,
  transpose: REFUSING,
  createStream: REFUSING,
  createElementStream: REFUSING,
  handleRAF: REFUSING,
};
/** The tables that only textures and renderbuffers read. */
const REGL_TABLES = /^(FORMAT_|TYPE_SIZES|texture)/;

/** How the code starts that reads or sets what the renderer leaves as WebGL has it. */
const REGL_STATE =
  /^((case |state(Flag|Variable)\()S_(STENCIL|POLYGON|CULL|LINE|FRONT|SAMPLE|COLOR_MASK|DEPTH_(FUNC|RANGE)|BLEND_EQ)|Object\.keys\((dynamicAttributes|staticUniforms)\)\.forEach)/;

const TRIMS: Record<string, (nodes: Node[], code: string) => Edit[]> = {
  regl: (nodes, code) => [
    ...replaceBodies(nodes, REGL_BODIES),
    ...emptyTables(nodes, REGL_TABLES),
    ...dropStatements(nodes, code, REGL_STATE),
  ],
  'd3-selection': (nodes) =>
    keepMethods(nodes, 'Selection', [
      'selection',
      'call',
      'node',
      'each',
      'style',
      'property',
      'datum',
      'filter',
      'on',
    ]),
  'd3-transition': (nodes) =>
    keepMethods(nodes, 'Transition', ['selection', 'call', 'node', 'each', 'on', 'tween', 'duration']),
  'd3-interpolate': markPure,
  'd3-scale-chromatic': (nodes) => [...markPure(nodes), ...packRamps(nodes)],
};

/** fflate's `unzip` starts workers of its own, which neither Node nor a strict page would allow. */
const UNZIP_IN_PLACE = `import { unzipSync } from 'fflate';
export function unzip(bytes, done) {
  let files;
  try { files = unzipSync(bytes); } catch (error) { return done(error); }
  done(null, files);
}`;

export function trimPackages(): Plugin {
  return {
    name: 'trim-packages',
    enforce: 'pre',
    resolveId(id, importer) {
      // The checked build only tells of mistakes in the calls, which the tests of the source find.
      if (id === 'regl') return createRequire(import.meta.url).resolve('regl/dist/regl.unchecked.js');
      if (id === 'fflate' && importer?.endsWith('unzipFromArrayBuffer.js')) return '\0unzip';
    },
    load: (id) => (id === '\0unzip' ? UNZIP_IN_PLACE : null),
    transform(code, id) {
      const trim = TRIMS[/.*node_modules[\\/]([^\\/]+)/.exec(id)?.[1] ?? ''];
      return trim && applyEdits(code, trim(nodesOf(code), code));
    },
  };
}

/** Every node of the syntax tree, the program first. */
function nodesOf(code: string): Node[] {
  const nodes = [parseAst(code) as Node];
  for (const node of nodes) {
    for (const member of Object.values(node).flat()) if (member?.type) nodes.push(member);
  }
  return nodes;
}

function applyEdits(code: string, edits: Edit[]): string {
  return edits
    .toSorted(([a], [b]) => b - a)
    .reduce((edited, [start, end, text]) => edited.slice(0, start) + text + edited.slice(end), code);
}

function replaceBodies(nodes: Node[], bodies: Record<string, string>): Edit[] {
  return Object.entries(bodies).map(([name, text]) => {
    const found = nodes.find((node) => node.id?.name === name);
    const body = (found?.init ?? found)?.body;
    if (!body) throw new Error(`There is no function ${name} to leave out.`);
    return [body.start, body.end, text];
  });
}

function emptyTables(nodes: Node[], names: RegExp): Edit[] {
  const factory: Node[] = nodes.find((node) => node.body?.body?.length > 100)?.body.body ?? [];
  return factory
    .filter(({ expression }) => expression?.left?.computed && names.test(expression.left.object.name))
    .map(({ start, end }) => [start, end, ';']);
}

function dropStatements(nodes: Node[], code: string, starts: RegExp): Edit[] {
  return nodes
    .filter(({ type }) => type === 'SwitchCase' || type === 'ExpressionStatement')
    .filter(({ start }) => starts.test(code.slice(start, start + 60)))
    .map(({ start, end }) => [start, end, '']);
}

function keepMethods(nodes: Node[], className: string, names: string[]): Edit[] {
  const prototype = nodes.find((node) => node.properties?.[0]?.value?.name === className);
  if (!prototype) throw new Error(`There is no prototype of ${className} to trim.`);
  const methods: Node[] = prototype.properties.slice(1);
  return methods.flatMap(({ key, start }, i): Edit[] =>
    names.includes(key.name) ? [] : [[start, methods[i + 1]?.start ?? prototype.end - 1, '']],
  );
}

/** These packages make their exports by calls, which a bundler would keep for fear of side effects. */
function markPure([program]: Node[]): Edit[] {
  return (program.body as Node[])
    .flatMap((statement): Node[] => statement.declarations ?? [])
    .filter(({ init }) => init?.type === 'CallExpression')
    .flatMap(({ init }): Edit[] => [
      [init.start, init.start, '/* @__PURE__ */ (() => '],
      [init.end, init.end, ')()'],
    ]);
}

const UNPACK_RAMP = `function unpackRamp(steps) {
  const bytes = [0, 0, 0];
  for (const step of steps) bytes.push(bytes.at(-3) + step);
  return bytes.slice(3).map((byte) => byte.toString(16).padStart(2, '0')).join('');
}`;

/** Writes the 256 colours of each ramp as the steps between them, which gzip makes a quarter of the size. */
function packRamps(nodes: Node[]): Edit[] {
  const ramps = nodes.filter(({ value }) => typeof value === 'string' && value.length === 256 * 6);
  const packed = ramps.map(({ start, end, value }): Edit => {
    const steps = [...Buffer.from(value, 'hex')].map((byte, i, bytes) => byte - (bytes[i - 3] ?? 0));
    return [start, end, `unpackRamp([${steps}])`];
  });
  return [...packed, [0, 0, UNPACK_RAMP]];
}
