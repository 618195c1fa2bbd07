/** `entry` is the other copy of amalgamap that `--entry` names. */
export type Library = 'empty' | 'tiles' | 'maplibre' | 'deck' | 'ours' | 'entry' | 'base-map' | 'layer';

export interface Entrant {
  id: string;
  label: string;
  library: Library;
  /** What is made of the map's file beforehand. Without it, the contestant reads the file itself. */
  prepared?: 'tiles' | 'whole' | 'streamed';
  /** amalgamap's m, where it is not the default. */
  minScreenFraction?: number;
  labels?: boolean;
  /** It is only flown with free drawing. */
  onlyFlies?: boolean;
  /** How long the flight may take before frames are skipped. */
  budgetMs?: number;
}

/** Skipping would make MapLibre load more tiles a frame, so it gets the time to fly them all. */
const MAPLIBRE_BUDGET_MS = 90_000;

export const EMPTY: Entrant = { id: 'empty', label: 'Empty canvas', library: 'empty' };
export const OURS: Entrant = { id: 'ours', label: 'amalgamap', library: 'ours' };
export const WHOLE: Entrant = {
  ...OURS,
  id: 'ours-amap',
  label: 'amalgamap, whole .amap',
  prepared: 'whole',
};
export const STREAMED: Entrant = {
  ...OURS,
  id: 'ours-stream',
  label: 'amalgamap, streamed',
  prepared: 'streamed',
};

export const ENTRANTS: Entrant[] = [
  EMPTY,
  { id: 'maplibre', label: 'MapLibre on GeoJSON', library: 'maplibre', budgetMs: MAPLIBRE_BUDGET_MS },
  { id: 'deck', label: 'deck.gl', library: 'deck', budgetMs: 12_000 },
  OURS,
  { id: 'ours-0', label: 'amalgamap, m = 0', library: 'ours', minScreenFraction: 0 },
  { id: 'ours-5', label: 'amalgamap, m = 5%', library: 'ours', minScreenFraction: 0.05 },
  {
    id: 'tiles',
    label: 'MapLibre on tiles',
    library: 'tiles',
    prepared: 'tiles',
    budgetMs: MAPLIBRE_BUDGET_MS,
  },
  WHOLE,
  STREAMED,
  { id: 'ours-labels', label: 'amalgamap, labels', library: 'ours', labels: true, onlyFlies: true },
  { id: 'base-map', label: 'MapLibre, no data', library: 'base-map', onlyFlies: true },
  { id: 'ours-layer', label: 'amalgamap as its layer', library: 'layer', onlyFlies: true },
  { id: 'entry', label: 'Other amalgamap', library: 'entry' },
  { id: 'entry-0', label: 'Other amalgamap, m = 0', library: 'entry', minScreenFraction: 0 },
  { id: 'entry-amap', label: 'Other amalgamap, whole .amap', library: 'entry', prepared: 'whole' },
];

export const isGeoJsonPeer = ({ library }: Entrant): boolean => library === 'maplibre' || library === 'deck';
export const isAmalgamap = ({ library }: Entrant): boolean => library === 'ours' || library === 'entry';
