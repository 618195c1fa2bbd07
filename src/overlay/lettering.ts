/** The look of labels, which is the same on the page and in an exported picture. */
import type { LabelKind, MapLabel, TextSize } from '../labels/types.js';

/** In CSS pixels. The halo shows this far round the letters. */
export const HALO_WIDTH = 1.6;
export const DOT_RADIUS = 2.25;
export const HALO_OPACITY = 0.88;
/** From the middle of a label's box down to its baseline, in ems. */
const BASELINE = 0.35;
const LINE_HEIGHT = 1.2;
const MOST_MEASURED = 5000;

/** The page's choices, by the variables `--amalgamap-font` and `--amalgamap-label` and the like. */
export interface LabelTheme {
  family: string;
  size: number;
  color: string;
  halo: string;
}

/** Regions are set apart from towns as in an atlas: in smaller, paler capitals. */
const STYLES: Record<LabelKind, { scale: number; weight: number; opacity: number }> = {
  area: { scale: 1, weight: 600, opacity: 1 },
  place: { scale: 1, weight: 600, opacity: 1 },
  region: { scale: 0.875, weight: 500, opacity: 0.8 },
};

export class Lettering {
  private readonly context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  private readonly sizes = new Map<string, TextSize>();
  /** The context's, which is slow to set. */
  private font = '';

  constructor(readonly theme: LabelTheme) {}

  /** How a label is written. `baseline` counts down from the middle of its box. */
  styleOf(
    text: string,
    kind: LabelKind,
  ): { written: string; font: string; baseline: number; opacity: number } {
    const { scale, weight, opacity } = STYLES[kind];
    const size = scale * this.theme.size;
    const written = kind === 'region' ? text.toUpperCase() : text;
    return { written, font: `${weight} ${size}px ${this.theme.family}`, baseline: BASELINE * size, opacity };
  }

  /** With the halo. */
  measure(text: string, kind: LabelKind): TextSize {
    const { context, sizes } = this;
    const known = sizes.get(kind + text);
    if (known) return known;
    const { written, font, baseline } = this.styleOf(text, kind);
    if (font !== this.font) context.font = this.font = font;
    const {
      width,
      actualBoundingBoxAscent: above,
      actualBoundingBoxDescent: below,
    } = context.measureText(written);
    // Some scripts reach well over and under the line.
    const height = Math.max(LINE_HEIGHT * this.theme.size, 2 * (above - baseline), 2 * (below + baseline));
    const size: TextSize = [Math.ceil(width + 2 * HALO_WIDTH), Math.ceil(height + HALO_WIDTH)];
    if (sizes.size === MOST_MEASURED) sizes.clear();
    sizes.set(kind + text, size);
    return size;
  }

  /** On a context whose unit is the CSS pixel. */
  paint(context: CanvasRenderingContext2D, labels: MapLabel[]): void {
    const { color, halo } = this.theme;
    Object.assign(context, { textAlign: 'center', lineJoin: 'round', lineWidth: 2 * HALO_WIDTH });
    Object.assign(context, { fillStyle: color, strokeStyle: halo });
    for (const { text, kind, x, y, width, height, point } of labels) {
      const { written, font, baseline, opacity } = this.styleOf(text, kind);
      const at = [x + width / 2, y + height / 2 + baseline] as const;
      context.font = font;
      context.direction = isRightToLeft(text) ? 'rtl' : 'ltr';
      context.beginPath();
      if (point) context.arc(...point, DOT_RADIUS, 0, 2 * Math.PI);
      context.globalAlpha = HALO_OPACITY;
      context.stroke();
      context.strokeText(written, ...at);
      context.globalAlpha = opacity;
      context.fill();
      context.fillText(written, ...at);
    }
  }
}

/** By its first letter, so that its numbers and brackets fall on the right side whatever the page's direction. */
export function isRightToLeft(text: string): boolean {
  return /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u.test(text);
}
