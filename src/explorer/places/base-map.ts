/** The choropleth as a layer in a MapLibre style. MapLibre is large, so this loads on demand. */
import { lonLatBounds } from 'amalgamap/core';
import { createLayer, type MapLibreLayer, type MapLibreLayerOptions } from 'amalgamap/maplibre';
import { Map as BaseMap, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';

setWorkerUrl(workerUrl);

export interface BaseMapOrder {
  container: HTMLElement;
  style: string;
  options: MapLibreLayerOptions;
  /** Those that it opens on. Default: all. */
  features?: number[];
  /** Ends the map. */
  signal: AbortSignal;
  /** Hears of what fails later, such as a tile. */
  onError(error: unknown): void;
}

export interface ShownBaseMap {
  layer: MapLibreLayer;
  flyTo(feature: number): Promise<void>;
  /** The canvas holds its picture only until the task ends. */
  drawn(): { canvas: HTMLCanvasElement; credit: string };
}

/** An area that was searched for leaves this share of the view on each side, so that its neighbours show. */
const SURROUNDINGS = 0.3;

export async function showOnBaseMap(order: BaseMapOrder): Promise<ShownBaseMap> {
  const { container, style, options, features, signal, onError } = order;
  // A map that has no place on Earth fails here, before anything is fetched.
  const layer = await createLayer({ ...options, signal });
  signal.addEventListener('abort', () => layer.destroy());
  const bounds = (await lonLatBounds(layer.dataset, features)) ?? undefined;
  if (signal.aborted) layer.destroy();
  signal.throwIfAborted();
  const map = new BaseMap({ container, style, bounds, fitBoundsOptions: { padding: 20 } });
  signal.addEventListener('abort', () => map.remove());
  await new Promise((resolve, reject) => {
    map.once('style.load', resolve);
    map.once('error', ({ error }) => reject(new Error(`The style could not be loaded: ${error.message}`)));
  });
  map.on('error', ({ error }) => onError(error));
  layer.on('error', onError);
  map.addControl(new NavigationControl()).addControl(new ScaleControl(), 'bottom-right');
  // The style's names stay above the colours.
  map.addLayer(layer, map.getStyle().layers.find(({ type }) => type === 'symbol')?.id);
  return {
    layer,
    async flyTo(feature) {
      const box = await lonLatBounds(layer.dataset, [feature]);
      const padding = SURROUNDINGS * Math.min(container.clientWidth, container.clientHeight);
      if (box) map.fitBounds(box, { padding });
    },
    drawn() {
      map.redraw();
      const credit = container.querySelector('.maplibregl-ctrl-attrib-inner')?.textContent ?? '';
      return { canvas: map.getCanvas(), credit };
    },
  };
}
