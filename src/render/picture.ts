/** How a frame is to look, beside what it holds. */
import type { ReadonlyMat4 } from 'gl-matrix';
import type { Vec3, Vec4 } from 'regl';

export interface Ink {
  onPale: Vec3;
  onDark: Vec3;
  /** How much of a border's colour is ink, the rest being its area's. */
  share: number;
  /** In CSS pixels. */
  width: number;
}

/** One coat of a line. */
export interface Pen {
  color: Vec3;
  opacity: number;
  /** In CSS pixels. */
  width: number;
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
  /** Otherwise a border is one device pixel wide, with stepped edges, which is much quicker without a GPU. */
  smooth: boolean;
  /** Four numbers for each segment, in the mesh's units. They are drawn over all else, with each pen in turn. */
  regions?: { ends: Float32Array; pens: Pen[] };
  pixelRatio: number;
}
