import { createMap } from 'amalgamap';
import { starterFor } from './amalgamap.js';

export const start = starterFor(createMap);
