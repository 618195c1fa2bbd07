import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import type { Vec3, Vec4 } from 'regl';
import { AmalgamapError, messageOf } from '../base/errors.js';
import { STRENGTHS } from '../frame/borders.js';
import type { DrawList } from '../frame/frame-builder.js';
import { type Commands, createCommands, type Pass } from './commands.js';
import { type GlContext, isSoftware } from './context.js';
import { PRECOMPILED } from './precompiled.js';
import { keepingState, resetState, targetCanvas } from './state.js';

export interface Ink {
  onPale: Vec3;
  onDark: Vec3;
  /** How much of a border's colour is ink, the rest being its area's. */
  share: number;
}

export interface Picture {
  /** From the mesh's units to clip space. It may mirror, or be a perspective. */
  matrix: ReadonlyMat4;
  /**
   * A colour, multiplied by its opacity, is for a host that owns the canvas and has cleared it to that colour. The map
   * is drawn on the whole canvas, and the context's settings are not put back.
   *
   * With null, the map is blended over what is in the bound framebuffer and viewport, and every setting is put back.
   */
  background: Vec4 | null;
  ink: Ink | null;
  smooth: boolean;
  pixelRatio: number;
}

/** A smooth border is a thin line drawn at each of these offsets, which make a rotated grid in a pixel. */
const SMOOTH_OFFSETS = [
  [-0.375, -0.125],
  [0.125, -0.375],
  [0.375, 0.125],
  [-0.125, 0.375],
];
const SMOOTH_OPACITY = 0.38;
const NO_INK: Ink = { onPale: [0, 0, 0], onDark: [0, 0, 0], share: 0 };
const TRANSPARENT: Vec4 = [0, 0, 0, 0];

const OUT_OF_SIGHT: DrawList = {
  mesh: { positions: Float32Array.of(2, 2, 3, 2, 2, 3), triangles: Uint32Array.of(0, 1, 2) },
  fills: [[0, 3]],
  tints: new Int32Array(3),
  borders: [Uint32Array.of(0, 1)],
};

/** Lays a premultiplied colour over the picture. */
const OVER: Pass['blendFunction'] = { src: 'one', dst: 'one minus src alpha' };
/** Moves the picture towards a colour, in opacity too. That is right only if the colour includes the background. */
const TOWARDS: Pass['blendFunction'] = { src: 'constant alpha', dst: 'one minus constant alpha' };

/** Draws frames into a WebGL 1 or 2 context, which a host may use between any two calls. */
export class Renderer {
  /** Whether the processor draws, so that smooth borders are too slow for motion. */
  readonly isSoftware: boolean;
  /** Null while the context is lost. */
  private commands: Commands | null = null;
  private readonly listening = new AbortController();
  /** What the buffers hold. */
  private uploaded: DrawList | null = null;

  /** Called when a lost context is back, with empty buffers. */
  onRestored = (): void => {};

  constructor(private readonly gl: GlContext) {
    this.isSoftware = isSoftware(gl);
    this.start();
    // regl would restore itself with whatever the host has bound by then, so it is ended and started afresh.
    const onLost = (event: Event): void => {
      event.preventDefault();
      this.stop();
    };
    const onRestored = (): void => {
      this.start();
      this.onRestored();
    };
    const { signal } = this.listening;
    gl.canvas.addEventListener('webglcontextlost', onLost, { signal });
    gl.canvas.addEventListener('webglcontextrestored', onRestored, { signal });
  }

  get isLost(): boolean {
    return !this.commands || this.gl.isContextLost();
  }

  draw(list: DrawList, picture: Picture): void {
    const { gl } = this;
    this.use((commands) => {
      this.upload(commands, list);
      if (picture.background) {
        targetCanvas(gl);
        this.drawPasses(commands, list, picture, gl.drawingBufferWidth, gl.drawingBufferHeight);
      } else {
        const [, , width, height] = gl.getParameter(gl.VIEWPORT);
        keepingState(gl, () => this.drawPasses(commands, list, picture, width, height));
      }
    });
  }

  /** For a host that owns the whole picture. */
  clear(color: Vec4): void {
    const { gl } = this;
    targetCanvas(gl);
    resetState(gl);
    gl.clearColor(...color);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  destroy(): void {
    this.listening.abort();
    this.stop();
  }

  /**
   * A driver finishes compiling at the first draw, which can be while the map is still loading. This draws out of
   * sight, as the owner of a canvas would.
   */
  warmUp(): void {
    const { gl } = this;
    this.use((commands) => {
      this.upload(commands, OUT_OF_SIGHT);
      const picture = {
        matrix: mat4.create(),
        background: TRANSPARENT,
        ink: NO_INK,
        smooth: false,
        pixelRatio: 1,
      };
      keepingState(gl, () => this.drawPasses(commands, OUT_OF_SIGHT, picture, 1, 1));
    });
    gl.flush();
  }

  /** A mesh stays on the GPU for as long as frames use it, and so do its colours and borders. */
  private upload({ positions, triangles, tints, segments }: Commands, list: DrawList): void {
    const { uploaded } = this;
    const { mesh, borders } = list;
    this.uploaded = list;
    if (mesh.positions.length === 0) return;
    if (mesh !== uploaded?.mesh) {
      positions({ usage: 'static', type: 'float', data: mesh.positions });
      if (mesh.triangles.length > 0) triangles({ usage: 'static', type: 'uint32', data: mesh.triangles });
    }
    if (list.tints !== uploaded?.tints) {
      const { buffer, byteOffset, byteLength } = list.tints;
      tints({ usage: 'stream', type: 'uint8', data: new Uint8Array(buffer, byteOffset, byteLength) });
    }
    const count = borders.reduce((sum, { length }) => sum + length, 0);
    if (borders === uploaded?.borders || count === 0) return;
    segments({ usage: 'stream', type: 'uint32', length: 4 * count, count });
    let offset = 0;
    for (const ends of borders) {
      if (ends.length > 0) segments.subdata(ends, offset);
      offset += ends.byteLength;
    }
  }

  /** `width` and `height` are the viewport's. */
  private drawPasses(
    commands: Commands,
    list: DrawList,
    picture: Picture,
    width: number,
    height: number,
  ): void {
    const { matrix, background, ink, smooth, pixelRatio } = picture;
    resetState(this.gl);
    const fills: Pass = {
      matrix,
      background: background ?? TRANSPARENT,
      inkOnPale: (ink ?? NO_INK).onPale,
      inkOnDark: (ink ?? NO_INK).onDark,
      inkShare: 0,
      opacity: 1,
      fillIsBeneath: false,
      blends: !background,
      blendFunction: background ? TOWARDS : OVER,
      blendColor: TRANSPARENT,
      primitive: 'triangles',
      elements: commands.triangles,
      offset: 0,
      count: 0,
    };
    for (const [first, end] of list.fills)
      if (end > first) commands.draw({ ...fills, offset: first, count: end - first });
    if (!ink) return;

    // A line is one device pixel wide, so on a fine screen it needs more ink to weigh the same.
    const inkShare = Math.min(1, ink.share * Math.sqrt(Math.max(1, pixelRatio)));
    const borders: Pass = {
      ...fills,
      primitive: 'lines',
      elements: commands.segments,
      inkShare,
      blends: true,
    };
    for (let strength = 1, end = 0; strength <= list.borders.length; strength++) {
      const [offset, count] = [end, list.borders[strength - 1].length];
      end += count;
      if (count === 0) continue;
      const opacity = smooth ? 1 - (1 - SMOOTH_OPACITY) ** (strength / STRENGTHS) : strength / STRENGTHS;
      const fading: Partial<Pass> = background
        ? { blendColor: [0, 0, 0, opacity] }
        : { opacity, fillIsBeneath: true };
      for (const [x, y] of smooth ? SMOOTH_OFFSETS : [[0, 0]]) {
        // The shift is multiplied by w, so it is the same part of a pixel at any depth.
        const shifted = mat4.fromTranslation([], [(2 * x) / width, (2 * y) / height, 0]);
        mat4.multiply(shifted, shifted, matrix);
        commands.draw({ ...borders, ...fading, matrix: shifted, offset, count });
      }
    }
  }

  private use(work: (commands: Commands) => void): void {
    const { commands } = this;
    if (commands && !this.isLost) commands.vertexArray.during(() => work(commands));
  }

  private start(): void {
    try {
      this.commands = createCommands(this.gl, PRECOMPILED);
    } catch (error) {
      throw startError(error);
    }
    this.uploaded = null;
  }

  private stop(): void {
    this.commands?.destroy();
    this.commands = null;
  }
}

function startError(error: unknown): AmalgamapError {
  // regl falls back on eval if a driver describes our shaders otherwise than the precompiled commands expect.
  if (error instanceof EvalError) {
    return new AmalgamapError(
      'blocked-by-policy',
      "The renderer's precompiled code does not fit this browser, and the page's content security policy forbids " +
        "compiling it afresh. Please report this. Until it is mended, add 'unsafe-eval' to the script-src.",
      { cause: error },
    );
  }
  return new AmalgamapError('no-webgl', `WebGL could not be started: ${messageOf(error)}`, { cause: error });
}
