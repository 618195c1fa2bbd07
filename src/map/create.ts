import { AmalgamapError, asAmalgamapError, throwIfAborted } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { badOption } from '../base/options.js';
import { openContext } from '../host/context.js';
import { nextState, type StateHooks } from '../layer/state.js';
import { Renderer } from '../render/renderer.js';
import type { AmalgaMap, MapOptions } from './api.js';
import type { Camera } from './camera.js';
import { MapCanvas } from './canvas.js';
import { MapHost } from './host.js';
import { LiveMap } from './map.js';
import { cameraFor, checkMapOptions } from './options.js';

/** Two maps on one canvas would spoil each other's WebGL state, so the later one ends the earlier. */
const lifetimes = new WeakMap<HTMLElement, AbortController>();

/** Draws a map in an element, or on a canvas. It resolves once the first complete frame is drawn. */
export async function createMap(target: HTMLElement, options: MapOptions): Promise<AmalgaMap> {
  if (typeof options !== 'object' || !options) throw badOption('options', 'an object with a source', options);
  throwIfAborted(options.signal);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const cancel = (): void => lifetime.abort();
  options.signal?.addEventListener('abort', cancel);
  try {
    lifetimes.get(target)?.abort();
    const mapCanvas = new MapCanvas(target, signal);
    lifetimes.set(mapCanvas.canvas, lifetime);
    signal.addEventListener('abort', () => lifetimes.delete(mapCanvas.canvas));
    // WebGL starts and compiles while the worker reads. Any sooner, and it would hold up the worker's own start.
    let onWork = (): void => {};
    const starting = new Promise<void>((resolve) => {
      onWork = resolve;
    }).then(() => startRenderer(mapCanvas, signal));
    const hooks: StateHooks<MapOptions> = {
      checkOptions: checkMapOptions,
      transformFor: (layerData, patch) => cameraFor(layerData, patch, mapCanvas.size),
      onWork,
    };
    const loading = nextState(null, { patch: options, rebuild: false }, hooks, signal).finally(onWork);
    const [{ state, transform }, renderer] = await Promise.all([loading, starting]);
    throwIfAborted(signal);
    return new LiveMap(new MapHost(mapCanvas, renderer, state, transform as Camera, lifetime));
  } catch (error) {
    cancel();
    throw asAmalgamapError(error);
  } finally {
    options.signal?.removeEventListener('abort', cancel);
  }
}

/** Each step can take as long as a frame, so each has a task of its own. */
async function startRenderer(mapCanvas: MapCanvas, signal: AbortSignal): Promise<Renderer> {
  const pause = (): Promise<void> => nextTask().then(() => throwIfAborted(signal));
  await pause();
  mapCanvas.fitBuffer(mapCanvas.size);
  const gl = openContext(mapCanvas.canvas);
  let renderer: Renderer | undefined;
  signal.addEventListener('abort', () => {
    renderer?.destroy();
    // A browser allows few contexts and frees them late, so one on our own canvas is given back at once.
    if (mapCanvas.root) gl.getExtension('WEBGL_lose_context')?.loseContext();
  });
  await pause();
  if (gl.isContextLost()) {
    const message =
      'The browser took WebGL away. It allows a page about 16 maps at once: destroy those out of sight.';
    throw new AmalgamapError('no-webgl', message);
  }
  renderer = new Renderer(gl);
  await pause();
  renderer.warmUp(mapCanvas.size.pixelRatio);
  await pause();
  // The first number to be written loads the locale's data.
  (0).toLocaleString();
  return renderer;
}
