/** The explorer in a real browser. Its parts share one build and one browser, and so are one test file. */
import { beforeAll } from 'vitest';
import './parts/first-minute.js';
import './parts/tables.js';
import './parts/map.js';
import './parts/by-hand.js';
import './parts/analysis.js';
import './parts/taking-away.js';
import './parts/publishing.js';
import './parts/places.js';
import './parts/every-view.js';
import { startSite } from './support/site.js';

beforeAll(startSite);
