/** Applies changes of options in order. Those that wait are applied as one, so of rapid changes the last wins. */
import { abortError } from '../errors.js';
import type { MapOptions } from './api.js';

export interface Request {
  patch: Partial<MapOptions>;
  rebuild: boolean;
}

interface Entry extends Request {
  resolve(shown: Promise<void>): void;
  reject(error: unknown): void;
}

/** Resolves once the change is made, with a promise of its showing. If it rejects, nothing has changed. */
export type Apply = (request: Request, signal: AbortSignal) => Promise<{ shown: Promise<void> }>;

export class Changes {
  private waiting: Entry[] = [];
  private running: AbortController | null = null;
  private isClosed = false;
  /** Settles when no change is left. */
  done: Promise<void> | null = null;

  constructor(private readonly apply: Apply) {}

  add(request: Request): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...request, resolve, reject });
      // Whatever is loading now would be replaced.
      if ('source' in request.patch) this.running?.abort();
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
      await this.attempt(this.waiting.splice(0));
    } while (this.waiting.length > 0);
    this.done = null;
  }

  private async attempt(entries: Entry[]): Promise<void> {
    const running = new AbortController();
    const patches = entries.map(({ patch }) => patch);
    // A signal belongs to its own call: that of a source that is replaced must not cancel the next.
    const own =
      patches.findLast((patch) => 'source' in patch) ??
      patches.findLast((patch) => patch.signal || patch.onProgress);
    const patch: Partial<MapOptions> = Object.assign({}, ...patches, { signal: own?.signal });
    const cancel = (): void => running.abort();
    patch.signal?.addEventListener('abort', cancel);
    if (patch.signal?.aborted || this.isClosed) cancel();
    this.running = running;
    try {
      if (running.signal.aborted) throw abortError();
      const { shown } = await this.apply(
        { patch, rebuild: entries.some(({ rebuild }) => rebuild) },
        running.signal,
      );
      for (const entry of entries) entry.resolve(shown);
    } catch (error) {
      if (this.isClosed) for (const entry of entries) entry.reject(abortError());
      else if (running.signal.aborted && !patch.signal?.aborted) this.waiting.unshift(...entries);
      else if (entries.length === 1) entries[0].reject(error);
      // One bad change must not take the others with it.
      else for (const entry of entries) await this.attempt([entry]);
    } finally {
      patch.signal?.removeEventListener('abort', cancel);
      this.running = null;
    }
  }
}
