/** Which meshes are made, when and where, with a worker whose answers the test gives by hand. */
import { describe, expect, it } from 'vitest';
import { nextTask } from '../../src/base/next-task.js';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { levelFor, nodesMeeting } from '../../src/hierarchy/cut.js';
import { COAST, nodesOf, RUN_LENGTH, RUN_NEIGHBOUR } from '../../src/mesh/cut-mesh.js';
import { Mesher } from '../../src/mesh/mesher.js';
import { movingOrder, restingOrder } from '../../src/mesh/orders.js';
import { MeshStore } from '../../src/mesh/store.js';
import { LocalWorkshop } from '../../src/mesh/workshop.js';
import { handoverOf } from '../../src/worker/handover.js';
import { meshedPartOf } from '../../src/worker/meshing-client.js';
import { serveMeshing } from '../../src/worker/meshing-service.js';
import { lookAt } from '../layer/support.js';
import { box, jitteredGrid, mapOf } from '../support/maps.js';

async function geometryOf(source, options) {
  const { data, tree, outlines } = hierarchyInternals(amalgamate(await load(source, options)));
  return { topology: data.topology, shapes: data.shapes, tree, outlines };
}

const geometry = await geometryOf(jitteredGrid({ columns: 110, rows: 80, wiggle: 5 }));

function needAt(look, minPixels = 100) {
  const view = lookAt(geometry.shapes.box, look);
  return { view, minPixels, level: levelFor(geometry.tree, minPixels / view.scale ** 2) };
}

/** A mesher whose worker answers an order this many frames after it was given. */
async function withWorker(delay, first) {
  const workshop = new LocalWorkshop(geometry);
  const mesher = new Mesher(geometry);
  const made = new Set();
  const worker = { mesher, made, orders: 0, isClosed: false, due: null };
  await mesher.prepare(first.view, first.level);
  made.add(mesher.resting(first.view, first.level));
  mesher.anticipate(first);
  mesher.delegateTo({
    make: (order) =>
      new Promise((resolve, reject) => {
        worker.orders++;
        worker.due = {
          left: delay,
          reject,
          answer: () => resolve([...made.add(workshop.makeNow(order))].at(-1)),
        };
      }),
    close: () => (worker.isClosed = true),
  });
  worker.tick = async () => {
    if (worker.due && --worker.due.left === 0) worker.due.answer();
    await nextTask();
  };
  for (let frame = 0; frame < 3 * delay && delay < 20; frame++) await worker.tick();
  return worker;
}

const pixelsOf = ({ detail }, { view }) => detail.tolerance * view.scale;
const holdsAll = (mesh, { view }) =>
  nodesMeeting(geometry.tree, mesh.detail.level, view.box).every((node) => mesh.nodes.includes(node));

describe('a worker that takes three frames', () => {
  const zooms = Array.from({ length: 40 }, (_, i) => 1.07 ** (i + 1));
  it.each([
    ['a zoom in', { zoom: 1 }, zooms.map((zoom) => ({ zoom, at: [0.3 + 0.2 / zoom, 0.5] }))],
    ['a zoom out', { zoom: 16 }, zooms.map((zoom) => ({ zoom: 16 / zoom }))],
    [
      'a pan',
      { zoom: 6, at: [0.2, 0.5] },
      zooms.map((_, i) => ({ zoom: 6, at: [0.2 + 0.008 * (i + 1), 0.5] })),
    ],
  ])('has a mesh within a pixel ready for every frame of %s', async (_name, first, path) => {
    const worker = await withWorker(3, needAt(first));
    for (const [frame, look] of path.entries()) {
      const need = needAt(look);
      const mesh = worker.mesher.moving(need, 1.5);
      expect([
        frame,
        worker.made.has(mesh),
        holdsAll(mesh, need),
        pixelsOf(mesh, need) <= 1,
        mesh.detail.level <= need.level,
      ]).toEqual([frame, true, true, true, true]);
      if (frame > 8) expect(pixelsOf(mesh, need)).toBeGreaterThan(0.45);
      await worker.tick();
    }
    expect(worker.orders).toBeLessThan(16);
  });
});

describe('while the worker is silent', () => {
  it('a slightly coarser mesh stands in, and after a far jump the frame makes its own', async () => {
    const { mesher, made } = await withWorker(1000, needAt({}));
    const near = needAt({ zoom: 2.5 });
    expect(made.has(mesher.moving(near, 1.5))).toBe(true);
    const far = needAt({ zoom: 9 });
    const mesh = mesher.moving(far, 1.5);
    expect([made.has(mesh), pixelsOf(mesh, far) <= 1, holdsAll(mesh, far)]).toEqual([false, true, true]);
  });

  it('a frame of very many areas makes a mesh of fewer, once', async () => {
    const { mesher } = await withWorker(1000, needAt({ zoom: 30 }, 0));
    const need = needAt({}, 0);
    const mesh = mesher.moving(need, 1.5);
    expect(mesh.nodes.length).toBeLessThanOrEqual(6000);
    expect(mesh.nodes.length).toBeGreaterThan(1000);
    expect(holdsAll(mesh, need)).toBe(true);
    expect(mesher.moving(needAt({ zoom: 1.01 }, 0), 1.5)).toBe(mesh);
  });
});

it('when the worker fails, the page makes the meshes', async () => {
  const worker = await withWorker(1, needAt({}));
  const { view, level } = needAt({ zoom: 4 });
  expect(worker.mesher.resting(view, level)).toBeNull();
  worker.due.reject(new Error('gone'));
  await expect
    .poll(() => worker.mesher.resting(view, level)?.detail)
    .toEqual(restingOrder(view, level).detail);
  expect(worker.isClosed).toBe(true);
});

it('with no worker, every frame is within a pixel', () => {
  const mesher = new Mesher(geometry);
  for (const zoom of [2, 2.5, 4, 3, 20]) {
    const need = needAt({ zoom });
    const mesh = mesher.moving(need, 1.5);
    expect([pixelsOf(mesh, need) <= 1, mesh.detail.level <= need.level, holdsAll(mesh, need)]).toEqual([
      true,
      true,
      true,
    ]);
  }
  mesher.close();
});

it("the worker's copy of the geometry gives the same mesh as the page's", async () => {
  const { copy, buffers } = await handoverOf(meshedPartOf(geometry));
  serveMeshing({ id: 0, geometry: structuredClone(copy, { transfer: buffers }) });
  const order = movingOrder(geometry, needAt({ zoom: 2 }));
  expect(serveMeshing({ id: 0, order: structuredClone(order) })).toEqual(
    await new LocalWorkshop(geometry).make(order),
  );
});

it('maps that take turns in the worker get the meshes that they would alone', async () => {
  const other = await geometryOf(jitteredGrid({ columns: 9, rows: 7 }));
  const orderOf = (map, zoom) =>
    restingOrder(lookAt(map.shapes.box, { zoom }), map.tree.partCount + Math.floor(20 / zoom));
  for (const [id, map] of [geometry, other].entries()) serveMeshing({ id, geometry: meshedPartOf(map) });
  for (const zoom of [6, 3]) {
    for (const [id, map] of [geometry, other].entries()) {
      const order = orderOf(map, zoom);
      expect(serveMeshing({ id, order })).toEqual(new LocalWorkshop(map).makeNow(order));
    }
  }
});

it('the store keeps a few meshes, the one of the whole map among them', () => {
  const [store, workshop] = [new MeshStore(geometry), new LocalWorkshop(geometry)];
  const meshes = [0.5, 4, 6, 8, 12, 16, 24, 32, 48].map((zoom) =>
    store.add(workshop.makeNow(movingOrder(geometry, needAt({ zoom })))),
  );
  expect(store.meshes.map((mesh) => meshes.indexOf(mesh))).toEqual([0, 4, 5, 6, 7, 8]);
});

describe('of islands', async () => {
  const islands = await geometryOf(
    mapOf([
      [box(0, 0, 200, 300)],
      [box(200, 0, 350, 300)],
      [box(399, 0, 400, 1)],
      [box(370.45, 9.45, 370.55, 9.55)],
      [box(380.1, 9.1, 380.2, 9.2)],
    ]),
    { projection: 'none' },
  );
  const view = lookAt(islands.shapes.box);

  it('a mesh leaves out those that can colour no pixel at rest, and the specks in motion', () => {
    expect([...nodesOf(islands.tree, restingOrder(view, 5))]).toEqual([0, 1, 2, 3]);
    expect([...nodesOf(islands.tree, movingOrder(islands, { view, level: 5, minPixels: 0 }))]).toEqual([
      0, 1, 2,
    ]);
  });

  it('each border knows the slot across it', () => {
    const { runs, runStart } = new LocalWorkshop(islands).makeNow(restingOrder(view, 5));
    const neighboursOf = (slot) =>
      [
        ...runs
          .subarray(runStart[slot], runStart[slot + 1])
          .filter((_, i) => i % RUN_LENGTH === RUN_NEIGHBOUR),
      ].sort();
    expect([0, 1, 2].map(neighboursOf)).toEqual([[COAST], [COAST, 0], [COAST]]);
  });
});
