import type { Warn } from './errors.js';

export type Stage = 'download' | 'read' | 'topology' | 'project' | 'join' | 'merge';

export interface Progress {
  stage: Stage;
  /** How much of the whole job is done, from 0 to 1. It never goes back. */
  fraction: number;
}

/** What a stage of loading needs from its caller. */
export interface Task {
  warn: Warn;
  /** Tells how much of one stage is done, from 0 to 1. Throws once the job is cancelled. */
  report(stage: Stage, fraction: number): void;
  signal?: AbortSignal;
}
