import { nextTask } from '../../base/next-task.js';
import { FrameBuilder } from '../../frame/frame-builder.js';
import type { Workshop } from '../../mesh/workshop.js';
import { type Assembly, type AssemblyOrder, assemble, unpackPage } from '../../stream/assemble.js';
import type { PageChoice } from '../../stream/choice.js';
import { type Excerpt, excerptFrom } from '../../stream/excerpt.js';
import { openWorkshopOnPages } from '../../worker/meshing-client.js';

/** The ms that unpacking pages may take at a time on the page's thread. */
const SLICE = 4;

/**
 * Has excerpts assembled and meshed by the worker, or on the page's thread while that is starting and where it cannot
 * run. The next is opened before the last is closed, so the worker lives on.
 */
export class Workshops {
  private readonly endings = new Map<FrameBuilder, AbortController>();
  private worker: 'starting' | 'ready' | 'failed' = 'starting';

  constructor(
    private readonly workerUrl: () => string | URL | undefined,
    private readonly lifetime: AbortSignal,
  ) {
    lifetime.addEventListener('abort', () => {
      for (const frames of [...this.endings.keys()]) this.drop(frames);
    });
  }

  /** Makes an excerpt without holding up a frame. */
  async make(choice: PageChoice, order: AssemblyOrder): Promise<{ excerpt: Excerpt; frames: FrameBuilder }> {
    const ending = new AbortController();
    const opened = this.worker === 'ready' ? await this.open(order, ending.signal) : null;
    const excerpt = excerptFrom(choice, opened?.assembly ?? (await assembleInSlices(order)));
    const frames = new FrameBuilder(excerpt.geometry);
    if (opened) {
      this.endings.set(frames, ending);
      frames.mesher.delegateTo(opened.workshop);
    }
    return { excerpt, frames };
  }

  /** Sees that an excerpt is meshed by the worker, which assembles the same from its pages. */
  adopt(frames: FrameBuilder, order: () => AssemblyOrder): void {
    if (this.endings.has(frames) || this.worker === 'failed' || this.lifetime.aborted) return;
    const ending = new AbortController();
    this.endings.set(frames, ending);
    void this.open(order(), ending.signal).then(
      (opened) => opened && frames.mesher.delegateTo(opened.workshop),
    );
  }

  drop(frames: FrameBuilder): void {
    this.endings.get(frames)?.abort();
    this.endings.delete(frames);
    frames.mesher.close();
  }

  private async open(
    order: AssemblyOrder,
    signal: AbortSignal,
  ): Promise<{ workshop: Workshop; assembly: Assembly } | null> {
    try {
      const opened = await openWorkshopOnPages(order, this.workerUrl(), signal);
      this.worker = 'ready';
      return opened;
    } catch {
      if (!signal.aborted) this.worker = 'failed';
      return null;
    }
  }
}

async function assembleInSlices(order: AssemblyOrder): Promise<Assembly> {
  let deadline = 0;
  for (const { band, pages } of order.tiers) {
    for (const page of pages) {
      if (performance.now() >= deadline) deadline = await nextTask().then(() => performance.now() + SLICE);
      unpackPage(page, band, order.box);
    }
  }
  await nextTask();
  const assembly = assemble(order);
  await nextTask();
  return assembly;
}
