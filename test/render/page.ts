/** Runs in the page: a small map, and a host that leaves its context in an awkward state. */
export { mat4 } from 'gl-matrix';
export { compileCommands } from '../../src/render/commands.js';
export { PRECOMPILED } from '../../src/render/precompiled.js';

import { mat4 } from 'gl-matrix';
import { STRENGTHS } from '../../src/frame/borders.js';
import { Renderer } from '../../src/render/renderer.js';

export const SIZE = 64;
export const INK = { onPale: [0, 0, 0], onDark: [1, 1, 1], width: 1, share: 0.5 };

export function open(kind, size = SIZE) {
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  return canvas.getContext(kind, { antialias: false, stencil: true, preserveDrawingBuffer: true });
}

/** Two bordered rectangles of opposite windings, which meet in the middle and fill 3/4 of each axis. */
export function rectangles(left = [255, 0, 0, 255], right = [0, 255, 0, 255]) {
  const corners = (x) => [0, -0.75, x, -0.75, x, 0.75, 0, 0.75];
  const borders = Array.from({ length: STRENGTHS }, () => new Uint32Array(0));
  borders[1] = Uint32Array.of(0, 1, 1, 2, 2, 3, 3, 0);
  borders[STRENGTHS - 1] = Uint32Array.of(4, 5, 5, 6, 6, 7, 7, 4);
  const tints = Uint8Array.from([left, right].flatMap((tint) => [tint, tint, tint, tint].flat()));
  const positions = Float32Array.from([-0.75, 0.75].flatMap(corners));
  const mesh = { positions, triangles: Uint32Array.of(0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7) };
  return {
    mesh,
    fills: [
      [0, 6],
      [6, 12],
    ],
    tints: new Int32Array(tints.buffer),
    borders,
  };
}

export const start = (gl, options) => new Renderer(gl, options);

export const picture = (changes) => ({
  ...{ matrix: mat4.create(), background: null, ink: INK, smooth: true, pixelRatio: 1 },
  ...changes,
});

export function fill(gl, color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

/** Rows from the bottom up, of `[r, g, b, a]`. */
export function pixels(gl, x = 0, y = 0, size = SIZE) {
  const bytes = new Uint8Array(4 * size * size);
  gl.readPixels(x, y, size, size, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  const run = (length, make) => Array.from({ length }, (_, i) => make(i));
  return run(size, (row) => run(size, (column) => run(4, (i) => bytes[4 * (row * size + column) + i])));
}

/** The map over blue, in a context that nobody else has touched. */
export function drawAlone(kind, changes, tints = [], beneath = [0, 0, 1, 1]) {
  const gl = open(kind);
  const renderer = start(gl);
  fill(gl, beneath);
  renderer.draw(rectangles(...tints), picture(changes));
  const drawn = pixels(gl);
  gl.getExtension('WEBGL_lose_context').loseContext();
  return drawn;
}

/** Binds a blue framebuffer of twice the size, with the viewport in its middle. */
export function bindTarget(gl) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 2 * SIZE, 2 * SIZE, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const depthAndStencil = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, depthAndStencil);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_STENCIL, 2 * SIZE, 2 * SIZE);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.RENDERBUFFER, depthAndStencil);
  fill(gl, [0, 0, 1, 1]);
  gl.viewport(SIZE / 2, SIZE / 2, SIZE, SIZE);
}

/** Nearly each of these alone would spoil the map. */
export function leaveMess(gl, { ownArray = true } = {}) {
  const switches = `CULL_FACE DEPTH_TEST STENCIL_TEST SCISSOR_TEST BLEND POLYGON_OFFSET_FILL SAMPLE_COVERAGE
    SAMPLE_ALPHA_TO_COVERAGE RASTERIZER_DISCARD DITHER`;
  for (const name of switches.split(/\s+/)) if (gl[name]) gl.enable(gl[name]);
  gl.cullFace(gl.FRONT_AND_BACK);
  gl.frontFace(gl.CW);
  gl.depthFunc(gl.NEVER);
  gl.depthRange(0.25, 0.5);
  gl.stencilFunc(gl.NEVER, 3, 15);
  gl.scissor(1, 2, 3, 4);
  gl.colorMask(false, true, false, false);
  gl.blendEquationSeparate(gl.FUNC_REVERSE_SUBTRACT, gl.FUNC_SUBTRACT);
  gl.blendFuncSeparate(gl.ZERO, gl.DST_COLOR, gl.DST_ALPHA, gl.ZERO);
  gl.blendColor(0.25, 0.5, 0.75, 1);
  gl.lineWidth(3);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 8);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  for (const unit of [0, 3]) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_CUBE_MAP, gl.createTexture());
  }

  const program = gl.createProgram();
  for (const [type, output] of [
    [gl.VERTEX_SHADER, 'gl_Position'],
    [gl.FRAGMENT_SHADER, 'gl_FragColor'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, `void main() { ${output} = vec4(1.0); }`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  // biome-ignore lint/correctness/useHookAtTopLevel: it is no hook of React
  gl.useProgram(program);

  const [arrays, instancing] = ['OES_vertex_array_object', 'ANGLE_instanced_arrays'].map((name) =>
    gl.getExtension(name),
  );
  if (ownArray && arrays) arrays.bindVertexArrayOES(arrays.createVertexArrayOES());
  else if (ownArray) gl.bindVertexArray(gl.createVertexArray());
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  for (const index of [0, 1, 2]) {
    gl.enableVertexAttribArray(index);
    gl.vertexAttribPointer(index, 3, gl.SHORT, false, 12, 2);
    if (instancing) instancing.vertexAttribDivisorANGLE(index, 1);
    else gl.vertexAttribDivisor(index, 1);
  }
  gl.vertexAttrib4f(3, 1, 2, 3, 4);
}

const ids = new Map();

/** Every setting that the context will tell, by asking it about each of its constants. */
export function settingsOf(gl) {
  const shown = (value) => {
    if (value === null || typeof value !== 'object') return value;
    if ('length' in value) return [...value].join();
    if (!ids.has(value)) ids.set(value, `object ${ids.size}`);
    return ids.get(value);
  };
  const settings = { error: gl.getError(), array: shown(gl.getParameter(0x85b5)) };
  const names = Object.keys(Object.getPrototypeOf(gl)).filter((name) => /^[A-Z\d_]+$/.test(name));
  for (const name of names) settings[name] = shown(gl.getParameter(gl[name]));
  for (const index of [0, 1, 2, 3]) {
    const asked = names.filter((name) => /VERTEX_ATTRIB(_ARRAY|$)/.test(name)).map((name) => gl[name]);
    const divisor = 0x88fe;
    settings[`attribute ${index}`] = [...asked, divisor].map((name) =>
      shown(gl.getVertexAttrib(index, name)),
    );
  }
  // Most constants are no settings, and asking about them is an error.
  while (gl.getError());
  return settings;
}
