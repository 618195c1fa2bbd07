import { expect, it } from 'vitest';
import { Borders, STRENGTHS } from '../../src/frame/borders.js';
import { tintOf } from '../../src/frame/tints.js';
import { COAST, RUN_LENGTH, RUN_NEIGHBOUR, RUN_SEGMENTS } from '../../src/mesh/cut-mesh.js';

/** The strength, or 0, of a black area's one border with the coast or with an area that has this much red. */
function strengthOf({ pixels = 1000, neighbour = 1, red = 0, isSparing = false, split = 1 }) {
  const runs = new Int32Array(RUN_LENGTH);
  runs[RUN_NEIGHBOUR] = neighbour;
  runs[RUN_SEGMENTS] = 1;
  const slots = { shown: { data: [0, 1] }, tints: { data: [tintOf(0, 1), tintOf(red << 16, 1)] } };
  const borders = new Borders({ area: [pixels] });
  const style = { areaScale: 1, minPixels: 0, splits: { amount: () => split }, isSparing };
  borders.add({ runs, runStart: [0, RUN_LENGTH] }, slots, 0, 1, style);
  return borders.lists.findIndex(({ length }) => length > 0) + 1;
}

it.each([
  [{ pixels: 150 }, STRENGTHS],
  [{ pixels: 12 }, 0],
  [{ pixels: 20, neighbour: COAST }, STRENGTHS],
  [{ split: 0.5 }, STRENGTHS / 2],
  [{ red: 90 }, STRENGTHS],
  [{ red: 89, isSparing: true }, STRENGTHS],
  [{ red: 90, isSparing: true }, 0],
  [{ neighbour: COAST, isSparing: true }, STRENGTHS],
])('a border with %j has the strength %d', (given, expected) => expect(strengthOf(given)).toBe(expected));
