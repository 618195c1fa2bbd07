import type { Entrant } from './entrants.js';
import type { Flight } from './flight.js';
import type { Tally } from './picture.js';

export type Phase = 'load' | 'flight' | 'recolour';

/** What only amalgamap is asked. */
export interface Details {
  stageMs: Record<string, number>;
  scriptMs: Spread;
  /** With the work that is done between frames. */
  allScriptMs: Spread;
  /** Exact above 50 ms; a shorter task may go unseen. Null where the browser cannot tell. */
  longestTaskMs: Record<Phase, number> | null;
  meanPerFrame: { areas: number; triangles: number; segments: number };
  /** amalgamap's zoom at which its scale is that of the peers' zoom 1. */
  framing: number;
}

export interface Measurement {
  loadMs: number;
  flight: Flight;
  recolourMs: number;
  peakMegabytes?: number;
  details?: Details;
  picture?: Tally[];
}

export interface Result {
  entrant: Entrant;
  measurement?: Measurement;
  /** Why there is no measurement. */
  error?: string;
}

export interface MapResults {
  id: string;
  label: string;
  features: number;
  vertices: number;
  results: Result[];
}

export interface Spread {
  median: number;
  p95: number;
}
