import type { Start } from '../contestant.js';
import { startMapLibre } from './maplibre-map.js';
import { loadPeerData } from './peer-data.js';

export const start: Start = (setup) =>
  startMapLibre(setup, async () => {
    const { data, breaks } = await loadPeerData(setup.url, setup.scene.field);
    return { source: { type: 'geojson', data }, breaks };
  });
