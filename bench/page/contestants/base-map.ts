import type { Start } from '../contestant.js';
import { startBaseMap } from './maplibre-map.js';

export const start: Start = (setup) => startBaseMap(setup, async (map) => map.once('style.load'));
