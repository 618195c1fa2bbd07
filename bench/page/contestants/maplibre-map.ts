import {
  type ExpressionSpecification,
  Map as MapLibre,
  type SourceSpecification,
  setWorkerUrl,
} from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';
import type { Contestant, Setup } from '../contestant.js';
import { readBack } from '../main-thread.js';
import { COLORS, NO_DATA_COLOR } from './peer-data.js';

setWorkerUrl(workerUrl);

function fillColor(breaks: number[]): ExpressionSpecification {
  const stops = breaks.flatMap((value, index) => [value, COLORS[index + 1]]);
  const classColor = ['step', ['get', 'density'], COLORS[0], ...stops] as ExpressionSpecification;
  return ['case', ['==', ['get', 'density'], null], NO_DATA_COLOR, classColor];
}

interface Areas {
  source: SourceSpecification;
  tileLayer?: string;
  breaks: number[];
}

export function startMapLibre(setup: Setup, loadAreas: () => Promise<Areas>): Promise<Contestant> {
  return startBaseMap(setup, async (map) => {
    const [{ source, tileLayer, breaks }] = await Promise.all([loadAreas(), map.once('style.load')]);
    map.addSource('areas', source);
    map.addLayer({
      id: 'areas',
      type: 'fill',
      source: 'areas',
      ...(tileLayer && { 'source-layer': tileLayer }),
      paint: { 'fill-color': fillColor(breaks), 'fill-outline-color': 'rgba(0, 0, 0, 0.25)' },
    });
  });
}

/** MapLibre with an empty style, and whatever `addLayers` puts on it. */
export async function startBaseMap(
  { container, scene }: Setup,
  addLayers: (map: MapLibre) => Promise<unknown>,
): Promise<Contestant> {
  // Made first, so that its worker starts while the file is read.
  const map = new MapLibre({
    container,
    style: { version: 8, sources: {}, layers: [] },
    center: scene.views[0].lonLat,
    zoom: scene.views[0].level,
    attributionControl: false,
  });
  const gl = map.getCanvas().getContext('webgl2') as WebGL2RenderingContext;
  const rendered = (isWanted: () => boolean): Promise<void> =>
    new Promise((resolve, reject) => {
      const errors = map.on('error', ({ error }) => reject(error));
      const renders = map.on('render', () => {
        if (!isWanted()) return;
        readBack(gl);
        errors.unsubscribe();
        renders.unsubscribe();
        resolve();
      });
      map.triggerRepaint();
    });
  const complete = (): Promise<void> => rendered(() => map.loaded());

  await addLayers(map);
  await complete();

  return {
    // The next frame counts even while its tiles are still on their way, as it would for a user.
    async draw({ lonLat, level }) {
      map.jumpTo({ center: lonLat, zoom: level });
      await rendered(() => true);
      return !map.areTilesLoaded();
    },
    arrive({ lonLat, level }) {
      map.jumpTo({ center: lonLat, zoom: level });
      return complete();
    },
    recolour(newBreaks) {
      map.setPaintProperty('areas', 'fill-color', fillColor(newBreaks));
      return complete();
    },
    async settle() {
      map.triggerRepaint();
      await map.once('idle');
    },
    destroy: () => map.remove(),
  };
}
