/** Who takes part in which measure. */
import { ENTRANTS, type Entrant } from './entrants.js';

export const MEASURES = ['free', 'slowed', 'visit', 'drawn'] as const;
export type Measure = (typeof MEASURES)[number];

export type Lineup = Partial<Record<Measure, Entrant[]>>;

export interface Choices {
  /** Undefined unless the user chose them, as `entrants` is. */
  measures?: Measure[];
  entrants?: Entrant[];
  entry?: string;
}

/** The ids of the contestants that a measure takes unless the user chooses. A measure that is left out is not run. */
export type Usual = Partial<Record<Measure, string[]>>;

const EVERYONE = ENTRANTS.map(({ id }) => id);

export const USUAL: Usual = {
  free: EVERYONE,
  slowed: ['tiles', 'ours', 'ours-0', 'entry'],
  visit: ['tiles', 'ours-amap', 'ours-stream', 'entry-amap'],
  drawn: EVERYONE,
};

export function lineupOf({ measures, entrants, entry }: Choices, usual: Usual): Lineup {
  const lineup: Lineup = {};
  for (const measure of measures ?? MEASURES.filter((name) => usual[name])) {
    const ids = usual[measure] ?? USUAL[measure];
    const chosen =
      entrants ?? ENTRANTS.filter(({ id, library }) => ids?.includes(id) && (entry || library !== 'entry'));
    lineup[measure] = chosen.filter(
      ({ library, onlyFlies }) =>
        (measure !== 'visit' || library !== 'empty') &&
        (!onlyFlies || measure === 'free' || measure === 'slowed'),
    );
  }
  return lineup;
}
