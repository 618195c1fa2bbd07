import type { Progress } from '../base/progress.js';
import type { JobName } from './jobs.js';

export interface JobRequest {
  job: JobName;
  input: unknown;
}

/** An error's own properties, which structured cloning would drop. */
export interface Failure {
  code: string;
  message: string;
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: Failure };
