/** The views that one legend has to serve, each as the weight that it gives to every value. */
import type { MapData } from '../dataset/map-data.js';
import { rowsWithData } from './profile.js';

const MOST_PARTS = 40_000;
/** A close view is one cell of a grid over the map, with this many cells to a side. */
const GRIDS = [12, 24, 48];
const CELLS_PER_GRID = 25;

export interface Outlook {
  /** Indexes into the values. */
  rows: number[];
  /** One for each value, whether or not it is in `rows`. */
  weights: Float64Array;
  importance: number;
}

export interface Spread {
  values: Float64Array;
  /** The whole map by its land, then by its people, and then its most peopled places by their land. */
  outlooks: Outlook[];
}

/** With no `people`, every feature stands for as many as any other, as census areas roughly do. */
export function spreadOf(
  data: MapData,
  own: Float64Array,
  partShare: Float64Array,
  people?: Float64Array,
): Spread {
  const { partFeature } = data.topology;
  const { partArea, partCenter, box, extent } = data.shapes;
  const parts = rowsWithData(
    partShare.map((_, part) => own[partFeature[part]]),
    MOST_PARTS,
  );
  const each = (numberOf: (part: number) => number): Float64Array => new Float64Array(parts).map(numberOf);
  const land = each((part) => partArea[part]);
  const peopled = each((part) => partShare[part] * (people ? people[partFeature[part]] || 0 : 1));
  const rows = parts.map((_, row) => row);

  const places = GRIDS.flatMap((side) => {
    const cells = new Map<number, Outlook>();
    const along = (part: number, axis: number): number =>
      Math.floor(((partCenter[2 * part + axis] - box[axis]) / extent) * side);
    parts.forEach((part, row) => {
      const key = along(part, 0) * (side + 1) + along(part, 1);
      const cell = cells.get(key) ?? { rows: [], weights: land, importance: 0 };
      if (cell.rows.push(row) === 1) cells.set(key, cell);
      cell.importance += peopled[row];
    });
    return [...cells.values()]
      .filter((cell) => cell.rows.length >= 10 && cell.importance > 0)
      .sort((one, other) => other.importance - one.importance)
      .slice(0, CELLS_PER_GRID);
  });
  const total = places.reduce((sum, { importance }) => sum + importance, 0);
  return {
    values: each((part) => own[partFeature[part]]),
    outlooks: [
      { rows, weights: land, importance: 1 },
      { rows, weights: peopled, importance: 1 },
      ...places.map((place) => ({ ...place, importance: place.importance / total })),
    ],
  };
}
