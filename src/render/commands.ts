/**
 * Everything that lives on the GPU: the buffers, and the commands that draw them.
 *
 * After changing a command, or the attributes or uniforms of a shader, run `npm run build:commands`.
 * That keeps only the code to call a command with one object of props, not as a batch or as a scope.
 */
import type { ReadonlyMat4 } from 'gl-matrix';
import type { BlendingFunctionCombined, Buffer, Elements, Vec3, Vec4 } from 'regl';
import frag from '../../shaders/area.frag?raw';
import vert from '../../shaders/area.vert?raw';
import { type GlContext, VertexArray } from './context.js';
import { type CodeCache, startRegl } from './guest-regl.js';

/** shaders/area.vert says what each means. */
interface Uniforms {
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

/** Use the buffers and the commands only during `vertexArray`. */
export interface Commands {
  vertexArray: VertexArray;
  positions: Buffer;
  tints: Buffer;
  triangles: Elements;
  segments: Elements;
  draw(pass: Pass): void;
  destroy(): void;
}

export function createCommands(gl: GlContext, cachedCode: CodeCache): Commands {
  const vertexArray = new VertexArray(gl);
  const { regl, destroy } = startRegl(gl, cachedCode);
  const prop = <Name extends keyof Pass>(name: Name) => regl.prop<Pass, Name>(name);
  const uniforms: { [Name in keyof Uniforms]: unknown } = {
    matrix: prop('matrix'),
    background: prop('background'),
    inkOnPale: prop('inkOnPale'),
    inkOnDark: prop('inkOnDark'),
    inkShare: prop('inkShare'),
    opacity: prop('opacity'),
    fillIsBeneath: prop('fillIsBeneath'),
  };
  // Every command states all of its blending, since a host may have changed it unknown to regl.
  const blend: object = {
    enable: prop('blends'),
    equation: 'add',
    func: prop('blendFunction'),
    color: prop('blendColor'),
  };

  return vertexArray.during(() => {
    const positions = regl.buffer({ usage: 'stream', type: 'float', length: 8 });
    const tints = regl.buffer({ usage: 'stream', type: 'uint8', length: 4 });
    return {
      vertexArray,
      positions,
      tints,
      triangles: regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(3) }),
      segments: regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(2) }),
      // One command serves fills and borders, since each adds its precompiled code to the bundle.
      draw: regl({
        vert,
        frag,
        attributes: {
          position: { buffer: positions, size: 2 },
          tint: { buffer: tints, size: 4, normalized: true },
        },
        uniforms,
        blend,
        primitive: prop('primitive'),
        elements: prop('elements'),
        offset: prop('offset'),
        count: prop('count'),
      }),
      destroy() {
        destroy();
        vertexArray.destroy();
      },
    };
  });
}
