/** Where a map's frames go: to a WebGL context of its own while the page can spare one, and else through the shared one. */
import { throwIfAborted } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { onDemand } from '../base/on-demand.js';
import type { DrawList } from '../frame/frame-builder.js';
import { claimContext } from '../host/context.js';
import type { Picture } from '../render/picture.js';
import { Renderer } from '../render/renderer.js';
import type { SurfaceCanvas } from './canvas.js';
import type { ContextGuest, DrawnFrame } from './shared-context.js';

/** How long a lost context is waited for, in ms. WebKit never gives one back, nor does Chromium while the page has too many. */
const PATIENCE = 1000;

const surfaces = new WeakMap<HTMLCanvasElement, Surface>();

export const surfaceOf = (canvas: HTMLCanvasElement): Surface | undefined => surfaces.get(canvas);

export const loadSharing = (): Promise<typeof import('./shared-context.js')> =>
  onDemand(import('./shared-context.js'), 'shares a WebGL context');

export class Surface {
  /** The last frame. It holds until the layer builds the next. */
  frame: DrawnFrame | null = null;
  /** Asks the layer for a frame. */
  onRestored = (): void => {};
  /** Told when the picture goes, and when it is back. */
  onLost = (_isLost: boolean): void => {};
  private own: Renderer | null = null;
  private guest: ContextGuest | null = null;
  private timer = 0;

  private constructor(
    private readonly mapCanvas: SurfaceCanvas,
    private readonly signal: AbortSignal,
  ) {
    const { canvas } = mapCanvas;
    surfaces.set(canvas, this);
    signal.addEventListener('abort', () => {
      surfaces.delete(canvas);
      clearTimeout(this.timer);
      this.own?.destroy();
      this.guest?.leave();
    });
  }

  /** Each step can take as long as a frame, so each has a task of its own. */
  static async open(mapCanvas: SurfaceCanvas, signal: AbortSignal): Promise<Surface> {
    const pause = (): Promise<void> => nextTask().then(() => throwIfAborted(signal));
    await pause();
    mapCanvas.fitBuffer(mapCanvas.size);
    const surface = new Surface(mapCanvas, signal);
    const gl = claimContext(mapCanvas.canvas, mapCanvas.root !== null, signal);
    await pause();
    if (gl && !gl.isContextLost()) surface.drawIn(gl);
    else await surface.share();
    await pause();
    surface.own?.link();
    await pause();
    surface.own?.warmUp(mapCanvas.size.pixelRatio);
    await pause();
    // The first number to be written loads the locale's data.
    (0).toLocaleString();
    return surface;
  }

  get isSoftware(): boolean {
    return (this.guest ?? this.own)?.isSoftware ?? false;
  }

  get isLost(): boolean {
    return (this.guest ?? this.own)?.isLost ?? true;
  }

  /** The canvas that holds the picture. It is the map's, unless that one's context is lost. */
  get picture(): HTMLCanvasElement {
    return this.guest?.canvas ?? this.mapCanvas.canvas;
  }

  clear(color: NonNullable<Picture['background']>): void {
    if (!this.guest) this.own?.clear(color);
  }

  draw(list: DrawList, given: Picture): void {
    const picture = { ...given, pixelRatio: this.mapCanvas.bufferRatio(given.pixelRatio) };
    this.frame = { list, picture };
    if (this.guest) this.guest.draw(this.frame);
    else this.own?.draw(list, picture);
  }

  private drawIn(gl: WebGLRenderingContext): void {
    this.own = new Renderer(gl, { linksLater: true });
    this.own.onRestored = () => {
      clearTimeout(this.timer);
      this.guest?.leave();
      this.guest = null;
      this.resume();
    };
    const onLost = (): void => {
      this.onLost(true);
      this.shareLater();
    };
    gl.canvas.addEventListener('webglcontextlost', onLost, { signal: this.signal });
  }

  private async share(): Promise<void> {
    const { ContextGuest } = await loadSharing();
    throwIfAborted(this.signal);
    if (this.own && !this.own.isLost) return;
    this.guest ??= new ContextGuest(this.mapCanvas, (isLost) => this.onLost(isLost));
  }

  private shareLater(delay = PATIENCE): void {
    const retry = (): void => void (this.signal.aborted || this.shareLater(2 * delay));
    this.timer = window.setTimeout(() => this.share().then(() => this.resume(), retry), delay);
  }

  private resume(): void {
    this.onLost(false);
    this.onRestored();
  }
}
