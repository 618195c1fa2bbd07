import { AmalgamapError } from '../base/errors.js';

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
