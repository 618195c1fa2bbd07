import { box, mapOf, seededRandom } from '../../support/maps.js';

export const SIDE = 12;

/**
 * A generated map of equal squares, row by row from the south-west. SCORE is a cell's index plus a half,
 * NORTH and EAST follow its row and column, and NOISE follows nothing.
 */
export function grid(more = (_index) => ({})) {
  const random = seededRandom(5);
  const place = (index) => [index % SIDE, Math.floor(index / SIDE)];
  const squares = Array.from({ length: SIDE * SIDE }, (_, index) => {
    const [column, row] = place(index);
    return [box(column / 8, row / 8, (column + 1) / 8, (row + 1) / 8)];
  });
  return mapOf(squares, (index) => {
    const [column, row] = place(index);
    return {
      NAME: `Cell ${index}`,
      POP: Math.round(20 * 1.06 ** index),
      REGION: column < SIDE / 2 ? 'West' : 'East',
      OBJECTID: index + 1,
      SCORE: index + 0.5,
      EAST: column,
      NORTH: row,
      NOISE: Math.round(1000 * random()) / 10,
      ...more(index),
    };
  });
}

export const CELLS = Array.from({ length: SIDE * SIDE }, (_, index) => index);

/** ColorBrewer's YlOrBr in three classes. */
export const THREE = ['#fff7bc', '#fec44f', '#d95f0e'];

/** Four rows of cells in each of three classes. */
export const THIRDS = 'field=SCORE&method=manual&breaks=48,96';
export const colorsBy = (breaks, colors = THREE) =>
  CELLS.map((cell) => colors[breaks.filter((one) => one <= cell + 0.5).length]);

/** The grid, moved to cover Cardiff and Swansea but not Bristol. */
export function roundCardiff() {
  const map = grid();
  const moved = (part) => (Array.isArray(part[0]) ? part.map(moved) : [part[0] - 4.3, part[1] + 51]);
  for (const { geometry } of map.features) geometry.coordinates = moved(geometry.coordinates);
  return map;
}
