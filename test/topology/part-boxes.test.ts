import { expect, it } from 'vitest';
import { partBoxes } from '../../src/topology/part-boxes.js';
import { jitteredGrid } from '../support/maps.js';
import { build, sourceParts } from './support.js';

it("a part's box is the one round its shell", () => {
  const { polygons, topology } = build(jitteredGrid({ columns: 5, wiggle: 3 }));
  const boxes = sourceParts(polygons).flatMap(([shell]) =>
    [Math.min, Math.max].flatMap((most) => [0, 1].map((axis) => most(...shell.map((point) => point[axis])))),
  );
  expect([...partBoxes(topology)]).toEqual(boxes);
});
