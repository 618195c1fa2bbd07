import { mat4 } from 'gl-matrix';
import type { Vec2, Vec4 } from 'regl';
import { STRENGTHS } from '../frame/borders.js';
import type { DrawList } from '../frame/frame-builder.js';
import { type Commands, OVER, type Pass } from './commands.js';
import type { Ink, Picture } from './picture.js';
import { Strokes } from './strokes.js';

/** A smooth border is a thin line drawn at each of these offsets, which make a rotated grid in a pixel. */
const SMOOTH_OFFSETS = [
  [-0.375, -0.125],
  [0.125, -0.375],
  [0.375, 0.125],
  [-0.125, 0.375],
];
const SMOOTH_OPACITY = 0.38;
export const NO_INK: Ink = { onPale: [0, 0, 0], onDark: [0, 0, 0], share: 0, width: 1 };
export const TRANSPARENT: Vec4 = [0, 0, 0, 0];

/** Moves the picture towards a colour, in opacity too. That is right only if the colour includes the background. */
const TOWARDS: Pass['blendFunction'] = { src: 'constant alpha', dst: 'one minus constant alpha' };

/** The uploads and draw calls of a frame. It lasts as long as its commands, which a lost context ends. */
export class Painter {
  /** What the buffers hold. */
  private uploaded: Partial<DrawList> = {};
  private wideBorders: Strokes | null = null;
  private regionBorders: Strokes | null = null;

  constructor(readonly commands: Commands) {}

  /** `viewport` is its size in device pixels. */
  paint(list: DrawList, picture: Picture, viewport: Vec2): void {
    const { matrix, background, ink, smooth, regions, pixelRatio } = picture;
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
      elements: this.commands.triangles,
      offset: 0,
      count: 0,
    };
    if (list.mesh.positions.length > 0) this.uploadFills(list);
    for (const [i, [first, end]] of list.fills.filter(([first, end]) => end > first).entries()) {
      if (i === 0) this.commands.draw({ ...fills, offset: first, count: end - first });
      else this.commands.drawMoreTriangles(first, end - first);
    }

    const width = (ink?.width ?? 0) * pixelRatio;
    if (ink && smooth && width !== 1) {
      this.wideBorders ??= new Strokes(this.commands.createStrokeCommand());
      this.wideBorders
        .setBorders(list)
        .draw({ ...fills, inkShare: ink.share, fillIsBeneath: true, viewport, width });
    } else if (ink) {
      // A line that is too thin needs more ink to weigh the same.
      this.drawThinBorders(
        list,
        picture,
        { ...fills, inkShare: Math.min(1, ink.share * Math.sqrt(width)) },
        viewport,
      );
    }
    if (!regions) return;
    this.regionBorders ??= new Strokes(this.commands.createStrokeCommand());
    for (const { color, opacity, width } of regions.pens) {
      const pen = { inkOnPale: color, inkOnDark: color, inkShare: 1, opacity, width: width * pixelRatio };
      this.regionBorders.setSegments(regions.ends).draw({ ...fills, ...pen, viewport });
    }
  }

  private drawThinBorders(
    { borders }: DrawList,
    { background, smooth }: Picture,
    inked: Pass,
    viewport: Vec2,
  ): void {
    this.uploadBorders(borders);
    const lines: Pass = { ...inked, primitive: 'lines', elements: this.commands.segments, blends: true };
    for (let strength = 1, end = 0; strength <= borders.length; strength++) {
      const [offset, count] = [end, borders[strength - 1].length];
      end += count;
      if (count === 0) continue;
      const opacity = smooth ? 1 - (1 - SMOOTH_OPACITY) ** (strength / STRENGTHS) : strength / STRENGTHS;
      const fading: Partial<Pass> = background
        ? { blendColor: [0, 0, 0, opacity] }
        : { opacity, fillIsBeneath: true };
      for (const [x, y] of smooth ? SMOOTH_OFFSETS : [[0, 0]]) {
        // The shift is multiplied by w, so it is the same part of a pixel at any depth.
        const shifted = mat4.fromTranslation([], [(2 * x) / viewport[0], (2 * y) / viewport[1], 0]);
        mat4.multiply(shifted, shifted, inked.matrix);
        this.commands.draw({ ...lines, ...fading, matrix: shifted, offset, count });
      }
    }
  }

  /** A mesh stays on the GPU for as long as frames use it, and so do its colours and borders. */
  private uploadFills({ mesh, tints }: DrawList): void {
    const { commands, uploaded } = this;
    if (mesh !== uploaded.mesh) {
      commands.positions({ usage: 'static', type: 'float', data: mesh.positions });
      if (mesh.triangles.length > 0)
        commands.triangles({ usage: 'static', type: 'uint32', data: mesh.triangles });
    }
    if (tints !== uploaded.tints) {
      const data = new Uint8Array(tints.buffer, tints.byteOffset, tints.byteLength);
      commands.tints({ usage: 'stream', type: 'uint8', data });
    }
    Object.assign(uploaded, { mesh, tints });
  }

  private uploadBorders(borders: DrawList['borders']): void {
    const { segments } = this.commands;
    const count = borders.reduce((sum, { length }) => sum + length, 0);
    if (borders === this.uploaded.borders || count === 0) return;
    this.uploaded.borders = borders;
    segments({ usage: 'stream', type: 'uint32', length: 4 * count, count });
    let offset = 0;
    for (const ends of borders) {
      if (ends.length > 0) segments.subdata(ends, offset);
      offset += ends.byteLength;
    }
  }
}
