import { mat4 } from 'gl-matrix';
import type { Vec2, Vec4 } from 'regl';
import { AmalgamapError, messageOf } from '../base/errors.js';
import type { DrawList } from '../frame/frame-builder.js';
import { createCommands } from './commands.js';
import { type GlContext, isSoftware } from './context.js';
import { NO_INK, Painter, TRANSPARENT } from './painter.js';
import type { Picture } from './picture.js';
import { PRECOMPILED } from './precompiled.js';
import { keepingState, resetState, targetCanvas } from './state.js';

const OUT_OF_SIGHT: DrawList = {
  mesh: { positions: Float32Array.of(2, 2, 3, 2, 2, 3), triangles: Uint32Array.of(0, 1, 2) },
  fills: [[0, 3]],
  tints: new Int32Array(3),
  borders: [Uint32Array.of(0, 1)],
};

export interface RendererOptions {
  /** Starting and linking each hold up the page, so the host will call `link` in another task. */
  linksLater?: boolean;
  /** The host sets its blending and colour mask again after each draw. Asking for them would wait for the GPU. */
  hostSetsBlending?: boolean;
}

/** Draws frames into a WebGL 1 or 2 context, which a host may use between any two calls. */
export class Renderer {
  /** Whether the processor draws, so that smooth borders are too slow for motion. */
  readonly isSoftware: boolean;
  /** Null while the context is lost. */
  private painter: Painter | null = null;
  private readonly listening = new AbortController();

  /** Called when a lost context is back, with empty buffers. */
  onRestored = (): void => {};

  constructor(
    private readonly gl: GlContext,
    private readonly options: RendererOptions = {},
  ) {
    this.isSoftware = isSoftware(gl);
    this.start();
    if (!options.linksLater) this.link();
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
    return !this.painter || this.gl.isContextLost();
  }

  link(): void {
    const commands = this.isLost ? null : this.painter?.commands;
    try {
      commands?.vertexArray.during(commands.link);
    } catch (error) {
      throw startError(error);
    }
  }

  draw(list: DrawList, picture: Picture): void {
    const { gl } = this;
    if (picture.background) {
      targetCanvas(gl);
      this.paint(list, picture, [gl.drawingBufferWidth, gl.drawingBufferHeight]);
    } else if (!this.isLost) {
      const [, , width, height] = gl.getParameter(gl.VIEWPORT);
      keepingState(gl, () => this.paint(list, picture, [width, height]), !this.options.hostSetsBlending);
    }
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
   * sight. It is for the owner of a canvas: asking for the settings, to put them back, would wait for the driver.
   */
  warmUp(pixelRatio = 1): void {
    if (this.isLost) return;
    const picture = { matrix: mat4.create(), background: TRANSPARENT, ink: NO_INK, smooth: true, pixelRatio };
    this.paint(OUT_OF_SIGHT, picture, [1000, 1000]);
    this.gl.flush();
  }

  private paint(list: DrawList, picture: Picture, viewport: Vec2): void {
    const { painter } = this;
    if (!painter || this.isLost) return;
    resetState(this.gl);
    painter.commands.vertexArray.during(() => painter.paint(list, picture, viewport));
  }

  private start(): void {
    try {
      this.painter = new Painter(createCommands(this.gl, PRECOMPILED));
    } catch (error) {
      throw startError(error);
    }
  }

  private stop(): void {
    this.painter?.commands.destroy();
    this.painter = null;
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
