import { createLayer } from 'amalgamap/maplibre';
import { Map as BaseMap, NavigationControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';
import { followSlider, land, stateLines, unemployment } from './base-map.js';

setWorkerUrl(workerUrl);
const map = new BaseMap({
  container: 'map',
  bounds: [-127, 23, -65, 50],
  style: {
    version: 8,
    sources: { land: { type: 'geojson', data: land }, states: { type: 'geojson', data: stateLines } },
    layers: [
      { id: 'land', type: 'fill', source: 'land', paint: { 'fill-color': '#f7f6f2' } },
      { id: 'states', type: 'line', source: 'states', paint: { 'line-color': '#3d3833' } },
    ],
  },
}).addControl(new NavigationControl());

const [layer] = await Promise.all([createLayer({ id: 'unemployment', ...unemployment }), map.once('load')]);
// The state lines stay above it.
map.addLayer(layer, 'states');
followSlider(layer);
