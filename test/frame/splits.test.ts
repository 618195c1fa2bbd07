import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { Splits } from '../../src/frame/splits.js';
import { box, mapOf } from '../support/maps.js';

/** Its one merge, node 2, joins an area of 100 to one of 900. */
const { tree } = hierarchyInternals(
  amalgamate(await load(mapOf([[box(0, 0, 10, 10)], [box(10, 0, 100, 10)]]), { projection: 'none' })),
);

it.each([
  [1.05, 0.86],
  [1.2, 0.5],
  [1.5, 0],
  [3, 0],
])('in a fast zoom out, an area that is %d times too small is at most %d split', (times, expected) => {
  const splits = new Splits(tree);
  splits.update(100, 2, 0, 0, 200);
  expect(splits.amount(2)).toBe(1);
  splits.update(100, 1 / Math.sqrt(times), 1000, 1000, 200);
  expect(splits.amount(2)).toBeCloseTo(expected, 1);
});
