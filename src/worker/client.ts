import { AmalgamapError, abortError, messageOf, throwIfAborted } from '../base/errors.js';
import type { TaskOptions } from '../base/progress.js';
import { handoverOf } from './handover.js';
import type { JobInput, JobName, JobResult } from './jobs.js';
import type { JobRequest, Reply } from './messages.js';
import { spawnWorker } from './spawn.js';

/** Runs jobs one at a time in a worker, which starts with the first and ends with `close`. */
export class WorkerClient {
  private worker: Worker | null = null;

  constructor(
    private readonly url: string | URL | undefined,
    readonly control: TaskOptions,
  ) {}

  run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    transfer: ArrayBuffer[] = [],
  ): Promise<JobResult<Name>> {
    const { signal, onProgress } = this.control;
    let abort = (): void => {};
    return new Promise<JobResult<Name>>((resolve, reject) => {
      throwIfAborted(signal);
      const worker = this.start();
      const fail = (error: unknown): void => {
        this.close();
        reject(error);
      };
      // Ending the worker stops it at once, even in the middle of a loop.
      abort = () => fail(abortError());
      signal?.addEventListener('abort', abort);
      worker.onerror = (event) => {
        event.preventDefault();
        fail(workerError(event.message));
      };
      worker.onmessageerror = () => fail(workerError('its result did not fit in memory'));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('result' in data) resolve(data.result as JobResult<Name>);
        else reject(Object.assign(new AmalgamapError(data.failure.code, data.failure.message), data.failure));
      };
      try {
        worker.postMessage({ job, input } satisfies JobRequest, transfer);
      } catch (cause) {
        const message = `The data cannot be copied to the worker (${messageOf(cause)}). Pass plain data, with no functions or proxies.`;
        reject(new AmalgamapError('invalid-source', message, { cause }));
      }
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** For input with large arrays. */
  async runOnCopy<Name extends JobName>(job: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
    const { copy, buffers } = await handoverOf(input);
    return this.run(job, copy, buffers);
  }

  /** Also the quickest way to give back the memory that a load used. */
  close(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private start(): Worker {
    if (typeof Worker === 'undefined') {
      throw new AmalgamapError(
        'worker-failed',
        "There are no Web Workers here. On a server, use 'amalgamap/core'.",
      );
    }
    try {
      this.worker ??= spawnWorker(this.url);
    } catch (error) {
      throw workerError(messageOf(error));
    }
    return this.worker;
  }
}

function workerError(reason: string | undefined): AmalgamapError {
  const advice = /trusted ?(script|type)|sink type/i.test(reason ?? '')
    ? "The page requires Trusted Types: add amalgamap to its policy's trusted-types, and keep workerUrl on its origin."
    : "If the page has a content security policy, allow blob: in its worker-src, or serve the package's worker.js and pass workerUrl.";
  return new AmalgamapError(
    'worker-failed',
    `The map's worker could not run${reason ? ` (${reason})` : ''}. ${advice}`,
  );
}
