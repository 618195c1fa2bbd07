/** How the meshes of one detail fit together: no cracks, each border once, and nothing beyond the window. */
import clipping from 'polygon-clipping';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { nodesAt } from '../../src/hierarchy/cut.js';
import { partsOf } from '../../src/hierarchy/tree.js';
import { toDetail } from '../../src/mesh/detail.js';
import * as record from '../../src/mesh/mesh-set.js';
import { pairsOf } from '../support/lines.js';
import { box, hole, jitteredGrid, mapOf, ring } from '../support/maps.js';
import { distanceToLine, polygonArea, signedArea, sumOf } from '../support/planar.js';

const { MeshSet } = record;

async function geometryOf(map) {
  const { data, tree, outlines } = hierarchyInternals(amalgamate(await load(map, { projection: 'none' })));
  return { topology: data.topology, shapes: data.shapes, tree, outlines };
}

/** A node's mesh, read out of the set's arrays. */
function meshOf(set, node) {
  const start = set.mesh(node);
  const fields = set.records.data.subarray(start);
  const slice = (list, first, count) => list.view().subarray(first, first + count);
  const points = pairsOf(
    slice(set.positions, 2 * fields[record.VERTEX_START], 2 * fields[record.VERTEX_COUNT]),
  );
  const corners = Array.from(
    slice(set.corners, fields[record.CORNER_START], fields[record.CORNER_COUNT]),
    (i) => points[i],
  );
  const runs = Array.from({ length: fields[record.RUN_COUNT] }, (_, run) => {
    const [side, first, count, last] = fields.subarray(
      record.MESH_FIELDS + fields[record.RING_COUNT] + record.RUN_FIELDS * run,
    );
    const line = [...points.slice(first, first + count), points[last]];
    return { line, end: set.chains.end(side), neighbour: set.chains.neighbour(side) };
  });
  const triangles = Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
  return { node, rings: set.rings(node).map(pairsOf), triangles, runs };
}

const segmentsOf = (line) => line.slice(1).map((point, i) => [line[i], point]);
const sidesOf = ({ rings }) => rings.flatMap((points) => segmentsOf([...points, points[0]]));
const keyOf = (segment) => segment.map(String).sort().join(' ');
const filledArea = ({ triangles }) => sumOf(triangles, (triangle) => Math.abs(signedArea(triangle)));

const grid = jitteredGrid({ columns: 7, wiggle: 40 });
grid.features = grid.features.filter((_, i) => i !== 16 && i !== 32);
const geometry = await geometryOf(grid);
const { tree } = geometry;
const WHOLE = [9.9, 44.9, 10.2, 45.2];

describe.each([
  ['unmerged', { tolerance: 2e-4, level: tree.partCount, window: WHOLE }],
  ['merged', { tolerance: 1e-4, level: tree.nodeCount - 8, window: WHOLE }],
  ['clipped', { tolerance: 2e-5, level: tree.nodeCount - 15, window: [10.012, 45.011, 10.058, 45.055] }],
  [
    'clipped round a lake',
    { tolerance: 2e-5, level: tree.nodeCount, window: [10.005, 45.005, 10.05, 45.06] },
  ],
])('the meshes of a grid with lakes, %s,', (_, detail) => {
  const nodes = [...nodesAt(tree, detail.level)];
  const meshesIn = (set, order = nodes) => order.map((node) => meshOf(set, node));
  const meshes = () => meshesIn(new MeshSet(geometry, detail));

  it('do not depend on which is asked for first, or on what the set held before', () => {
    const set = new MeshSet(geometry, {
      tolerance: 1e-3,
      level: tree.partCount,
      window: [10, 45, 10.03, 45.1],
    });
    meshesIn(set);
    const fresh = new MeshSet(geometry, detail);
    set.reset(detail);
    expect(meshesIn(set, nodes.toReversed()).reverse()).toEqual(meshesIn(fresh));
    meshesIn(fresh);
    expect(fresh.positions.length).toBe(set.positions.length);
  });

  it('fill the land in the window, each with its shell first', () => {
    for (const mesh of meshes()) {
      const parts = [...partsOf(tree, mesh.node)].map((part) => grid.features[part].geometry.coordinates);
      const land = sumOf(
        parts.flatMap((part) => clipping.intersection(part, [box(...detail.window)])),
        polygonArea,
      );
      const perimeter = sumOf(sidesOf(mesh), ([[x0, y0], [x1, y1]]) => Math.hypot(x1 - x0, y1 - y0));
      expect(Math.abs(filledArea(mesh) - land / detail.tolerance ** 2)).toBeLessThanOrEqual(perimeter / 2);
      if (land > 0) expect(filledArea(mesh) / polygonArea(mesh.rings)).toBeCloseTo(1, 2);
    }
  });

  it("draw each border once, know what lies across it, and draw none along the window's edge", () => {
    const window = toDetail(detail, detail.window).map(Math.fround);
    const isAlongWindow = (segment) =>
      window.some((side, i) => segment.every((point) => point[i % 2] === side));
    const all = meshes();
    const owners = new Map();
    for (const mesh of all) {
      for (const key of sidesOf(mesh)
        .filter((side) => !isAlongWindow(side))
        .map(keyOf)) {
        owners.set(key, [...(owners.get(key) ?? []), mesh.node]);
      }
    }
    const drawn = all.flatMap(({ node, runs }) =>
      runs.flatMap(({ line, end, neighbour }) => {
        const across = nodes.find(
          (other) => neighbour >= 0 && partsOf(tree, other).includes(tree.parts[neighbour]),
        );
        const holdsBoth = (above) =>
          [node, across].every((one) => partsOf(tree, above).includes(partsOf(tree, one)[0]));
        if (across !== undefined) expect(end).toBe([...tree.size.keys()].find(holdsBoth));
        if (across !== undefined && detail.level === tree.partCount)
          expect(tree.area[node]).toBeLessThan(tree.area[across]);
        return segmentsOf(line).map(
          (segment) => `${keyOf(segment)}: ${[node, across].filter((one) => one >= 0).sort()}`,
        );
      }),
    );
    expect(drawn.length).toBeGreaterThan(30);
    expect(drawn.sort()).toEqual([...owners].map(([key, both]) => `${key}: ${both.sort()}`).sort());
  });
});

/** The meshes of areas that do not touch, at a tolerance of 1. All are made before any is read. */
async function islands(...areas) {
  const detail = { tolerance: 1, level: areas.length, window: [-999, -999, 999, 999] };
  const set = new MeshSet(await geometryOf(mapOf(areas)), detail);
  for (const node of areas.keys()) set.mesh(node);
  return areas.map((_, node) => meshOf(set, node));
}

describe('what is thinner than the tolerance', () => {
  it.each([0.5, 0.05])('keeps some area if it is an island %d wide', async (width) => {
    const lens = (y) => [ring(0, y, 10, y - width / 2, 20, y, 10, y + width / 2)];
    for (const mesh of await islands(lens(0), lens(9), lens(18)))
      expect(filledArea(mesh)).toBeGreaterThan(4 * width);
  });

  it('is left out if it is a lake', async () => {
    const [mesh] = await islands([box(0, 0, 30, 30), hole(ring(5, 9, 15, 8.9, 25, 9, 15, 9.1))]);
    expect([mesh.rings.length, filledArea(mesh)]).toEqual([1, 900]);
  });
});

it('fills both loops of a ring that crosses itself', async () => {
  const wedge = (x) => [ring(x, -40, x + 60, -20, x + 60, 20, x, 40)];
  const wedges = await geometryOf(mapOf([0, 100, 200].map(wedge)));
  // Reading would split such a ring, but simplifying can make one. So the narrow ends are twisted afterwards.
  const { coords } = wedges.shapes;
  for (let i = 1; i < coords.length; i += 2) if (Math.abs(coords[i]) === 20) coords[i] *= -1;
  const set = new MeshSet(wedges, { tolerance: 1, level: 3, window: [-999, -999, 999, 999] });
  for (const node of [0, 1, 2]) set.mesh(node);
  expect([0, 1, 2].map((node) => filledArea(meshOf(set, node)))).toEqual([2000, 2000, 2000]);
});

it('follows a long coast right up to each edge of the window', async () => {
  const shore = Array.from({ length: 3000 }, (_, i) => {
    const radius = 100 + 0.5 * Math.sin(i * 0.4) + 2 * Math.sin(i * 0.0335);
    return [Math.cos, Math.sin].map((wave) => radius * wave((i * Math.PI) / 1500));
  });
  const island = await geometryOf(mapOf([[[...shore, shore[0]]]]));
  // At the four compass points, the coast runs along an edge.
  for (const [x, y] of shore.filter((_, i) => i % 250 === 0).map(([u, v]) => [0.82 * u, 0.82 * v])) {
    const detail = { tolerance: 0.05, level: 1, window: [x - 20, y - 20, x + 20, y + 20] };
    const [outline] = meshOf(new MeshSet(island, detail), 0).rings;
    const inside = shore.filter(([u, v]) => Math.max(Math.abs(u - x), Math.abs(v - y)) < 19.9);
    const errors = inside.map((point) => distanceToLine(toDetail(detail, point), [...outline, outline[0]]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1.001);
  }
});

it('drops the junctions that a level does not need', async () => {
  const row = await geometryOf(mapOf(Array.from({ length: 20 }, (_, i) => [box(i, 0, i + 1, 9)])));
  const cornersAt = (level) =>
    meshOf(new MeshSet(row, { tolerance: 0.1, level, window: [-9, -9, 29, 29] }), 38).rings[0].length;
  expect(cornersAt(20)).toBe(42);
  expect(cornersAt(39)).toBeLessThanOrEqual(5);
});
