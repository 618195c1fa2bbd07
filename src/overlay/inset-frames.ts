/** The frames round a map's insets, and their captions. They are SVG, and so sharp at any pixel ratio. */

import type { Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import type { Transform } from '../layer/transform.js';
import type { Composite } from '../projection/composite.js';
import type { Inset } from '../projection/inset.js';
import type { Words } from '../style/words.js';
import { SVG } from './dom.js';
import type { MapInset } from './map-inset.js';

const SHEET = [
  'position:absolute;left:0;top:0;width:100%;height:100%;z-index:-1;user-select:none;-webkit-user-select:none',
  'font:var(--amalgamap-font,12px system-ui,sans-serif);letter-spacing:normal;text-transform:none;direction:ltr',
  'fill:var(--amalgamap-label,#1f2328);stroke:var(--amalgamap-label-halo,#fff);color:var(--amalgamap-inset,#9aa0a6)',
  'stroke-linejoin:round;paint-order:stroke;forced-color-adjust:none',
].join(';');
/** In CSS pixels. A small frame gets the small type. */
const [TYPE, SMALL_TYPE, SMALL_FRAME, INDENT, HALO] = [11, 9, 70, 4, 2];

export class InsetFrames {
  shown: MapInset[] = [];
  private readonly svg = document.createElementNS(SVG, 'svg');
  private readonly outline = this.svg.appendChild(document.createElementNS(SVG, 'path'));
  private readonly texts: SVGTextElement[] = [];
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private family = '';
  private view: Transform | null = null;

  constructor(overlay: HTMLElement) {
    const { svg, outline } = this;
    svg.setAttribute('part', 'insets');
    svg.setAttribute('class', 'amalgamap-insets');
    svg.style.cssText = SHEET;
    outline.style.cssText = 'fill:none;stroke:currentColor;stroke-width:1px;stroke-linejoin:miter';
    overlay.append(svg);
  }

  update({ panels, found }: Composite, view: Transform, words: Words): void {
    this.view = view;
    // The frames then keep to the picture in whatever box a printer gives it.
    this.svg.setAttribute('viewBox', `0 0 ${view.width} ${view.height}`);
    this.family ||= getComputedStyle(this.svg).fontFamily;
    // A line of one CSS pixel is crisp with its edge on a device pixel's.
    const crisp = (at: number): number => Math.round(at * view.pixelRatio) / view.pixelRatio + 0.5;
    this.shown = panels.map(({ inset, frame }) => {
      const [x, y] = view.toPixel([frame[0], frame[3]]).map(crisp);
      const [right, bottom] = view.toPixel([frame[2], frame[1]]).map(crisp);
      const [width, height] = [right - x, bottom - y];
      const isOnScreen = x < view.width && right > 0 && y < view.height && bottom > 0;
      const fits = (text: string): boolean => this.widthOf(text, width) <= width - 1.5 * INDENT;
      const caption = isOnScreen ? captionOf(found[inset], words, fits) : '';
      return { ...found[inset], x, y, width, height, caption };
    });

    this.outline.setAttribute('d', this.path(view));
    for (const text of this.texts.splice(panels.length)) text.remove();
    for (const [index, inset] of this.shown.entries()) {
      this.texts[index] ??= this.svg.appendChild(document.createElementNS(SVG, 'text'));
      const text = this.texts[index];
      if (text.textContent !== inset.caption) text.textContent = inset.caption;
      text.setAttribute('transform', `translate(${this.captionPlace(inset).join(' ')})`);
      text.style.cssText = `font-size:${typeFor(inset.width)}px;stroke-width:${HALO}px`;
    }
  }

  /** A copy of the map's picture, with the frames on it. */
  paintedOn(picture: HTMLCanvasElement): HTMLCanvasElement {
    const { width, height } = picture;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    const context = copy.getContext('2d');
    if (!context || !this.view) return picture;
    const { color, fill, stroke } = getComputedStyle(this.svg);
    context.drawImage(picture, 0, 0);
    context.scale(width / this.view.width, height / this.view.height);
    context.strokeStyle = color;
    context.stroke(new Path2D(this.path(this.view)));
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: HALO, lineJoin: 'round' });
    for (const inset of this.shown) {
      context.font = this.fontFor(inset.width);
      context.strokeText(inset.caption, ...this.captionPlace(inset));
      context.fillText(inset.caption, ...this.captionPlace(inset));
    }
    return copy;
  }

  remove(): void {
    this.svg.remove();
  }

  /** Cut off just outside the canvas, since browsers misdraw lines of millions of pixels. */
  private path(view: Transform): string {
    const across = (at: number): number => clamp(at, -2, view.width + 2);
    const down = (at: number): number => clamp(at, -2, view.height + 2);
    return this.shown
      .map(
        ({ x, y, width, height }) =>
          `M${across(x)} ${down(y)}H${across(x + width)}V${down(y + height)}H${across(x)}Z`,
      )
      .join('');
  }

  /** It stays in sight while the reader is zoomed in on the inset, and leaves with the frame. */
  private captionPlace({ x, y, width, height, caption }: MapInset): Point {
    const type = typeFor(width);
    const left = Math.max(x, Math.min(0, x + width - this.widthOf(caption, width) - 2 * INDENT));
    const top = Math.max(y, Math.min(0, y + height - 2 * type));
    return [Math.round(left + INDENT - 1), Math.round(top + type + 1)];
  }

  private fontFor(frameWidth: number): string {
    return `${typeFor(frameWidth)}px ${this.family || 'sans-serif'}`;
  }

  private widthOf(text: string, frameWidth: number): number {
    if (!this.ruler) return 0;
    this.ruler.font = this.fontFor(frameWidth);
    return this.ruler.measureText(text).width;
  }
}

function typeFor(frameWidth: number): number {
  return frameWidth < SMALL_FRAME ? SMALL_TYPE : TYPE;
}

/** The fullest caption that fits. The scale is the last thing to go, since without it the inset would mislead. */
export function captionOf({ title, scale }: Inset, words: Words, fits: (text: string) => boolean): string {
  const number = words.number(scale, { maximumSignificantDigits: 3 });
  const notes = scale === 1 ? [''] : [words.say('insetScale', { scale: number }), `×${number}`];
  const titles = [title, title.replace(/,.*/s, ', …')].filter(Boolean);
  const captions = titles.flatMap((one) => notes.map((note) => (note ? `${one} (${note})` : one)));
  return [...captions, ...notes].find(fits) ?? '';
}
