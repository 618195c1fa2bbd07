import { throwIfAborted, type Warn, type Warning } from './errors.js';

export type Stage = 'download' | 'read' | 'topology' | 'project' | 'join' | 'merge';

export interface Progress {
  stage: Stage;
  /** How much of the whole job is done, from 0 to 1. It never goes back. */
  fraction: number;
}

/** What the requests of one load may carry, as plain data that can go to a worker. */
export interface RequestScope {
  /** The page's address. A worker that was made from a blob: has none to send as its Referer. */
  referrer?: string;
  referrerPolicy?: ReferrerPolicy;
  /** The only origin that gets the headers and credentials. */
  origin?: string;
  headers?: [string, string][];
  credentials?: RequestCredentials;
  /** The caller would fetch a streamed map in pieces, so a download that turns out to be one is given up. */
  canStream?: boolean;
}

/** What a stage of loading needs from its caller. */
export interface Task {
  warn: Warn;
  /** Tells how much of one stage is done, from 0 to 1. Throws once the job is cancelled. */
  report(stage: Stage, fraction: number): void;
  signal?: AbortSignal;
  request?: RequestScope;
}

/** Where each stage starts and ends in the whole job, roughly by its time on a large zipped shapefile. */
const SPANS: Record<Stage, [start: number, end: number]> = {
  download: [0, 0.2],
  read: [0.2, 0.6],
  topology: [0.6, 0.78],
  project: [0.78, 0.9],
  join: [0.9, 0.94],
  merge: [0.94, 1],
};

export interface TaskOptions {
  onProgress?: (progress: Progress) => void;
  /** Cancels the work, which then rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export function progressAt(stage: Stage, share: number): Progress {
  const [start, end] = SPANS[stage];
  return { stage, fraction: share >= 1 ? end : start + (end - start) * Math.max(0, share) };
}

/** Passes on only what is news: a later stage, or a step that a progress bar could show. */
export function steadily(onProgress: TaskOptions['onProgress']): (progress: Progress) => void {
  let last: Progress | undefined;
  return (progress) => {
    const step = progress.stage === last?.stage && progress.fraction < 1 ? 0.005 : 0;
    if (last && (progress.fraction < last.fraction + step || last.fraction === 1)) return;
    last = progress;
    onProgress?.(progress);
  };
}

export function createTask(
  { onProgress, signal }: TaskOptions,
  warnings: Warning[],
  request?: RequestScope,
): Task {
  const tell = steadily(onProgress);
  return {
    signal,
    request,
    warn: (code, message) => void warnings.push({ code, message }),
    report(stage, share): void {
      tell(progressAt(stage, share));
      throwIfAborted(signal);
    },
  };
}
