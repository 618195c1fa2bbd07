import type { Layer } from 'leaflet';
import type { ChoroplethEvents } from '../host/api.js';
import { LiveChoropleth } from '../host/choropleth.js';
import { EVENT_NAMES } from '../host/host.js';
import type { LayerOptions } from '../layer/api.js';
import type { LeafletLayer } from './api.js';

type AnyMethod = (...values: unknown[]) => unknown;

/** Leaflet takes only instances of its own class, so one of those is given the public methods. */
export function lendMethods(choropleth: LiveChoropleth<LayerOptions>, layer: Layer): LeafletLayer {
  const members = Object.getOwnPropertyDescriptors(LiveChoropleth.prototype);
  for (const [name, { get, value }] of Object.entries(members)) {
    if (name === 'constructor' || name === 'on') continue;
    const member = get ? { get: get.bind(choropleth) } : { value: value.bind(choropleth), writable: true };
    Object.defineProperty(layer, name, { ...member, configurable: true });
  }
  shareEvents(choropleth, layer);
  return layer as LeafletLayer;
}

/** `on`, `once` and `off` take our events as well as Leaflet's, on which its controls and groups rely. */
function shareEvents(choropleth: LiveChoropleth<LayerOptions>, layer: Layer): void {
  const listening = new Set<{ name: unknown; listener: unknown; stop(): void }>();
  const listen = (isOnce: boolean, name: unknown, listener: unknown, context: unknown): (() => void) => {
    const remove = choropleth.on(name as keyof ChoroplethEvents, (event) => {
      if (isOnce) stop();
      (listener as AnyMethod).call(context ?? layer, event);
    });
    const stop = (): void => {
      listening.delete(entry);
      remove();
    };
    const entry = { name, listener, stop };
    listening.add(entry);
    return stop;
  };
  const ours: Record<string, AnyMethod> = {
    on: (name, listener, context) => listen(false, name, listener, context),
    once(name, listener, context) {
      listen(true, name, listener, context);
      return layer;
    },
    off(name, listener) {
      for (const entry of listening)
        if (entry.name === name && entry.listener === (listener ?? entry.listener)) entry.stop();
      return layer;
    },
  };
  const methods = layer as unknown as Record<string, AnyMethod>;
  for (const [method, own] of Object.entries(ours)) {
    const leaflets = methods[method].bind(layer);
    methods[method] = (...values) => (EVENT_NAMES.includes(values[0] as string) ? own : leaflets)(...values);
  }
}
