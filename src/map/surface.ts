/** The canvas, the layer above it that holds the legend and tooltip, and their size. */
import { badOption } from '../errors.js';
import type { Size } from './camera.js';
import { element } from './overlay/dom.js';

/** For a map that is hidden before it ever had a size. */
const FALLBACK_SIZE = { width: 800, height: 500 };

export class Surface {
  readonly canvas: HTMLCanvasElement;
  readonly overlay = element(
    'div',
    'overlay',
    'position:absolute;left:0;top:0;overflow:hidden;pointer-events:none',
  );
  /** Null where the canvas is the user's. */
  readonly root: HTMLElement | null = null;
  size: Size;
  onResize = (): void => {};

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
      // The ratio gives a height to a container that has none.
      this.root = element('div', 'map', 'position:relative;width:100%;height:100%;aspect-ratio:8/5');
      this.root.append(this.canvas, this.overlay);
      target.append(this.root);
      this.size = { ...FALLBACK_SIZE, pixelRatio: 1 };
    }
    this.measure();
    const observer = new ResizeObserver(() => this.measure());
    observer.observe(this.canvas);
    this.watchPixelRatio(signal);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      this.overlay.remove();
      this.root?.remove();
    });
  }

  /** Reads the size from the page. A hidden canvas keeps its last. */
  measure(): void {
    const { canvas, size, overlay } = this;
    const isShown = canvas.clientWidth > 0 && canvas.clientHeight > 0;
    const { width, height } = isShown ? { width: canvas.clientWidth, height: canvas.clientHeight } : size;
    overlay.style.display = isShown ? '' : 'none';
    overlay.style.width = `${width}px`;
    overlay.style.height = `${height}px`;
    this.alignOverlay();
    if (width === size.width && height === size.height && devicePixelRatio === size.pixelRatio) return;
    this.size = { width, height, pixelRatio: devicePixelRatio };
    this.onResize();
  }

  /** The user's canvas has no wrapper of ours, so the overlay is its sibling and must be put over it. */
  alignOverlay(): void {
    const { canvas, overlay } = this;
    if (this.root || !canvas.parentNode) return;
    if (overlay.parentNode !== canvas.parentNode) canvas.after(overlay);
    const [wanted, actual] = [canvas, overlay].map((box) => box.getBoundingClientRect());
    const { style } = overlay;
    style.left = `${Number.parseFloat(style.left) + wanted.left + canvas.clientLeft - actual.left}px`;
    style.top = `${Number.parseFloat(style.top) + wanted.top + canvas.clientTop - actual.top}px`;
  }

  /** Resizing clears the canvas, so it is left until just before a frame is drawn. */
  fitBuffer({ width, height, pixelRatio }: Size): void {
    const { canvas } = this;
    const [bufferWidth, bufferHeight] = [width, height].map((side) =>
      Math.max(1, Math.round(side * pixelRatio)),
    );
    if (canvas.width === bufferWidth && canvas.height === bufferHeight) return;
    const { clientWidth, clientHeight } = canvas;
    canvas.width = bufferWidth;
    canvas.height = bufferHeight;
    // A canvas with no size in CSS would grow with its buffer, without end.
    if (canvas.clientWidth !== clientWidth) canvas.style.width = `${clientWidth}px`;
    if (canvas.clientHeight !== clientHeight) canvas.style.height = `${clientHeight}px`;
  }

  private watchPixelRatio(signal: AbortSignal): void {
    const onChange = (): void => {
      this.measure();
      this.watchPixelRatio(signal);
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      once: true,
      signal,
    });
  }
}
