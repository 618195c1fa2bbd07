import { beforeEach, expect, it, vi } from 'vitest';
import { nextTask } from '../../src/base/next-task.js';
import { gridOf, openLayer } from '../layer/support.js';
import { workInThisThread } from '../support/workers.js';

const worker = { requests: [], held: null };

workInThisThread(async (input) => {
  worker.requests.push(Object.keys(input).at(-1));
  if ('classes' in input) await worker.held;
});

const source = await gridOf({ columns: 70, rows: 50, wiggle: 0 });
const countOf = (name) => worker.requests.filter((request) => request === name).length;
const until = async (isDone) => {
  await vi.waitFor(() => expect(isDone()).toBe(true), { timeout: 60_000, interval: 5 });
};

beforeEach(() => Object.assign(worker, { requests: [], held: null }));

async function openWithWorker(classification) {
  const stage = await openLayer({ source, classification, minScreenFraction: 0.005 });
  await stage.settle();
  await until(() => countOf('order') > 0);
  const zoomTo = async (zoom) => {
    const asked = countOf('classes');
    stage.moveTo({ zoom });
    stage.step(500, true);
    await until(() => countOf('classes') > asked);
  };
  return Object.assign(stage, { zoomTo, classes: () => stage.layer.state.symbology.classes });
}

it.each(['quantile', 'manual'])(
  '%s classes come from the worker, and count every area of the level',
  async (method) => {
    const middle = source.featureValues().sort((a, b) => a - b)[1750];
    const stage = await openWithWorker(method === 'manual' ? { method, breaks: [middle] } : { method });
    for (const zoom of [2, 30]) {
      await stage.zoomTo(zoom);
      await until(() => stage.classes().transform === stage.transform);
      const { classification, level } = stage.classes();
      const { tree, values } = stage.layer.state.layerData;
      const counts = classification.counts.map(() => 0);
      for (let node = 0; node < level; node++) {
        if (tree.parent[node] >= level)
          counts[classification.breaks.filter((at) => values.value[node] >= at).length]++;
      }
      expect(classification.counts).toEqual(counts);
    }
    expect(stage.classes().isRough).toBe(method === 'quantile');
    expect(countOf('values')).toBe(1);
  },
);

it('an answer that comes after the view is at rest does not replace the exact classes', async () => {
  const stage = await openWithWorker({ method: 'quantile' });
  let release = () => {};
  worker.held = new Promise((resolve) => {
    release = resolve;
  });
  await stage.zoomTo(30);
  stage.step(500);
  const exact = stage.classes();
  expect([exact.isRough, exact.sample.values.length]).toEqual([false, 3500]);
  release();
  await stage.settle();
  await nextTask();
  expect(stage.classes()).toBe(exact);
});
