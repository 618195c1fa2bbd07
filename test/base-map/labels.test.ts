import { expect, it } from 'vitest';
import { baseMapPage } from './support.js';

const tab = baseMapPage();

it.each(['MapLibre', 'Leaflet'])(
  'on %s, labels stand in their areas after a move, and go with the layer',
  async (name) => {
    const { pairs, left } = await tab.run(async (kit, isLeaflet) => {
      const options = { ...kit.quartered, labels: { field: 'NAME' }, label: 'NAME', legend: false };
      const map = isLeaflet ? kit.openLeaflet({ zoom: 4 }) : await kit.openMapLibre({ zoom: 3 });
      const layer = await (isLeaflet
        ? kit.leafletLayer(options)
        : kit.maplibreLayer({ id: 'areas', ...options }));
      map.addLayer(layer);
      await layer.idle();
      if (isLeaflet) await new Promise((end) => map.once('zoomend', end).setZoom(5));
      else map.jumpTo({ zoom: 3.6, bearing: 30, pitch: 30 });
      await layer.idle();
      const pairs = layer
        .labels()
        .map(({ text, x, y, width, height }) => [
          text,
          layer.labelOf(layer.pick(x + width / 2, y + height / 2).features[0]),
        ]);
      map.removeLayer(isLeaflet ? layer : 'areas');
      return { pairs, left: layer.labels().length + document.querySelectorAll('[part=labels] text').length };
    }, name === 'Leaflet');
    expect(pairs.length).toBeGreaterThan(1);
    expect(pairs.filter(([written, picked]) => written !== picked)).toEqual([]);
    expect(left).toBe(0);
  },
);
