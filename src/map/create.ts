import { asAmalgamapError, badOption, throwIfAborted } from '../errors.js';
import { Renderer } from '../render/renderer.js';
import { nextTask } from '../worker/next-task.js';
import type { AmalgaMap, MapOptions } from './api.js';
import type { Camera } from './camera.js';
import { LiveMap } from './map.js';
import { nextState } from './state.js';
import { Surface } from './surface.js';

/** Draws a map in an element, or on a canvas. It resolves once the first complete frame is drawn. */
export async function createMap(target: HTMLElement, options: MapOptions): Promise<AmalgaMap> {
  if (typeof options !== 'object' || !options) throw badOption('options', 'an object with a source', options);
  throwIfAborted(options.signal);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const cancel = (): void => lifetime.abort();
  options.signal?.addEventListener('abort', cancel);
  try {
    const surface = new Surface(target, signal);
    // WebGL starts and compiles while the worker reads. Any sooner, and it would hold up the worker's own start.
    let onWork = (): void => {};
    const starting = new Promise<void>((resolve) => {
      onWork = resolve;
    })
      .then(nextTask)
      .then(() => startRenderer(surface, signal));
    const surroundings = { last: null, camera: () => null, size: () => surface.size, onWork };
    const loading = nextState({ patch: options, rebuild: false }, signal, surroundings).finally(onWork);
    const [{ state, camera }, renderer] = await Promise.all([loading, starting]);
    throwIfAborted(signal);
    return new LiveMap({ surface, renderer, lifetime }, state, camera as Camera);
  } catch (error) {
    cancel();
    throw asAmalgamapError(error);
  } finally {
    options.signal?.removeEventListener('abort', cancel);
  }
}

function startRenderer(surface: Surface, signal: AbortSignal): Renderer {
  throwIfAborted(signal);
  surface.fitBuffer(surface.size);
  // The first number to be written loads the locale's data, which takes as long as a frame.
  (0).toLocaleString();
  const renderer = new Renderer(surface.canvas);
  signal.addEventListener('abort', () => renderer.destroy(surface.root !== null));
  return renderer;
}
