import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import type { Vec3, Vec4 } from 'regl';
import { AmalgamapError, messageOf } from '../base/errors.js';
import type { Batch } from '../frame/batch.js';
import { STRENGTHS } from '../frame/borders.js';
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
  /** From a batch's units to clip space. It may mirror, or be a perspective. */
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

/** Lays a premultiplied colour over the picture. */
const OVER: Pass['blendFunction'] = { src: 'one', dst: 'one minus src alpha' };
/** Moves the picture towards a colour, in opacity too. That is right only if the colour includes the background. */
const TOWARDS: Pass['blendFunction'] = { src: 'constant alpha', dst: 'one minus constant alpha' };

/** Draws a batch into a WebGL 1 or 2 context, which a host may use between any two calls. */
export class Renderer {
  /** Whether the processor draws, so that smooth borders are too slow for motion. */
  readonly isSoftware: boolean;
  /** Null while the context is lost. */
  private commands: Commands | null = null;
  private readonly listening = new AbortController();
  private cornerCount = 0;
  /** Where the segments of each strength start, and the last ends. */
  private borderStarts: number[] = [];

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

  uploadGeometry(batch: Batch): void {
    this.cornerCount = batch.triangles.length;
    this.borderStarts = [0];
    for (const { length } of batch.borders.lists)
      this.borderStarts.push((this.borderStarts.at(-1) as number) + length);
    if (batch.positions.length === 0) return;
    this.use(({ positions, triangles, segments }) => {
      positions({ usage: 'stream', type: 'float', data: batch.positions.view() });
      if (this.cornerCount > 0) triangles({ usage: 'stream', type: 'uint32', data: batch.triangles.view() });
      const count = this.borderStarts[STRENGTHS];
      if (count === 0) return;
      segments({ usage: 'stream', type: 'uint32', length: 4 * count, count });
      batch.borders.lists.forEach((list, i) => {
        if (list.length > 0) segments.subdata(list.view(), 4 * this.borderStarts[i]);
      });
    });
  }

  uploadTints(batch: Batch): void {
    if (batch.tints.length === 0) return;
    const data = new Uint8Array(batch.tints.data.buffer, 0, 4 * batch.tints.length);
    this.use(({ tints }) => tints({ usage: 'stream', type: 'uint8', data }));
  }

  draw(picture: Picture): void {
    const { gl } = this;
    this.use((commands) => {
      if (picture.background) {
        targetCanvas(gl);
        this.drawPasses(commands, picture, gl.drawingBufferWidth, gl.drawingBufferHeight);
      } else {
        const [, , width, height] = gl.getParameter(gl.VIEWPORT);
        keepingState(gl, () => this.drawPasses(commands, picture, width, height));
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
   * sight, as the owner of a canvas would, and leaves the buffers empty.
   */
  warmUp(): void {
    const { gl } = this;
    this.use((commands) => {
      commands.positions({ usage: 'stream', type: 'float', data: Float32Array.of(2, 2, 3, 2, 2, 3) });
      commands.tints({ usage: 'stream', type: 'uint8', data: new Uint8Array(12) });
      for (const elements of [commands.triangles, commands.segments])
        elements({ usage: 'stream', type: 'uint32', data: Uint32Array.of(0, 1, 2) });
      this.cornerCount = 3;
      this.borderStarts = [0, 2];
      const picture = {
        matrix: mat4.create(),
        background: TRANSPARENT,
        ink: NO_INK,
        smooth: false,
        pixelRatio: 1,
      };
      keepingState(gl, () => this.drawPasses(commands, picture, 1, 1));
    });
    this.empty();
    gl.flush();
  }

  /** `width` and `height` are the viewport's. */
  private drawPasses(commands: Commands, picture: Picture, width: number, height: number): void {
    const { matrix, background, ink, smooth, pixelRatio } = picture;
    const { borderStarts } = this;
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
      count: this.cornerCount,
    };
    if (fills.count > 0) commands.draw(fills);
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
    for (let strength = 1; strength <= STRENGTHS; strength++) {
      const offset = borderStarts[strength - 1];
      const count = borderStarts[strength] - offset;
      if (!(count > 0)) continue;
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
    this.empty();
  }

  private stop(): void {
    this.commands?.destroy();
    this.commands = null;
  }

  private empty(): void {
    this.cornerCount = 0;
    this.borderStarts = [];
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
