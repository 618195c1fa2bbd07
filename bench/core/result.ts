import type { Entrant } from './entrants.js';
import type { Flight } from './flight.js';
import type { Tally } from './picture.js';

export type Phase = 'load' | 'flight' | 'recolour';

/** Exact above 50 ms; a shorter task may go unseen. Null where the browser cannot tell. */
export type LongestTasks = Record<Phase, number> | null;

/** What only amalgamap is asked. */
export interface Details {
  stageMs: Record<string, number>;
  meanPerFrame: { areas: number; triangles: number; segments: number };
  /** amalgamap's zoom at which its scale is that of the peers' zoom 1. */
  framing: number;
}

/** With everything really drawn. */
export interface Measurement {
  loadMs: number;
  flight: Flight;
  firstChangeMs: number;
  recolourMs: number;
  longestTaskMs: LongestTasks;
  peakMegabytes?: number;
  details?: Details;
  picture?: Tally[];
}

/** With the draw calls taken out. */
export interface FreeFlight {
  flight: Flight;
  /** All script on the page's thread from the end of one frame to the end of the next. */
  scriptMs?: Spread;
  longestTaskMs: LongestTasks;
}

export interface Traffic {
  bytes: number;
  requests: number;
}

/** A part of a visit that ends in a complete frame. */
export interface Leg extends Traffic {
  ms: number;
  /** The library's own scripts that it fetched meanwhile, gzipped. They are not slowed, nor counted above. */
  scripts: Traffic;
}

export interface Visit {
  first: Leg;
  city: Leg;
  fileBytes: number;
}

export interface Result<Figures = Measurement> {
  entrant: Entrant;
  measurement?: Figures;
  /** Why there is no measurement. */
  error?: string;
}

export interface MapResults {
  id: string;
  label: string;
  features: number;
  vertices: number;
  /** With everything really drawn. */
  results: Result[];
  free?: Result<FreeFlight>[];
  slowed?: Result<FreeFlight>[];
  visits?: Result<Visit>[];
}

export interface Spread {
  median: number;
  p95: number;
}

export function figuresOf<Figures>(results: Result<Figures>[] | undefined, id: string): Figures | undefined {
  return results?.find(({ entrant }) => entrant.id === id)?.measurement;
}
