import { addProtocol } from 'maplibre-gl';
import { PMTiles, Protocol } from 'pmtiles';
import type { Start } from '../contestant.js';
import { startMapLibre } from './maplibre-map.js';

const protocol = new Protocol();
addProtocol('pmtiles', protocol.tile);

/** A publisher knows the breaks beforehand, and writes them into the style. */
export const start: Start = (setup) => {
  const { url, tileLayer, scene } = setup;
  // Asked for at once, so that the header travels while the map starts. MapLibre reports a failure.
  const archive = new PMTiles(url);
  protocol.add(archive);
  archive.getHeader().catch(() => {});
  return startMapLibre(setup, async () => ({
    source: { type: 'vector', url: `pmtiles://${url}` },
    tileLayer,
    breaks: scene.breaks,
  }));
};
