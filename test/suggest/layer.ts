/** The states of a layer under `auto`, made in Node with the worker's jobs done in place. */
import { onTestFinished, vi } from 'vitest';
import { nextState } from '../../src/layer/state.js';
import { cameraFor } from '../../src/map/options.js';
import { WorkerClient } from '../../src/worker/client.js';
import { jobs } from '../../src/worker/jobs.js';
import { SIZE } from '../layer/support.js';

export async function changed(last, patch, size = SIZE) {
  const spy = vi
    .spyOn(WorkerClient.prototype, 'run')
    .mockImplementation(async (job, input) => jobs[job](input, {}));
  onTestFinished(() => spy.mockRestore());
  const hooks = { checkOptions() {}, transformFor: (layerData) => cameraFor(layerData, {}, size) };
  return (await nextState(last, { patch, rebuild: false }, hooks, new AbortController().signal)).state;
}

export const openAuto = (options, size) => changed(null, { auto: true, ...options }, size);
export const legendOf = (state) => state.symbology.coloring.legend;
