import { afterAll, beforeAll, vi } from 'vitest';
import { WorkerClient } from '../../src/worker/client.js';
import { jobs } from '../../src/worker/jobs.js';

/** Node has no Web Workers, so for the calling file their jobs are done in this thread, each after `before`. */
export function workInThisThread(before = async (_input) => {}) {
  let spy: { mockRestore(): void };
  beforeAll(() => {
    spy = vi.spyOn(WorkerClient.prototype, 'run').mockImplementation(async function (job, input, transfer) {
      await before(input);
      return jobs[job](structuredClone(input, { transfer }), this.control);
    });
  });
  afterAll(() => spy.mockRestore());
}
