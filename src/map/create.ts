import { asAmalgamapError, throwIfAborted } from '../base/errors.js';
import { badOption } from '../base/options.js';
import { colorResolver } from '../host/colors.js';
import { nextState, type StateHooks } from '../layer/state.js';
import type { AmalgaMap, MapOptions } from './api.js';
import type { Camera } from './camera.js';
import { MapCanvas } from './canvas.js';
import { MapHost } from './host.js';
import { LiveMap } from './map.js';
import { cameraFor, checkMapOptions, MAP_OPTION_NAMES } from './options.js';
import { prepareMap } from './prepare.js';
import { Surface } from './surface.js';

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
    }).then(() => Surface.open(mapCanvas, signal));
    const hooks: StateHooks<MapOptions> = {
      checkOptions: checkMapOptions,
      transformFor: (layerData, patch) => cameraFor(layerData, patch, mapCanvas.size),
      prepare: prepareMap,
      onWork,
      resolveColors: colorResolver(mapCanvas.overlay),
      ownOptions: MAP_OPTION_NAMES,
    };
    const loading = nextState(null, { patch: options, rebuild: false }, hooks, signal).finally(onWork);
    const [{ state, transform }, surface] = await Promise.all([loading, starting]);
    throwIfAborted(signal);
    return new LiveMap(new MapHost(mapCanvas, surface, state, transform as Camera, lifetime));
  } catch (error) {
    cancel();
    throw asAmalgamapError(error);
  } finally {
    options.signal?.removeEventListener('abort', cancel);
  }
}
