import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { levelFor, nodesMeeting } from '../../src/hierarchy/cut.js';
import { Camera } from '../../src/map/camera.js';
import { originOf } from '../../src/mesh/detail.js';
import { CORNER_COUNT, CORNER_START, MeshSet, VERTEX_START } from '../../src/mesh/mesh-set.js';
import { movingOrder, restingOrder } from '../../src/mesh/orders.js';
import { pairsOf } from '../support/lines.js';
import { jitteredGrid, mapOf, namedMaps, seededRandom } from '../support/maps.js';
import { distanceToLine, holds, signedArea } from '../support/planar.js';
import { hasShared, sharedPath } from '../support/shared.js';

const SIZE = { width: 400, height: 300, pixelRatio: 1 };
const MIN_PIXELS = 400;

async function geometryOf(source) {
  const { data, tree, outlines } = hierarchyInternals(amalgamate(await load(source)));
  return { topology: data.topology, shapes: data.shapes, tree, outlines };
}

/** The areas of a view in CSS pixels: as the source has them, as outlined, and as triangles. */
function drawnAreas(geometry, camera, isMoving) {
  const { tree, shapes, topology, outlines } = geometry;
  const level = levelFor(tree, MIN_PIXELS / camera.scale ** 2);
  const { detail } = isMoving
    ? movingOrder(geometry, { view: camera, level, minPixels: MIN_PIXELS })
    : restingOrder(camera, level);
  const meshes = new MeshSet(geometry, detail);
  const [x, y] = originOf(meshes.detail);
  const toPixel = ([u, v]) =>
    camera.toPixel([x + u * meshes.detail.tolerance, y + v * meshes.detail.tolerance]);
  const pointsOf = (edge) => {
    const points = pairsOf(
      shapes.coords.subarray(2 * topology.arcStart[edge >> 1], 2 * topology.arcStart[(edge >> 1) + 1]),
    );
    return (edge & 1 ? points.reverse() : points).map((point) => camera.toPixel(point));
  };
  return nodesMeeting(tree, level, camera.box).map((node) => {
    const mesh = meshes.mesh(node);
    const field = (name) => meshes.records.data[mesh + name];
    const corners = meshes.corners.data.subarray(
      field(CORNER_START),
      field(CORNER_START) + field(CORNER_COUNT),
    );
    const points = Array.from(corners, (corner) =>
      toPixel(meshes.positions.data.subarray(2 * (field(VERTEX_START) + corner))),
    );
    return {
      source: outlines.ringsOf(node).map((edges) => edges.flatMap(pointsOf)),
      outline: meshes
        .rings(node)
        .map((xy) => pairsOf(xy).map(toPixel))
        .map((ring) => [...ring, ring[0]]),
      triangles: Array.from({ length: points.length / 3 }, (_, i) => points.slice(3 * i, 3 * i + 3)),
    };
  });
}

const isOnScreen = ([x, y]) => x >= 0 && x <= SIZE.width && y >= 0 && y <= SIZE.height;
const distanceTo = (lines, point) => Math.min(...lines.map((line) => distanceToLine(point, line)));
const evenly = (items, count) => items.filter((_, i) => i % Math.ceil(items.length / count) === 0);
const spanOf = (ring) =>
  Math.max(...evenly(ring, 50).map(([x, y]) => Math.hypot(x - ring[0][0], y - ring[0][1])));

/** The farthest that an outline lies from the source, and that a fill errs from it. */
function errorsOf(areas, random) {
  const errors = { outline: 0, fill: 0, tried: 0 };
  for (const { source, outline, triangles } of evenly(areas, 25)) {
    // A lake that is thinner than the tolerance is left out whole.
    const kept = source.filter((ring) => Math.abs(signedArea(ring)) > 2 * spanOf(ring) + 4);
    const points = evenly(kept.flat().filter(isOnScreen), 150);
    for (const point of points) errors.outline = Math.max(errors.outline, distanceTo(outline, point));
    for (const [x, y] of evenly(points, 20)) {
      const probe = [x + 12 * (random() - 0.5), y + 12 * (random() - 0.5)];
      if (!isOnScreen(probe)) continue;
      const isFilled = triangles.some((triangle) => holds([triangle], probe));
      if (isFilled !== holds(source, probe)) errors.fill = Math.max(errors.fill, distanceTo(source, probe));
      errors.tried++;
    }
  }
  return errors;
}

function roughIsland(count) {
  const shore = Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    const waves = [3, 11, 47, 190, 900, 4100].reduce(
      (sum, times) => sum + Math.sin(times * angle) / times,
      0,
    );
    return [Math.cos(angle) * (2 + waves), Math.sin(angle) * (2 + waves)];
  });
  return mapOf([[[...shore, shore[0]]]]);
}

const sources = [
  ...namedMaps.map(({ name, build }) => [name, build, true]),
  ['a generated grid', () => jitteredGrid({ columns: 60, wiggle: 25 }), true],
  ['one rough ring of 50,000 vertices', () => roughIsland(50_000), true],
  ['Wales', () => sharedPath('data/wales.zip'), hasShared],
  ['France', () => sharedPath('data/france.zip'), hasShared],
];

describe('meshes', () => {
  for (const [name, build, isThere] of sources) {
    it.skipIf(!isThere)(
      `follow ${name} within 0.5 px at rest and 1 px in motion, at every zoom`,
      async () => {
        const geometry = await geometryOf(build());
        const { coords, box } = geometry.shapes;
        const random = seededRandom(7);
        let tried = 0;
        for (const zoom of [1, 2.8, 11, 150, 9000]) {
          const vertex = 2 * Math.floor((random() * coords.length) / 2);
          const camera = new Camera(box, SIZE, { x: coords[vertex], y: coords[vertex + 1], zoom });
          for (const [isMoving, limit] of [
            [false, 0.5],
            [true, 1],
          ]) {
            const errors = errorsOf(drawnAreas(geometry, camera, isMoving), random);
            expect(
              Math.max(errors.outline, errors.fill),
              JSON.stringify({ zoom, isMoving, ...errors }),
            ).toBeLessThanOrEqual(limit);
            tried += errors.tried;
          }
        }
        expect(tried).toBeGreaterThan(15);
      },
    );
  }

  it('cost what the screen shows, however many vertices the file has', async () => {
    const countsOf = async (count) => {
      const geometry = await geometryOf(roughIsland(count));
      const { coords, box } = geometry.shapes;
      return [1, 100].map((zoom) => {
        const camera = new Camera(box, SIZE, { x: coords[0], y: coords[1], zoom });
        return drawnAreas(geometry, camera, true)[0].triangles.length;
      });
    };
    const [small, large] = [await countsOf(20_000), await countsOf(200_000)];
    expect(Math.max(...large)).toBeLessThan(600);
    expect(large[0] / small[0]).toBeLessThan(1.3);
  });

  it('have every vertex of the source once the zoom is deep enough', async () => {
    const geometry = await geometryOf(jitteredGrid({ columns: 2, wiggle: 30 }));
    const { coords, box } = geometry.shapes;
    for (const [x, y] of pairsOf(coords)) {
      const areas = drawnAreas(geometry, new Camera(box, SIZE, { x, y, zoom: 1e5 }), false);
      const corners = areas.flatMap(({ outline }) => outline.flat());
      expect(Math.min(...corners.map(([u, v]) => Math.hypot(u - 200, v - 150)))).toBeLessThan(1e-3);
    }
  });
});
