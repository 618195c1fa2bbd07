import type { CustomRenderMethodInput, Map as MapLibreMap } from 'maplibre-gl';
import { badOption } from '../base/options.js';
import { firstState } from '../base-map/host.js';
import { LiveChoropleth } from '../host/choropleth.js';
import type { LayerOptions } from '../layer/api.js';
import type { GlContext } from '../render/context.js';
import type { MapLibreLayer, MapLibreLayerOptions } from './api.js';
import { MapLibreHost } from './host.js';

export type { MapLibreLayer, MapLibreLayerOptions };

/** Reads a map, and makes a custom layer of it for MapLibre's `addLayer`. */
export async function createLayer(options: MapLibreLayerOptions): Promise<MapLibreLayer> {
  const id = options?.id ?? 'amalgamap';
  if (typeof id !== 'string' || !id) throw badOption('id', "a name for the style's layer", id);
  let host: MapLibreHost | null = new MapLibreHost(await firstState(options, ['id']), () => layer);
  host.lifetime.signal.addEventListener('abort', () => {
    host = null;
  });
  const layer: MapLibreLayer = Object.assign(new LiveChoropleth<LayerOptions>(host), {
    id,
    type: 'custom' as const,
    renderingMode: '2d' as const,
    onAdd: (map: MapLibreMap, gl: GlContext) => host?.onAdd(map, gl),
    onRemove: (map: MapLibreMap) => host?.onRemove(map),
    render: (gl: GlContext, input: CustomRenderMethodInput) => host?.render(gl, input),
  });
  return layer;
}
