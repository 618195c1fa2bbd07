import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import createRegl, {
  type Buffer,
  type DrawCommand,
  type Elements,
  type Regl,
  type Vec3,
  type Vec4,
} from 'regl';
import frag from '../../shaders/area.frag?raw';
import vert from '../../shaders/area.vert?raw';
import { AmalgamapError, messageOf } from '../base/errors.js';
import type { Batch } from '../frame/batch.js';
import { STRENGTHS } from '../frame/borders.js';
import { isSoftware } from './context.js';

export interface Ink {
  onPale: Vec3;
  onDark: Vec3;
  /** How much of a border's colour is ink, the rest being its area's. */
  share: number;
}

export interface Picture {
  /** From a batch's units to clip space. */
  matrix: ReadonlyMat4;
  /** Multiplied by its opacity. */
  background: Vec4;
  ink: Ink | null;
  smooth: boolean;
  pixelRatio: number;
}

interface Pass {
  matrix: ReadonlyMat4;
  background: Vec4;
  inkOnPale: Vec3;
  inkOnDark: Vec3;
  inkShare: number;
  blend: Vec4;
  offset: number;
  count: number;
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

export class Renderer {
  /** Whether the processor draws, so that smooth borders are too slow for motion. */
  readonly isSoftware: boolean;
  private readonly regl: Regl;
  private readonly positions: Buffer;
  private readonly tints: Buffer;
  private readonly triangles: Elements;
  private readonly segments: Elements;
  private readonly drawFills: DrawCommand;
  private readonly drawBorders: DrawCommand;
  private cornerCount = 0;
  /** Where the segments of each strength start, and the last ends. */
  private borderStarts: number[] = [];

  /** Called when a lost context is back, with empty buffers. */
  onRestored = (): void => {};

  constructor(private readonly gl: WebGLRenderingContext) {
    this.isSoftware = isSoftware(this.gl);
    try {
      const regl = createRegl({ gl: this.gl, extensions: ['OES_element_index_uint'] });
      this.regl = regl;
      this.positions = regl.buffer({ usage: 'stream', type: 'float', length: 8 });
      this.tints = regl.buffer({ usage: 'stream', type: 'uint8', length: 4 });
      this.triangles = regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(3) });
      this.segments = regl.elements({ usage: 'stream', type: 'uint32', data: new Uint32Array(2) });
      this.drawFills = this.command('triangles');
      this.drawBorders = this.command('lines');
      regl.on('restore', () => this.onRestored());
    } catch (error) {
      throw startError(error);
    }
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  uploadGeometry(batch: Batch): void {
    this.cornerCount = batch.triangles.length;
    this.borderStarts = [0];
    for (const { length } of batch.borders.lists)
      this.borderStarts.push((this.borderStarts.at(-1) as number) + length);
    if (batch.positions.length === 0) return;
    this.positions({ usage: 'stream', type: 'float', data: batch.positions.view() });
    if (this.cornerCount > 0)
      this.triangles({ usage: 'stream', type: 'uint32', data: batch.triangles.view() });
    const count = this.borderStarts[STRENGTHS];
    if (count === 0) return;
    this.segments({ usage: 'stream', type: 'uint32', length: 4 * count, count });
    batch.borders.lists.forEach((list, i) => {
      if (list.length > 0) this.segments.subdata(list.view(), 4 * this.borderStarts[i]);
    });
  }

  uploadTints({ tints }: Batch): void {
    if (tints.length === 0) return;
    this.tints({
      usage: 'stream',
      type: 'uint8',
      data: new Uint8Array(tints.data.buffer, 0, 4 * tints.length),
    });
  }

  draw({ matrix, background, ink, smooth, pixelRatio }: Picture): void {
    const { regl, borderStarts } = this;
    const { canvas } = this.gl;
    regl.poll();
    const fills: Pass = {
      ...{ matrix, background, inkOnPale: [0, 0, 0], inkOnDark: [0, 0, 0], inkShare: 0 },
      ...{ blend: [0, 0, 0, 1], offset: 0, count: this.cornerCount },
    };
    if (fills.count > 0) this.drawFills(fills);
    if (!ink) return;

    // A line is one device pixel wide, so on a fine screen it needs more ink to weigh the same.
    const inkShare = Math.min(1, ink.share * Math.sqrt(Math.max(1, pixelRatio)));
    for (let strength = 1; strength <= STRENGTHS; strength++) {
      const offset = borderStarts[strength - 1];
      const count = borderStarts[strength] - offset;
      if (!(count > 0)) continue;
      const opacity = strength / STRENGTHS;
      const blend: Vec4 = [0, 0, 0, smooth ? 1 - (1 - SMOOTH_OPACITY) ** opacity : opacity];
      for (const [x, y] of smooth ? SMOOTH_OFFSETS : [[0, 0]]) {
        const shifted = mat4.fromTranslation([], [(2 * x) / canvas.width, (2 * y) / canvas.height, 0]);
        mat4.multiply(shifted, shifted, matrix);
        const inks = { inkOnPale: ink.onPale, inkOnDark: ink.onDark, inkShare };
        this.drawBorders({ ...inks, matrix: shifted, background, blend, offset, count });
      }
    }
  }

  /** For a host that owns the whole picture. */
  clear(color: Vec4): void {
    this.regl.poll();
    this.regl.clear({ color });
  }

  destroy(): void {
    this.regl.destroy();
  }

  /** A driver finishes compiling at the first draw, which can be while the map is still loading. This draws nothing visible. */
  warmUp(): void {
    this.positions({ usage: 'stream', type: 'float', data: Float32Array.of(0, 0, 0.01, 0, 0, 0.01) });
    this.tints({ usage: 'stream', type: 'uint8', data: new Uint8Array(12) });
    for (const elements of [this.triangles, this.segments])
      elements({ usage: 'stream', type: 'uint32', data: Uint32Array.of(0, 1, 2) });
    this.cornerCount = 3;
    this.borderStarts = [0, 2];
    this.draw({
      matrix: mat4.create(),
      background: [0, 0, 0, 0],
      ink: NO_INK,
      smooth: false,
      pixelRatio: 1,
    });
    this.gl.flush();
  }

  private command(primitive: 'triangles' | 'lines'): DrawCommand {
    const { regl } = this;
    const prop = <Name extends keyof Pass>(name: Name) => regl.prop<Pass, Name>(name);
    const uniforms = ['matrix', 'background', 'inkOnPale', 'inkOnDark', 'inkShare'] as const;
    return regl({
      vert,
      frag,
      primitive,
      attributes: {
        position: { buffer: this.positions, size: 2 },
        tint: { buffer: this.tints, size: 4, normalized: true },
      },
      uniforms: Object.fromEntries(uniforms.map((name) => [name, prop(name)])),
      elements: primitive === 'lines' ? this.segments : this.triangles,
      offset: prop('offset'),
      count: prop('count'),
      depth: { enable: false },
      blend: {
        enable: primitive === 'lines',
        func: { src: 'constant alpha', dst: 'one minus constant alpha' },
        color: prop('blend') as unknown as Vec4,
      },
    });
  }
}

function startError(error: unknown): AmalgamapError {
  if (error instanceof EvalError) {
    return new AmalgamapError(
      'blocked-by-policy',
      "The page's content security policy blocks the renderer. Add 'unsafe-eval' to its script-src.",
      { cause: error },
    );
  }
  return new AmalgamapError('no-webgl', `WebGL could not be started: ${messageOf(error)}`, { cause: error });
}
