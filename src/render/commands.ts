/**
 * Everything that lives on the GPU: the buffers, and the commands that draw them.
 *
 * After changing a command, or the attributes or uniforms of a shader, run `npm run build:commands`.
 * That keeps only the code to call a command with one object of props, not as a batch or as a scope.
 */
import type { ReadonlyMat4 } from 'gl-matrix';
import type { BlendingFunctionCombined, Buffer, DrawCommand, Elements, Regl, Vec2, Vec3, Vec4 } from 'regl';
import areaFrag from '../../shaders/area.frag?raw';
import areaVert from '../../shaders/area.vert?raw';
import ink from '../../shaders/ink.glsl?raw';
import strokeFrag from '../../shaders/stroke.frag?raw';
import strokeVert from '../../shaders/stroke.vert?raw';
import { type GlContext, VertexArray } from './context.js';
import { type CodeCache, startRegl } from './guest-regl.js';

/** shaders/ink.glsl says what each means. */
export interface Uniforms {
  matrix: ReadonlyMat4;
  background: Vec4;
  inkOnPale: Vec3;
  inkOnDark: Vec3;
  inkShare: number;
  opacity: number;
  fillIsBeneath: boolean;
}

export interface Pass extends Uniforms {
  blends: boolean;
  blendFunction: BlendingFunctionCombined;
  blendColor: Vec4;
  primitive: 'triangles' | 'lines';
  elements: Elements;
  offset: number;
  count: number;
}

/** The sizes are in device pixels. */
export interface StrokePass extends Uniforms {
  viewport: Vec2;
  width: number;
  instances: number;
}

/** Each buffer has an entry for each segment. */
export interface StrokeCommand {
  ends: Buffer;
  tints: Buffer;
  strengths: Buffer;
  draw(pass: StrokePass): void;
}

/** Use the buffers and the commands only during `vertexArray`. */
export interface Commands {
  vertexArray: VertexArray;
  positions: Buffer;
  tints: Buffer;
  triangles: Elements;
  segments: Elements;
  /** Links the shaders of `draw`, which holds up the page. The first draw does so if nothing has. */
  link(): void;
  draw(pass: Pass): void;
  /** Draws more of `triangles`, just after `draw` has drawn some. It sets nothing, and so costs far less. */
  drawMoreTriangles(offset: number, count: number): void;
  /** Linking its shaders holds up the page, so it is made only for a map that draws wide lines. */
  createStrokeCommand(): StrokeCommand;
  destroy(): void;
}

/** Lays a premultiplied colour over the picture. */
export const OVER: BlendingFunctionCombined = { src: 'one', dst: 'one minus src alpha' };

const UNIFORMS: (keyof Uniforms)[] = [
  'matrix',
  'background',
  'inkOnPale',
  'inkOnDark',
  'inkShare',
  'opacity',
  'fillIsBeneath',
];

export function createCommands(gl: GlContext, cachedCode: CodeCache): Commands {
  const vertexArray = new VertexArray(gl);
  const { regl, destroy } = startRegl(gl, cachedCode);

  return vertexArray.during(() => {
    const positions = regl.buffer({ usage: 'stream', type: 'float', length: 8 });
    const tints = regl.buffer({ usage: 'stream', type: 'uint8', length: 4 });
    let command: DrawCommand | undefined;
    const link = (): DrawCommand => (command ??= createAreaCommand(regl, positions, tints));
    return {
      vertexArray,
      positions,
      tints,
      triangles: regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(3) }),
      segments: regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(2) }),
      link,
      draw: (pass) => link()(pass),
      drawMoreTriangles: (offset, count) => gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 4 * offset),
      createStrokeCommand: () => createStrokeCommand(regl),
      destroy() {
        destroy();
        vertexArray.destroy();
      },
    };
  });
}

/** Adds the code of every command to a cache. */
export function compileCommands(gl: GlContext, cachedCode: CodeCache): void {
  const commands = createCommands(gl, cachedCode);
  commands.vertexArray.during(commands.link);
  commands.vertexArray.during(commands.createStrokeCommand);
  commands.destroy();
}

/** One command serves fills and thin borders, since each adds its precompiled code to the bundle. */
function createAreaCommand(regl: Regl, positions: Buffer, tints: Buffer): DrawCommand {
  const prop = <Name extends keyof Pass>(name: Name) => regl.prop<Pass, Name>(name);
  // Every command states all of its blending, since a host may have changed it unknown to regl.
  const blend: object = {
    enable: prop('blends'),
    equation: 'add',
    func: prop('blendFunction'),
    color: prop('blendColor'),
  };
  return regl({
    vert: ink + areaVert,
    frag: areaFrag,
    attributes: {
      position: { buffer: positions, size: 2 },
      tint: { buffer: tints, size: 4, normalized: true },
    },
    uniforms: propsOf(regl, UNIFORMS),
    blend,
    ...propsOf(regl, ['primitive', 'elements', 'offset', 'count']),
  });
}

function createStrokeCommand(regl: Regl): StrokeCommand {
  const [ends, tints, strengths] = (['float', 'uint8', 'float'] as const).map((type) =>
    regl.buffer({ usage: 'stream', type, length: 16 }),
  );
  const draw = regl({
    vert: ink + strokeVert,
    frag: strokeFrag,
    attributes: {
      corner: { buffer: regl.buffer(Float32Array.of(0, -1, 1, -1, 0, 1, 1, 1)), size: 2 },
      ends: { buffer: ends, size: 4, divisor: 1 },
      tint: { buffer: tints, size: 4, normalized: true, divisor: 1 },
      strength: { buffer: strengths, size: 1, divisor: 1 },
    },
    uniforms: propsOf(regl, [...UNIFORMS, 'viewport', 'width']),
    blend: { enable: true, equation: 'add', func: OVER, color: [0, 0, 0, 0] },
    primitive: 'triangle strip',
    count: 4,
    ...propsOf(regl, ['instances']),
  });
  return { ends, tints, strengths, draw };
}

function propsOf(regl: Regl, names: (keyof Pass | keyof StrokePass)[]): object {
  return Object.fromEntries(names.map((name) => [name, regl.prop<Pass & StrokePass, typeof name>(name)]));
}
