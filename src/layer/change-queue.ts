/** Applies changes of options in order. Those that wait are applied as one, so of rapid changes the last wins. */
import { abortError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import type { ColumnValues } from '../columns/given.js';
import type { LayerOptions } from './api.js';
import { stageOf } from './stages.js';

export interface Change<Options extends LayerOptions = LayerOptions> {
  patch: Partial<Options>;
  /** Whether to merge anew, although the weights are the same. */
  rebuild: boolean;
  columns?: ColumnChange[];
}

export interface ColumnChange {
  name: string;
  values: ColumnValues;
  /** A later change may have another map read, for which the column is not meant. */
  isBeforeReading?: boolean;
}

interface QueuedChange<Options extends LayerOptions> extends Change<Options> {
  resolve(shown: Promise<void>): void;
  reject(error: unknown): void;
  /** It failed together with others, so it is tried by itself. */
  isAlone?: boolean;
  /** In place of a change: work that later changes must wait for. It never fails. */
  hold?: () => Promise<void>;
}

/** Resolves once the change is made, with a promise of its showing. If it rejects, nothing has changed. */
export type Apply<Options extends LayerOptions> = (
  change: Change<Options>,
  signal: AbortSignal,
) => Promise<{ shown: Promise<void> }>;

export class ChangeQueue<Options extends LayerOptions> {
  private waiting: QueuedChange<Options>[] = [];
  private running: AbortController | null = null;
  private isClosed = false;
  /** Settles when no change is left. */
  done: Promise<void> | null = null;

  constructor(private readonly apply: Apply<Options>) {}

  add(change: Change<Options>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...change, resolve, reject });
      // Whatever is loading now would be replaced.
      if ('source' in change.patch) {
        this.running?.abort();
        for (const entry of this.waiting) entry.isAlone = false;
      }
      this.done ??= this.drain();
    });
  }

  /** Does `work` after the changes that have been made so far, and before any later one. */
  holding<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const hold = (): Promise<void> => work().then(resolve, reject);
      this.waiting.push({ patch: {}, rebuild: false, resolve() {}, reject, hold });
      this.done ??= this.drain();
    });
  }

  close(): void {
    this.isClosed = true;
    this.running?.abort();
  }

  private async drain(): Promise<void> {
    do {
      // Updates that have piled up as the page's messages come in meanwhile, and only the newest is worked out.
      await (this.waiting[0].columns && nextTask());
      const { hold, isAlone } = this.waiting[0];
      const end = this.waiting.findIndex((entry) => entry.hold);
      const entries = this.waiting.splice(0, hold || isAlone ? 1 : end < 0 ? this.waiting.length : end);
      if (hold) {
        await hold();
        continue;
      }
      const wanted: QueuedChange<Options>[] = [];
      for (const entry of entries) {
        if (this.isClosed || entry.patch.signal?.aborted) entry.reject(abortError());
        else wanted.push(entry);
      }
      if (wanted.length > 0) await this.attempt(wanted);
    } while (this.waiting.length > 0);
    this.done = null;
  }

  /** What is interrupted goes back to the head of the queue, where a call that was cancelled drops out. */
  private async attempt(entries: QueuedChange<Options>[]): Promise<void> {
    const running = new AbortController();
    const patches = entries.map(({ patch }) => patch);
    const cancel = (): void => running.abort();
    for (const { signal } of patches) signal?.addEventListener('abort', cancel);
    const reading = patches.findLastIndex((patch) => Object.keys(patch).map(stageOf).includes('read'));
    const columns = entries.flatMap((entry, at) =>
      (entry.columns ?? []).map((column) => ({ ...column, isBeforeReading: at < reading })),
    );
    this.running = running;
    try {
      const { shown } = await this.apply(
        { patch: Object.assign({}, ...patches), rebuild: entries.some(({ rebuild }) => rebuild), columns },
        running.signal,
      );
      for (const entry of entries) entry.resolve(shown);
    } catch (error) {
      const isFailure = !running.signal.aborted;
      if (isFailure && entries.length === 1) entries[0].reject(error);
      // One bad change must not take the others with it.
      else this.waiting.unshift(...entries.map((entry) => ({ ...entry, isAlone: isFailure })));
    } finally {
      for (const { signal } of patches) signal?.removeEventListener('abort', cancel);
      this.running = null;
    }
  }
}
