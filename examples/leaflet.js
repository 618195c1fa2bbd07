import { createLayer } from 'amalgamap/leaflet';
import L from 'leaflet';
import { followSlider, land, stateLines, unemployment } from './base-map.js';

const map = L.map('map').setView([38, -96], 4);
L.geoJSON(land, {
  pane: 'tilePane',
  stroke: false,
  fillColor: '#f7f6f2',
  fillOpacity: 1,
  interactive: false,
}).addTo(map);
L.geoJSON(stateLines, { color: '#3d3833', weight: 1, interactive: false }).addTo(map);

const layer = (await createLayer(unemployment)).addTo(map);
L.control.layers({}, { Unemployment: layer }).addTo(map);
followSlider(layer);
