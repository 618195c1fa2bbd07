import type { FrameBuilder } from '../../frame/frame-builder.js';
import { openWorkshop } from '../../worker/meshing-client.js';

/** At rest, an excerpt waits this many ms for the worker, which may still be starting, and is then meshed without it. */
const PATIENCE = 40;

/** Has each excerpt meshed by the worker. The next is opened before the last is closed, so the worker lives on. */
export class Workshops {
  private readonly endings = new Map<FrameBuilder, AbortController>();

  /** Resolves once the worker has the excerpt, or it is not worth waiting for. */
  open(frames: FrameBuilder, workerUrl: string | URL | undefined, isMoving = false): Promise<void> {
    if (this.endings.has(frames)) return Promise.resolve();
    const ending = new AbortController();
    this.endings.set(frames, ending);
    return new Promise((resolve) => {
      const timer = isMoving ? undefined : setTimeout(resolve, PATIENCE);
      openWorkshop(frames.geometry, workerUrl, ending.signal)
        .then((workshop) => frames.mesher.delegateTo(workshop))
        .catch(() => {})
        .finally(() => {
          clearTimeout(timer);
          resolve();
        });
    });
  }

  drop(frames: FrameBuilder): void {
    this.endings.get(frames)?.abort();
    this.endings.delete(frames);
    frames.mesher.close();
  }

  close(): void {
    for (const frames of [...this.endings.keys()]) this.drop(frames);
  }
}
