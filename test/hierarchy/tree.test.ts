import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { NEVER } from '../../src/hierarchy/borders.js';
import { levelFor, nodesAt, nodesMeeting } from '../../src/hierarchy/cut.js';
import { partsOf } from '../../src/hierarchy/tree.js';
import { box, jitteredGrid, mapOf, seededRandom } from '../support/maps.js';

const range = (length) => Array.from({ length }, (_, i) => i);
const ascending = (numbers) => [...numbers].sort((one, other) => one - other);
const merged = async (map, options = {}) => amalgamate(await load(map, { projection: 'none' }), options);

describe('the tree of a grid with lakes', async () => {
  const map = jitteredGrid({ columns: 9, rows: 8 });
  map.features = map.features.filter((_, i) => i % 13 !== 11);
  const { tree, data, outlines } = hierarchyInternals(await merged(map, { within: 'REGION' }));
  const { edgePart, edgeJunction, junctionCount } = data.topology;
  const nodes = range(tree.nodeCount);
  const edges = range(edgePart.length);
  const holds = (node, part) => partsOf(tree, node).includes(part);

  it('has the box of the source round each node', () => {
    for (const node of nodes) {
      const points = [...partsOf(tree, node)].flatMap((part) => map.features[part].geometry.coordinates[0]);
      const sides = [Math.min, Math.max].flatMap((pick) =>
        [0, 1].map((axis) => pick(...points.map((point) => point[axis]))),
      );
      expect([...tree.box.subarray(4 * node, 4 * node + 4)]).toEqual(sides);
    }
  });

  it('ends each arc at the first node that holds both its sides', () => {
    const endOf = (arc) =>
      nodes.find((node) => holds(node, edgePart[2 * arc]) && holds(node, edgePart[2 * arc + 1]));
    expect([...tree.arcEnd]).toEqual(range(edges.length / 2).map((arc) => endOf(arc) ?? NEVER));
  });

  it('ends each junction when fewer than three arcs are left there', () => {
    const endsAt = (junction) =>
      edges.filter((edge) => edgeJunction[edge] === junction).map((edge) => tree.arcEnd[edge >> 1]);
    expect([...tree.junctionEnd]).toEqual(
      range(junctionCount).map((junction) => ascending(endsAt(junction)).at(-3) ?? -1),
    );
  });

  it("knows the edges of each node's outline, and the one that lasts longest", () => {
    for (const node of nodes) {
      const outline = edges.filter((edge) => holds(node, edgePart[edge]) && !holds(node, edgePart[edge ^ 1]));
      expect(ascending(outlines.edgesOf(node))).toEqual(outline);
      expect(tree.edgeCount[node]).toBe(outline.length);
      expect(outline).toContain(tree.lastingEdge[node]);
      expect(tree.arcEnd[tree.lastingEdge[node] >> 1]).toBe(
        Math.max(...outline.map((edge) => tree.arcEnd[edge >> 1])),
      );
    }
  });

  it('finds the nodes of any level that meet a box', () => {
    const random = seededRandom(3);
    for (let level = tree.partCount; level <= tree.nodeCount; level++) {
      const [x, y] = [10 + 0.07 * random(), 45 + 0.06 * random()];
      const meets = (node) => {
        const [west, south, east, north] = tree.box.subarray(4 * node);
        return west <= x + 0.02 && east >= x && south <= y + 0.02 && north >= y;
      };
      expect(ascending(nodesMeeting(tree, level, [x, y, x + 0.02, y + 0.02]))).toEqual(
        [...nodesAt(tree, level)].filter(meets),
      );
    }
  });
});

it('lists the land masses largest first, and equals by index', async () => {
  const islands = [1, 3, 2, 3, 0.5].map((width, i) => [box(0, 2 * i, width, 2 * i + 1)]);
  expect([...hierarchyInternals(await merged(mapOf(islands))).tree.roots]).toEqual([1, 3, 2, 0, 4]);
});

it('leaves an area of exactly the least size unmerged', async () => {
  const hierarchy = await merged(mapOf([[box(0, 0, 1, 1)], [box(1, 0, 4, 1)]]));
  const { tree } = hierarchyInternals(hierarchy);
  expect([1, 1 + 1e-12].map((minArea) => levelFor(tree, minArea))).toEqual([2, 3]);
  expect([0.25, 0.2500001].map((share) => hierarchy.cut(share).length)).toEqual([2, 1]);
});
