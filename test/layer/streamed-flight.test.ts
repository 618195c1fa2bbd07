/** A streamed map in motion. Its file and its worker answer between two frames, whatever the machine's speed. */
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { nextTask } from '../../src/base/next-task.js';
import { LocalWorkshop } from '../../src/mesh/workshop.js';
// The worker loads these on demand, which would take real time.
import '../../src/stream/assemble.js';
import '../../src/worker/meshing-service.js';
import { buildStreamed, country } from '../stream/support.js';
import { workInThisThread } from '../support/workers.js';
import { lattice, openLayer, rasterOf } from './support.js';

const worker = { isBlocked: false, assemblies: 0, meshes: 0, kept: new Set() };
workInThisThread(async ({ id, pages, order, isOver }) => {
  if (pages) worker.kept.add(id);
  if (isOver) worker.kept.delete(id);
  worker.assemblies += pages ? 1 : 0;
  worker.meshes += order ? 1 : 0;
  if (worker.isBlocked) throw new Error('The policy blocks it.');
});

const { bytes } = await buildStreamed(country({ columns: 96, rows: 72 }));
const host = { isSilent: false };

beforeEach(() => {
  Object.assign(worker, { isBlocked: false, assemblies: 0, kept: new Set() });
  host.isSilent = false;
  vi.stubGlobal('fetch', async (_, { headers, signal }) => {
    const [first, last] = new Headers(headers).get('range').match(/\d+/g).map(Number);
    if (host.isSilent) await new Promise((_, reject) => signal.addEventListener('abort', reject));
    return new Response(bytes.subarray(first, last + 1), { status: 206 });
  });
  onTestFinished(() => vi.unstubAllGlobals());
});

async function open() {
  const stage = await openLayer({ source: 'http://127.0.0.1/map.amap', minScreenFraction: 0.002 });
  await rest(stage);
  return stage;
}

async function rest(stage) {
  do {
    await stage.layer.classifying;
    await stage.settle();
  } while (stage.layer.classifying);
  await betweenFrames();
}

async function betweenFrames() {
  for (let task = 0; task < 40; task++) await nextTask();
}

/** Returns the share of its frames that were stand-ins. */
async function fly(stage, looks) {
  for (const look of looks) {
    stage.moveTo(look);
    stage.step();
    await betweenFrames();
  }
  const frames = stage.eventsOf('frame').slice(-looks.length);
  return frames.filter(({ standIn }) => standIn).length / frames.length;
}

const INWARD = Array.from({ length: 120 }, (_, step) => ({ zoom: 1.025 ** (step + 1) }));

it('a zoom finds its pages, excerpts and meshes ready, and the way back uses them again', async () => {
  const stage = await open();
  const spy = vi.spyOn(LocalWorkshop.prototype, 'makeNow');
  worker.meshes = 0;
  onTestFinished(() => spy.mockRestore());
  expect(await fly(stage, INWARD)).toBeLessThan(0.15);
  const { assemblies } = worker;
  expect(assemblies).toBeGreaterThan(2);
  expect(await fly(stage, INWARD.toReversed().slice(1))).toBeLessThan(0.15);
  expect(worker.assemblies - assemblies).toBeLessThan(assemblies / 2);
  expect(spy).toHaveBeenCalledTimes(worker.meshes);
  expect(stage.eventsOf('error')).toEqual([]);
});

it('where no worker can run, it is tried once, and the page does the same work', async () => {
  worker.isBlocked = true;
  const stage = await open();
  expect(await fly(stage, INWARD)).toBeLessThan(0.15);
  await rest(stage);
  expect(stage.eventsOf('frame').at(-1)).toMatchObject({ settled: true, standIn: false });
  expect([worker.assemblies, stage.eventsOf('error')]).toEqual([1, []]);
});

it('a drag that outruns its pages keeps the detail that it has, and leaves no hole', async () => {
  const stage = await open();
  stage.moveTo({ zoom: 12, at: [0.3, 0.5] });
  await rest(stage);
  const bandsShown = () => stage.layer.state.layerData.excerpt.excerpt.tiers.map(({ band }) => band);
  const [fine] = bandsShown();
  host.isSilent = true;
  for (let x = 0.3; bandsShown().length === 1 && x < 0.6; x += 0.002)
    await fly(stage, [{ zoom: 12, at: [x, 0.5] }]);
  expect(bandsShown().at(-1)).toBe(fine);
  expect(bandsShown()[0]).toBeLessThan(fine);
  const colorAt = rasterOf(stage.draws.at(-1));
  // The map has lakes.
  expect([...lattice(41)].filter((pixel) => !colorAt(pixel)).length).toBeLessThan(6);
});

it('keeps only a few excerpts, however many places it visits', async () => {
  const stage = await open();
  for (let place = 0; place < 12; place++) {
    stage.moveTo({ zoom: 20, at: [0.1 + 0.26 * (place % 4), 0.15 + 0.35 * (place >> 2)] });
    await rest(stage);
  }
  expect(worker.assemblies).toBeGreaterThan(9);
  expect(worker.kept.size).toBeLessThanOrEqual(6);
});

it('a move that halts under a finger gets the pages for where it is', async () => {
  const stage = await open();
  await fly(
    stage,
    [1.25, 1.6, 2, 2.5, 3.2].map((zoom) => ({ zoom })),
  );
  expect(stage.eventsOf('frame').at(-1).standIn).toBe(true);
  for (let frame = 0; frame < 6; frame++) {
    stage.step(100, true);
    await betweenFrames();
  }
  expect(stage.eventsOf('frame').at(-1).standIn).toBe(false);
});
