import { asAmalgamapError } from '../base/errors.js';
import type { TaskOptions } from '../base/progress.js';
import { jobs } from './jobs.js';
import type { JobRequest, Reply } from './messages.js';

export function serveJobs(): void {
  const reply = (message: Reply, transfer: ArrayBuffer[] = []): void =>
    self.postMessage(message, { transfer });
  self.onmessage = async ({ data }: MessageEvent<JobRequest>) => {
    try {
      const job = jobs[data.job] as (input: unknown, control: TaskOptions) => unknown;
      const result = await job(data.input, { onProgress: (progress) => reply({ progress }) });
      reply({ result }, [...buffersIn(result, new Set())]);
    } catch (thrown) {
      const error = asAmalgamapError(thrown);
      reply({ failure: { ...error, message: error.message } });
    }
  };
}

function buffersIn(value: unknown, found: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value)
    for (const member of Object.values(value)) buffersIn(member, found);
  return found;
}
