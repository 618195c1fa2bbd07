/** Named points, each with a dot and its name beside it. */
import type { Box, Point } from '../base/box.js';
import { isolated, MOST_CONTENDERS } from './isolation.js';
import type { Candidate, CandidateSource, Occasion, Spot } from './types.js';

export interface Place {
  name: string;
  at: Point;
}

/** In CSS pixels: the room that a dot takes on each side of its point. */
export const DOT_REACH = 4;
/** So few places were chosen by the map's maker, and each is shown wherever it fits. */
const FEW = 20;
/** Of the spacing. A gazetteer has fewer rivals than a map has areas. */
const PLACE_SPACING = 0.8;
/** Right, left, above and below. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

export class PlaceNames implements CandidateSource {
  /** The weightiest come first, in the units of the map. */
  constructor(private readonly places: Place[]) {}

  candidatesIn([left, bottom, right, top]: Box, spacing: number): Candidate[] {
    const { places } = this;
    const inBox: number[] = [];
    for (let i = 0; i < places.length && inBox.length < MOST_CONTENDERS; i++) {
      const { at } = places[i];
      if (at[0] >= left && at[0] <= right && at[1] >= bottom && at[1] <= top) inBox.push(i);
    }
    const contenders =
      places.length > FEW ? isolated(inBox, (i) => places[i].at, spacing) : inBox.map((i) => [i, Infinity]);
    return contenders.map(([i, isolation]) => ({
      key: `place ${places[i].at.join()}`,
      text: places[i].name,
      kind: 'place',
      spots: (occasion) => spotsRound(places[i].at, isolation, occasion),
    }));
  }
}

function spotsRound(at: Point, isolation: number, { view, size, spacing }: Occasion): Spot[] {
  if (isolation * view.scale < PLACE_SPACING * spacing) return [];
  return SIDES.map(([across, down], side) => ({
    key: String(side),
    at,
    offset: [across * (size()[0] / 2 + DOT_REACH), down * (size()[1] / 2 + DOT_REACH - 1)],
  }));
}
