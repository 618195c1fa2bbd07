/**
 * One WebGL context for any number of maps. Each draws into it in turn, and copies the picture to a 2D canvas, where it
 * stays. The context is kept for the life of the page, since WebKit counts even one that was given up.
 */
import { AmalgamapError } from '../base/errors.js';
import type { DrawList } from '../frame/frame-builder.js';
import { openContext } from '../host/context.js';
import { element } from '../overlay/dom.js';
import { TRANSPARENT } from '../render/painter.js';
import type { Picture } from '../render/picture.js';
import { Renderer } from '../render/renderer.js';
import type { SurfaceCanvas } from './canvas.js';

export interface DrawnFrame {
  list: DrawList;
  picture: Picture;
}

/** In ms. A context that is asked for at once would be refused, or would evict another. */
const RECOVERY = 1000;

const guests = new Set<ContextGuest>();
let current: SharedContext | null = null;

class SharedContext {
  readonly canvas = document.createElement('canvas');
  readonly gl = openContext(this.canvas);
  /** Whose picture it holds. */
  holder: ContextGuest | null = null;
  private started: Renderer | null = null;

  constructor() {
    // Another context takes its place, so the renderer must not ask to have this one back.
    this.canvas.addEventListener('webglcontextlost', (event) => {
      event.stopImmediatePropagation();
      for (const guest of guests) guest.redrawLater();
    });
  }

  get renderer(): Renderer {
    this.started ??= new Renderer(this.gl);
    return this.started;
  }

  /** False if the browser would not give a buffer of this size. */
  paint({ list, picture }: DrawnFrame, width: number, height: number): boolean {
    const { canvas, gl, renderer } = this;
    this.holder = null;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    renderer.clear(picture.background ?? TRANSPARENT);
    renderer.draw(list, picture);
    return gl.drawingBufferWidth === width && gl.drawingBufferHeight === height;
  }

  /** Gives back the GPU's memory, unless a map will soon want it again. */
  rest(): void {
    if (guests.size > 0) return;
    this.started?.destroy();
    this.started = this.holder = null;
    this.canvas.width = this.canvas.height = 1;
  }
}

function sharedContext(): SharedContext {
  if (!current || current.gl.isContextLost()) current = new SharedContext();
  return current;
}

/** A frame drawn afresh at another pixel ratio, on a canvas of its own. Null if that is too large for the browser. */
export function drawStill(
  { list, picture }: DrawnFrame,
  size: { width: number; height: number },
  pixelRatio: number,
): HTMLCanvasElement | null {
  const shared = sharedContext();
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
  // Asking for far too much can cost the page its context.
  if (Math.max(width, height) > shared.gl.getParameter(shared.gl.MAX_RENDERBUFFER_SIZE)) return null;
  try {
    if (!shared.paint({ list, picture: { ...picture, pixelRatio } }, width, height)) return null;
    const still = Object.assign(document.createElement('canvas'), { width, height });
    still.getContext('2d')?.drawImage(shared.canvas, 0, 0);
    return still;
  } finally {
    shared.rest();
  }
}

/** A map's use of the shared context. */
export class ContextGuest {
  readonly isSoftware = sharedContext().renderer.isSoftware;
  /** The map's canvas; or, where that is tied to a lost context, one that stands in for it. */
  readonly canvas: HTMLCanvasElement;
  isLost = false;
  private readonly copier: CanvasRenderingContext2D;
  private readonly staying = new AbortController();
  private frame: DrawnFrame | null = null;
  private timer = 0;
  /** The page has asked for the context, and may draw over the picture in a `frame` listener. */
  private isLent = false;

  constructor(
    private readonly mapCanvas: SurfaceCanvas,
    private readonly onLost: (isLost: boolean) => void,
  ) {
    const own = mapCanvas.canvas.getContext('2d');
    this.canvas = own ? this.lendContext() : this.standIn();
    const copier = own ?? this.canvas.getContext('2d');
    if (!copier) throw new AmalgamapError('out-of-memory', 'The browser has no memory for another map.');
    this.copier = copier;
    this.canvas.addEventListener('contextrestored', () => this.redraw(), { signal: this.staying.signal });
    guests.add(this);
  }

  draw(frame: DrawnFrame): void {
    this.frame = frame;
    this.redraw();
    queueMicrotask(() => this.isLent && this.copy());
  }

  redrawLater(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.redraw(), RECOVERY);
  }

  leave(): void {
    clearTimeout(this.timer);
    this.staying.abort();
    guests.delete(this);
    if (current?.holder === this) current.holder = null;
    current?.rest();
  }

  private redraw(): void {
    const wasLost = this.isLost;
    try {
      this.paint();
      this.copy();
      this.isLost = false;
    } catch (error) {
      if (!(error instanceof AmalgamapError && error.code === 'no-webgl')) throw error;
      this.isLost = true;
      this.redrawLater();
    }
    if (this.isLost !== wasLost) this.onLost(this.isLost);
  }

  private paint(): WebGLRenderingContext {
    const shared = sharedContext();
    const { width, height } = this.mapCanvas.canvas;
    if (this.frame) shared.paint(this.frame, width, height);
    shared.holder = this.frame && this;
    return shared.gl;
  }

  private copy(): void {
    const { canvas, copier } = this;
    if (current?.holder !== this || current.gl.isContextLost()) return;
    const { width, height } = current.canvas;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    copier.globalCompositeOperation = 'copy';
    copier.drawImage(current.canvas, 0, 0, width, height);
  }

  /** A page may ask any map's canvas for its WebGL context. It gets the shared one, with this map's picture in it. */
  private lendContext(): HTMLCanvasElement {
    const { canvas } = this.mapCanvas;
    const value = (kind: string): WebGLRenderingContext | null => {
      if (kind !== 'webgl' && kind !== 'experimental-webgl') return null;
      this.isLent = true;
      return current?.holder === this ? current.gl : this.paint();
    };
    Object.defineProperty(canvas, 'getContext', { value, configurable: true });
    this.staying.signal.addEventListener('abort', () => Reflect.deleteProperty(canvas, 'getContext'));
    return canvas;
  }

  /** The map's canvas stays where it is and takes the reader's input, but hides what the browser draws on a lost one. */
  private standIn(): HTMLCanvasElement {
    const { canvas, overlay } = this.mapCanvas;
    const { signal } = this.staying;
    const { opacity } = canvas.style;
    const style =
      'position:absolute;width:100%;height:100%;z-index:-3;outline-offset:-2px;object-fit:contain';
    const standIn = element('canvas', null, style);
    const showFocus = (): void => {
      standIn.style.outline = canvas.matches(':focus-visible') ? 'auto' : '';
    };
    for (const name of ['focus', 'blur']) canvas.addEventListener(name, showFocus, { signal });
    canvas.style.opacity = '0';
    overlay.append(standIn);
    signal.addEventListener('abort', () => {
      standIn.remove();
      canvas.style.opacity = opacity;
    });
    return standIn;
  }
}
