import { expect, it } from 'vitest';
import { NEVER } from '../../src/hierarchy/borders.js';
import { Outlines } from '../../src/hierarchy/outline.js';

it('a ring that goes twice round the same two junctions, as an overlapping one may, comes out as two', () => {
  const topology = {
    partStart: [0, 1],
    ringStart: [0, 4],
    ringEdges: [0, 2, 4, 6],
    edgeJunction: [0, 1, 1, 0, 0, 1, 1, 0],
  };
  const nextEdge = [2, 1, 4, 3, 6, 5, 0, 7];
  const tree = { partCount: 1, lastingEdge: [0], arcEnd: [NEVER, NEVER, NEVER, NEVER] };
  expect(new Outlines(topology, nextEdge, tree).ringsOf(0)).toEqual([
    [0, 2],
    [4, 6],
  ]);
});
