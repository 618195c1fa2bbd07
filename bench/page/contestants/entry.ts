import { createMap } from 'amalgamap-entry';
import { starterFor } from './amalgamap.js';

export const start = starterFor(createMap);
