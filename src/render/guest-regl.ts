/**
 * Starts regl in a context that may be somebody else's. regl takes a context for its own: as it starts and ends, it
 * resets every setting and unbinds every texture. So it is given a view of the context that drops those calls.
 *
 * What regl remembers of the settings is then not to be relied on. Never call its `poll`, `clear` or `_refresh`, which
 * would also take the host's framebuffer and viewport.
 */
import type { InitializationOptions, Regl } from 'regl';
import createRegl from 'regl/dist/regl.min.js';
import { type GlContext, isWebGL2 } from './context.js';

/** The functions that regl generates, by a hash of their source. It adds any that it misses, by `eval`. */
export type CodeCache = Record<string, unknown>;

const LONG_INDICES = 'oes_element_index_uint';
const INSTANCES = 'angle_instanced_arrays';
/** The calls that leave a context's settings, and its host's errors, as they are. */
const HARMLESS = /^(get(?!Error)|is|create|delete)/;

export function startRegl(gl: GlContext, cachedCode: CodeCache): { regl: Regl; destroy(): void } {
  let isMuted = true;
  const view = new Proxy(gl, {
    get(_, name: keyof GlContext) {
      const member = gl[name];
      if (typeof member !== 'function') return member;
      if (name === 'getExtension' && isWebGL2(gl)) return (wanted: string) => builtIn(gl, wanted);
      return isMuted && !HARMLESS.test(name) ? () => {} : member.bind(gl);
    },
  });
  const regl = createRegl({
    gl: view,
    extensions: [LONG_INDICES, INSTANCES],
    cachedCode,
  } as InitializationOptions);
  if (!regl) throw new Error('it lacks OES_element_index_uint or ANGLE_instanced_arrays');
  isMuted = false;
  return {
    regl,
    destroy() {
      isMuted = true;
      regl.destroy();
    },
  };
}

/** WebGL 2 has these two built in, and so does not list the extensions that regl asks for. */
function builtIn(gl: WebGL2RenderingContext, extension: string): object | null {
  if (extension !== INSTANCES) return extension === LONG_INDICES ? {} : gl.getExtension(extension);
  return {
    drawArraysInstancedANGLE: gl.drawArraysInstanced.bind(gl),
    drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
    vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
  };
}
