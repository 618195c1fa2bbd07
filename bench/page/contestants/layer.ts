import { createLayer } from 'amalgamap/maplibre';
import type { CustomLayerInterface } from 'maplibre-gl';
import type { Start } from '../contestant.js';
import { startBaseMap } from './maplibre-map.js';

export const start: Start = async (setup) => {
  let isStandIn = false;
  const contestant = await startBaseMap(setup, async (map) => {
    const [layer] = await Promise.all([
      createLayer({ source: setup.url, value: { field: setup.scene.field, per: 'area' } }),
      map.once('style.load'),
    ]);
    layer.on('frame', ({ standIn }) => {
      isStandIn = standIn;
    });
    // The package's types are those of its own copy of MapLibre.
    map.addLayer(layer as unknown as CustomLayerInterface);
    await layer.idle();
  });
  return { ...contestant, draw: (view) => contestant.draw(view).then(() => isStandIn) };
};
