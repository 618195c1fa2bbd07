/** The settings of a context that bear on our drawing. The commands set the blending and the program themselves. */
import { type GlContext, isWebGL2 } from './context.js';

/** Each of these could hide or alter what we draw. */
function switchesOf(gl: GlContext): GLenum[] {
  return [
    gl.CULL_FACE,
    gl.DEPTH_TEST,
    gl.STENCIL_TEST,
    gl.SCISSOR_TEST,
    gl.DITHER,
    gl.SAMPLE_COVERAGE,
    gl.SAMPLE_ALPHA_TO_COVERAGE,
    ...(isWebGL2(gl) ? [gl.RASTERIZER_DISCARD] : []),
  ];
}

/** Undoes whatever a host left that would spoil the picture. Its framebuffer and viewport stay. */
export function resetState(gl: GlContext): void {
  for (const name of switchesOf(gl)) gl.disable(name);
  gl.colorMask(true, true, true, true);
  gl.lineWidth(1);
}

/** Aims at the whole canvas. */
export function targetCanvas(gl: GlContext): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
}

/** Runs `work`, and puts back all that `resetState` and the commands change. Only the queries of `withBlending` wait for the GPU. */
export function keepingState(gl: GlContext, work: () => void, withBlending: boolean): void {
  const saved = <Values extends unknown[]>(set: (...values: Values) => void, ...names: GLenum[]) => {
    const values = names.flatMap((name) => {
      const value = gl.getParameter(name);
      return value instanceof Float32Array ? [...value] : value;
    });
    return (): void => set.apply(gl, values as Values);
  };
  const restorers = [
    ...[...switchesOf(gl), gl.BLEND].map((name) =>
      (gl.isEnabled(name) ? gl.enable : gl.disable).bind(gl, name),
    ),
    saved(gl.useProgram, gl.CURRENT_PROGRAM),
  ];
  if (withBlending) {
    restorers.push(
      saved(gl.colorMask, gl.COLOR_WRITEMASK),
      saved(gl.lineWidth, gl.LINE_WIDTH),
      saved(gl.blendColor, gl.BLEND_COLOR),
      saved(gl.blendEquationSeparate, gl.BLEND_EQUATION_RGB, gl.BLEND_EQUATION_ALPHA),
      saved(gl.blendFuncSeparate, gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB, gl.BLEND_SRC_ALPHA, gl.BLEND_DST_ALPHA),
    );
  }
  try {
    work();
  } finally {
    for (const restore of restorers) restore();
  }
}
