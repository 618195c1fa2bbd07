import { expect, it } from 'vitest';
import { addSegment, allocateSegments } from '../../src/topology/segments.js';
import { findSlivers } from '../../src/topology/slivers.js';

it.each([0, 0.7, 2, 4])(
  'takes a triangle, turned by %d, as a sliver if no wider circle fits in it',
  (angle) => {
    // The circle in a triangle with sides of 3, 4 and 5 has a diameter of 2. The last point is a dead end.
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const points = [
      [0, 0],
      [4, 0],
      [4, 3],
      [9, 9],
    ];
    const coords = Float64Array.from(
      points.flatMap(([x, y]) => [50 + x * cos - y * sin, 20 + x * sin + y * cos]),
    );
    const segments = allocateSegments(4);
    for (const [from, to] of [
      [0, 1],
      [1, 2],
      [2, 0],
      [1, 3],
    ])
      addSegment(segments, from, to, 0, 0, 0);
    expect([2.001, 1.999].map((reach) => findSlivers(coords, segments, reach))).toEqual([[[0, 1, 2]], []]);
  },
);
