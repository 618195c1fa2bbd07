/** Applies changes of options in order. Those that wait are applied as one, so of rapid changes the last wins. */
import { abortError } from '../base/errors.js';
import type { LayerOptions } from './api.js';

export interface Change<Options extends LayerOptions = LayerOptions> {
  patch: Partial<Options>;
  /** Whether to merge anew, although the weights are the same. */
  rebuild: boolean;
}

interface QueuedChange<Options extends LayerOptions> extends Change<Options> {
  resolve(shown: Promise<void>): void;
  reject(error: unknown): void;
  /** It failed together with others, so it is tried by itself. */
  isAlone?: boolean;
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

  close(): void {
    this.isClosed = true;
    this.running?.abort();
  }

  private async drain(): Promise<void> {
    do {
      await undefined;
      const entries = this.waiting.splice(0, this.waiting[0].isAlone ? 1 : this.waiting.length);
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
    this.running = running;
    try {
      const { shown } = await this.apply(
        { patch: Object.assign({}, ...patches), rebuild: entries.some(({ rebuild }) => rebuild) },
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
