import { AmalgamapError } from '../errors.js';

export function openContext(canvas: HTMLCanvasElement): WebGLRenderingContext {
  // Multisampling costs 40% of a frame in software; smooth borders hide the fills' edges instead.
  const gl = canvas.getContext('webgl', { antialias: false, depth: false, preserveDrawingBuffer: true });
  if (gl && !gl.isContextLost()) return gl;
  throw new AmalgamapError(
    'no-webgl',
    'The map needs WebGL, which is turned off or not available. Turn on graphics acceleration in the browser, ' +
      'and use a canvas that has no other kind of context.',
  );
}

export function isSoftware(gl: WebGLRenderingContext): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  const name = String(gl.getParameter(info ? info.UNMASKED_RENDERER_WEBGL : gl.RENDERER));
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}
