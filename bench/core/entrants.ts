export type Library = 'empty' | 'maplibre' | 'deck' | 'ours';

export interface Entrant {
  id: string;
  label: string;
  library: Library;
  /** amalgamap's m, where it is not the default. */
  minScreenFraction?: number;
  /** How long the flight may take before frames are skipped. */
  budgetMs?: number;
}

export const EMPTY: Entrant = { id: 'empty', label: 'Empty canvas', library: 'empty' };
export const OURS: Entrant = { id: 'ours', label: 'amalgamap', library: 'ours' };

export const ENTRANTS: Entrant[] = [
  EMPTY,
  // Skipping would make MapLibre load more tiles a frame, so it gets the time to fly them all.
  { id: 'maplibre', label: 'MapLibre GL', library: 'maplibre', budgetMs: 90_000 },
  { id: 'deck', label: 'deck.gl', library: 'deck', budgetMs: 12_000 },
  OURS,
  { id: 'ours-0', label: 'amalgamap, m = 0', library: 'ours', minScreenFraction: 0 },
  { id: 'ours-5', label: 'amalgamap, m = 5%', library: 'ours', minScreenFraction: 0.05 },
];

export const isPeer = ({ library }: Entrant): boolean => library === 'maplibre' || library === 'deck';
