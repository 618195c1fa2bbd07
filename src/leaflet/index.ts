import type * as Leaflet from 'leaflet';
import { onDemand } from '../base/on-demand.js';
import { firstState } from '../base-map/host.js';
import { LiveChoropleth } from '../host/choropleth.js';
import type { LeafletLayer, LeafletLayerOptions } from './api.js';
import { LeafletHost } from './host.js';
import { lendMethods } from './methods.js';

export type { LeafletLayer, LeafletLayerOptions };

/** Reads a map, and makes a Leaflet layer of it. */
export async function createLayer(options: LeafletLayerOptions): Promise<LeafletLayer> {
  const [leaflet, state] = await Promise.all([loadLeaflet(), firstState(options, ['pane', 'attribution'])]);
  const layer = new leaflet.Layer();
  const { pane = 'overlayPane', attribution } = options;
  let host: LeafletHost | null = new LeafletHost(state, leaflet);
  host.lifetime.signal.addEventListener('abort', () => {
    layer.remove();
    host = null;
  });
  leaflet.Util.setOptions(layer, { pane, attribution });
  layer.onAdd = (map) => {
    host?.onAdd(map, pane);
    return layer;
  };
  layer.onRemove = () => {
    host?.onRemove();
    return layer;
  };
  return lendMethods(new LiveChoropleth(host), layer);
}

/** A page may have Leaflet from a plain script. It is imported no sooner, since it cannot be where there is no DOM. */
async function loadLeaflet(): Promise<typeof Leaflet> {
  const { L } = globalThis as { L?: typeof Leaflet };
  if (L?.Layer) return L;
  const module = await onDemand(import('leaflet'), 'is Leaflet');
  return module.default ?? module;
}
