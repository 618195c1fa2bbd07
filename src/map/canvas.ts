/** The canvas, the overlay above it that holds the legend and tooltip, and their size. */

import type { Point } from '../base/box.js';
import { badOption } from '../base/options.js';
import { watchPixelRatio } from '../host/pixel-ratio.js';
import type { Size } from '../mesh/viewport.js';
import { element } from '../overlay/dom.js';
import { proportions } from './proportions.js';

/** For a map that is hidden before it ever had a size. */
const FALLBACK_SIZE = { width: 800, height: 500 };
/** Paper shows the pixels of an ordinary screen. */
const PRINT_RATIO = 2;

/** What a `Surface` needs of the canvas that it draws on. */
export type SurfaceCanvas = Pick<
  MapCanvas,
  'canvas' | 'overlay' | 'root' | 'size' | 'fitBuffer' | 'bufferRatio'
>;

export class MapCanvas {
  readonly canvas: HTMLCanvasElement;
  readonly overlay = element(
    'div',
    'overlay',
    'position:absolute;left:0;top:0;overflow:hidden;pointer-events:none;transform-origin:0 0;isolation:isolate',
  );
  /** Null where the canvas is the user's. */
  readonly root: HTMLElement | null = null;
  size: Size;
  /** Where the picture starts, inside the padding of the user's canvas. */
  inset: Point = [0, 0];
  /** The overlay's shift and scale. */
  private placed = [0, 0, 1, 1];
  /** Settles when the picture that `fadeOut` laid over the canvas has gone. */
  fading: Promise<void> | null = null;
  endFade = (): void => {};
  onResize = (): void => {};
  /** Printing starts or ends, and the frame is to be drawn again at once. */
  onPrint = (): void => {};
  /** Puts back what was changed for printing. Null at any other time. */
  private endPrint: (() => void) | null = null;

  constructor(target: HTMLElement, signal: AbortSignal) {
    if (target?.nodeType !== 1) throw badOption('target', 'an element or a canvas', target);
    if (target.localName === 'canvas') {
      this.canvas = target as HTMLCanvasElement;
      this.size = { width: this.canvas.width || 1, height: this.canvas.height || 1, pixelRatio: 1 };
    } else {
      this.canvas = element(
        'canvas',
        'canvas',
        'position:absolute;inset:0;width:100%;height:100%;outline-offset:-2px',
      );
      this.root = element('div', 'map', 'position:relative;width:100%;height:100%;break-inside:avoid');
      this.root.append(this.canvas, this.overlay, proportions());
      target.append(this.root);
      this.size = { ...FALLBACK_SIZE, pixelRatio: 1 };
    }
    this.measure();
    const observer = new ResizeObserver(() => this.measure());
    observer.observe(this.canvas);
    if (!this.root) {
      // The canvas can also move without changing its size.
      observer.observe(document.documentElement);
      addEventListener('scroll', () => this.alignOverlay(), { capture: true, signal });
    }
    watchPixelRatio(() => this.measure(), signal);
    addEventListener('beforeprint', () => this.startPrint(), { signal });
    addEventListener('afterprint', () => this.endPrint?.(), { signal });
    // Only now is the page laid out for the paper.
    matchMedia('print').addEventListener('change', () => this.measure(), { signal });
    signal.addEventListener('abort', () => {
      this.endPrint?.();
      this.endFade();
      observer.disconnect();
      this.overlay.remove();
      this.root?.remove();
    });
  }

  /** Reads the size from the page. A hidden canvas keeps its last. */
  measure(): void {
    const { canvas, size, overlay } = this;
    const style = getComputedStyle(canvas);
    const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map(
      (side) => Number.parseFloat(style.getPropertyValue(`padding-${side}`)) || 0,
    );
    const width = Math.round(canvas.clientWidth - left - right);
    const height = Math.round(canvas.clientHeight - top - bottom);
    const isShown = width > 0 && height > 0;
    // The user's canvas may be sized by its buffer, which `fitBuffer` can make up for only while it shows.
    const pixelRatio = isShown || this.root ? devicePixelRatio : size.pixelRatio;
    const next = isShown ? { width, height, pixelRatio } : { ...size, pixelRatio };
    this.inset = [left, top];
    Object.assign(overlay.style, {
      display: isShown ? '' : 'none',
      width: this.root ? '100%' : `${next.width}px`,
      height: this.root ? '100%' : `${next.height}px`,
      zIndex: style.zIndex,
    });
    this.alignOverlay();
    if (this.endPrint) return;
    if (next.width === size.width && next.height === size.height && pixelRatio === size.pixelRatio) return;
    this.size = next;
    this.onResize();
  }

  /** The user's canvas has no wrapper of ours, so the overlay is its sibling and must be put over it. */
  alignOverlay(): void {
    const { canvas, overlay, inset } = this;
    if (this.root || !canvas.parentNode) return;
    if (overlay.parentNode !== canvas.parentNode) canvas.after(overlay);
    const [wanted, actual] = [canvas, overlay].map((box) => box.getBoundingClientRect());
    if (!(wanted.width * wanted.height * actual.width * actual.height > 0)) return;
    // Transforms may scale the canvas itself, and all that is around both.
    const [x, y, scaleX, scaleY] = this.placed;
    const [ownX, ownY] = [wanted.width / canvas.offsetWidth, wanted.height / canvas.offsetHeight];
    const outerX = actual.width / overlay.offsetWidth / scaleX;
    const outerY = actual.height / overlay.offsetHeight / scaleY;
    // Offsets are whole numbers, so a scale near 1 is rounding, and would only blur the text.
    const scale = (ratio: number): number => (Math.abs(ratio - 1) < 0.005 ? 1 : ratio);
    this.placed = [
      x + (wanted.left + (canvas.clientLeft + inset[0]) * ownX - actual.left) / outerX,
      y + (wanted.top + (canvas.clientTop + inset[1]) * ownY - actual.top) / outerY,
      scale(ownX / outerX),
      scale(ownY / outerY),
    ];
    overlay.style.left = `${this.placed[0]}px`;
    overlay.style.top = `${this.placed[1]}px`;
    overlay.style.scale = this.placed.slice(2).join(' ');
  }

  /** Lays the present picture over the canvas and fades it out, for a change that the layer cannot fade by itself. */
  fadeOut(picture: HTMLCanvasElement, duration: number): void {
    this.endFade();
    if (duration === 0) return;
    const { width, height } = picture;
    const still = element('canvas', null, 'position:absolute;width:100%;height:100%;opacity:0;z-index:-1');
    Object.assign(still, { width, height }).getContext('2d')?.drawImage(picture, 0, 0);
    this.overlay.prepend(still);
    // Never quite opaque, for the reason that the panels are not.
    still.animate({ opacity: [0.996, 0] }, duration);
    this.fading = new Promise((resolve) => {
      // A timer ends it, since animations stand still in a hidden tab.
      const timer = setTimeout(() => this.endFade(), duration);
      this.endFade = () => {
        clearTimeout(timer);
        still.remove();
        this.fading = null;
        resolve();
      };
    });
  }

  bufferRatio(pixelRatio: number): number {
    return this.endPrint && this.root ? Math.max(pixelRatio, PRINT_RATIO) : pixelRatio;
  }

  /** Resizing clears the canvas, so it is left until just before a frame is drawn. */
  fitBuffer({ width, height, pixelRatio }: Size): void {
    const { canvas } = this;
    const [bufferWidth, bufferHeight] = [width, height].map((side) =>
      Math.max(1, Math.round(side * this.bufferRatio(pixelRatio))),
    );
    if (canvas.width === bufferWidth && canvas.height === bufferHeight) return;
    const style = getComputedStyle(canvas);
    const before = { width: style.width, height: style.height };
    canvas.width = bufferWidth;
    canvas.height = bufferHeight;
    // A canvas with no size in CSS would grow with its buffer, without end.
    for (const side of ['width', 'height'] as const) {
      const growth = Number.parseFloat(style[side]) - Number.parseFloat(before[side]);
      if (Math.abs(growth) >= 1) canvas.style[side] = before[side];
    }
  }

  /** Paper gets the areas and classes that are on screen. The picture keeps its shape in whatever box the paper gives it. */
  private startPrint(): void {
    if (this.endPrint) return;
    const { style } = this.canvas;
    const { objectFit } = style;
    const passing = this.overlay.querySelectorAll<HTMLElement>(
      '[part=tooltip],[part=hover],[part=hint],[part=zoom]',
    );
    const dress = (fit: string, visibility: string): void => {
      style.objectFit = fit;
      for (const part of passing) part.style.visibility = visibility;
      this.onPrint();
    };
    this.endPrint = () => {
      this.endPrint = null;
      dress(objectFit, '');
      this.measure();
    };
    this.endFade();
    dress('contain', 'hidden');
  }
}
