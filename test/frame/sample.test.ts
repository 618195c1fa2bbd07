import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { roughlyWithin, thinned, withoutSpecks } from '../../src/frame/sample.js';
import { box, mapOf } from '../support/maps.js';

const rowsUpTo = (count) => {
  const values = Float64Array.from({ length: count }, (_, row) => row);
  return { values, areas: values.map((value) => 2 * value) };
};

it('a box at the edge of the view counts by the part of it that is within', async () => {
  const cells = [0, 10, 20, 30].map((x) => [box(x, 0, x + 10, 10)]);
  const { tree } = hierarchyInternals(amalgamate(await load(mapOf(cells), { projection: 'none' })));
  const { nodes, areas } = roughlyWithin(tree, 4, [6, -5, 22, 5]);
  expect(Object.fromEntries(nodes.map((node, at) => [node, areas[at]]))).toEqual({ 0: 20, 1: 50, 2: 10 });
});

it('a thinned sample takes the middle of each stretch of rows', () => {
  const { values, areas } = thinned(rowsUpTo(12), 3);
  expect([...values, ...areas]).toEqual([2, 6, 10, 4, 12, 20]);
});

it.each([
  [41, 20, 20],
  [40, 20, 40],
  [41, 19, 41],
])('of %d areas, of which %d are no specks, %d make the classes', (count, visible, expected) => {
  const { counted, classified } = withoutSpecks(rowsUpTo(count), (row) => row >= visible);
  expect([counted.values.length, classified.values.length]).toEqual([count, expected]);
});
