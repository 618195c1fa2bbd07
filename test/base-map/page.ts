/** Runs in the browser, and gives the tests both base maps, on no data but their own, and ways to look at pixels. */
import L from 'leaflet';
import leafletCss from 'leaflet/dist/leaflet.css?raw';
import * as maplibre from 'maplibre-gl';
import maplibreCss from 'maplibre-gl/dist/maplibre-gl.css?raw';
import workerCode from 'maplibre-gl/dist/maplibre-gl-worker.mjs?raw';
import proj4 from 'proj4';
import { amalgamate, load } from '../../src/core.js';
import { createMap } from '../../src/index.js';
import { createLayer as leafletLayer } from '../../src/leaflet/index.js';
import { createLayer as maplibreLayer } from '../../src/maplibre/index.js';
import { jitteredGrid } from '../support/maps.js';
import { COLORS, quarterAt, quarters } from './quarters.js';

const [WIDTH, HEIGHT] = [320, 200];
const CORNER = [-3.179, 51.4816];
const SIDE = 4;
/** The British grid, whose datum lies about 100 m from that of the base maps, with the Ordnance Survey's shift. */
const GRID = proj4(
  '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
);
const GRID_CORNER = GRID.forward(CORNER);

document.head.appendChild(document.createElement('style')).textContent = leafletCss + maplibreCss;
maplibre.setWorkerUrl(URL.createObjectURL(new Blob([workerCode], { type: 'text/javascript' })));

function container() {
  const box = document.createElement('div');
  box.style.cssText = `position:absolute;left:0;top:0;width:${WIDTH}px;height:${HEIGHT}px`;
  return document.body.appendChild(box);
}

/** A white ground, and a black dot at `spot` in a layer called `dot`. */
const styleOf = (ground = 'ground', spot = [0, 0]) => ({
  version: 8,
  sources: { spot: { type: 'geojson', data: { type: 'Point', coordinates: spot } } },
  layers: [
    { id: ground, type: 'background', paint: { 'background-color': '#ffffff' } },
    { id: 'dot', type: 'circle', source: 'spot', paint: { 'circle-radius': 6, 'circle-color': '#000000' } },
  ],
});

async function openMapLibre(options = {}) {
  const map = new maplibre.Map({
    ...{ container: container(), style: styleOf(), center: CORNER, zoom: 6, attributionControl: false },
    canvasContextAttributes: { preserveDrawingBuffer: true },
    ...options,
  });
  await map.once('load');
  return map;
}

const openLeaflet = (options = {}) =>
  L.map(container(), { center: CORNER.toReversed(), zoom: 6, zoomControl: false, ...options });

/** Gives '#rrggbb' for a device pixel, as it looks on white. */
function picture(canvas) {
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
  return (x, y) => {
    const at = 4 * (Math.floor(y) * canvas.width + Math.floor(x));
    return `#${(2 ** 24 + data[at] * 2 ** 16 + data[at + 1] * 256 + data[at + 2]).toString(16).slice(1)}`;
  };
}

/**
 * Compares the middle of a picture with where the base map says the quarters are. A pixel is wrong if its colour is
 * due neither there nor 1 px away. `colorAt` and `placeAt` take CSS pixels.
 */
function registration(colorAt, placeAt, isProjected = false) {
  const dueAt = (x, y) => {
    const { lng, lat } = placeAt([x, y]);
    const quarter = isProjected
      ? quarterAt(GRID.forward([lng, lat]), GRID_CORNER, 2000)
      : quarterAt([((((lng + 180) % 360) + 360) % 360) - 180, lat], CORNER, SIDE);
    return COLORS[quarter] ?? '#ffffff';
  };
  const tally = { wrong: 0, colors: new Set() };
  const turns = [0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => (eighth * Math.PI) / 4);
  for (let y = HEIGHT / 2 - 39.5; y < HEIGHT / 2 + 40; y++) {
    for (let x = WIDTH / 2 - 39.5; x < WIDTH / 2 + 40; x++) {
      const color = colorAt(x, y);
      if (COLORS.includes(color)) tally.colors.add(color);
      if (color === dueAt(x, y)) continue;
      if (!turns.some((turn) => color === dueAt(x + Math.cos(turn), y + Math.sin(turn)))) tally.wrong++;
    }
  }
  return { wrong: tally.wrong, colors: tally.colors.size };
}

window.kit = {
  ...{ L, amalgamate, load, createMap, leafletLayer, maplibreLayer, jitteredGrid },
  ...{ CORNER, openLeaflet, openMapLibre, picture, registration, styleOf },
  quartered: {
    source: quarters(CORNER, SIDE),
    value: 'RANK',
    classification: { method: 'manual', breaks: [0.5, 1.5, 2.5] },
    palette: COLORS,
    borders: false,
    minScreenFraction: 0,
  },
  projected: { ...quarters(GRID_CORNER, 2000), crs: { type: 'name', properties: { name: 'EPSG:27700' } } },
  count: (selector) => document.querySelectorAll(selector).length,
  frame: () => new Promise(requestAnimationFrame),
  codeOf: (promise) => promise.then(null, ({ code }) => code),
};
