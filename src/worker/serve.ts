import { asAmalgamapError } from '../base/errors.js';
import type { TaskOptions } from '../base/progress.js';
import { buffersIn } from './handover.js';
import { jobs } from './jobs.js';
import type { JobRequest, Reply } from './messages.js';

export function serveJobs(): void {
  const reply = (message: Reply, transfer: ArrayBuffer[] = []): void =>
    self.postMessage(message, { transfer });
  self.onmessage = async ({ data }: MessageEvent<JobRequest>) => {
    try {
      const job = jobs[data.job] as (input: unknown, control: TaskOptions) => unknown;
      const result = await job(data.input, { onProgress: (progress) => reply({ progress }) });
      reply({ result }, [...buffersIn(result)]);
    } catch (thrown) {
      const error = asAmalgamapError(thrown);
      reply({ failure: { ...error, message: error.message } });
    }
  };
}
