import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { Chains } from '../../src/mesh/chains.js';
import { MeshMemory, Path } from '../../src/mesh/lists.js';
import { Tracer } from '../../src/mesh/tracer.js';
import { mapOf } from '../support/maps.js';

const COUNT = 4000;
const circle = Array.from({ length: COUNT + 1 }, (_, i) =>
  [Math.cos, Math.sin].map((wave) => 1000 * wave((2 * Math.PI * (i % COUNT)) / COUNT)),
);
const { data, tree, outlines } = hierarchyInternals(
  amalgamate(await load(mapOf([[circle]]), { projection: 'none' })),
);
const geometry = { topology: data.topology, shapes: data.shapes, tree, outlines };
const detail = { level: 1, tolerance: 1, window: [-100, 900, 100, 1100] };

it('a long arc keeps every vertex in the window, and few of the others', () => {
  const [tracer, path] = [new Tracer(geometry), new Path()];
  tracer.reset(detail);
  tracer.trace(0, 0, path);
  const xs = path.xy.filter(
    (x, at) => at % 2 === 0 && at < 2 * path.count && Math.abs(x) <= 100 && path.xy[at + 1] > -100,
  );
  expect(xs).toHaveLength(circle.filter(([x, y]) => Math.abs(x) <= 100 && y > 0).length);
  expect(path.count).toBeLessThan(COUNT / 8);
});

it('the chains of one mesh make room for those of the next', () => {
  const chains = new Chains(geometry, new MeshMemory());
  const sides = [1, 2, 3].map(() => {
    chains.reset(detail);
    return chains.side(0);
  });
  expect(sides).toEqual([0, 0, 0]);
});
