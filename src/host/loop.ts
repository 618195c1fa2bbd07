import { nextTask } from '../base/next-task.js';

const HIDDEN_INTERVAL = 50;
/** In ms. A frame that is out of sight gets no animation frames either, although its page is not hidden. */
const OVERDUE = 2000;

/** Calls for frames while something changes, and tells those who wait. Nothing runs while nothing changes. */
export class Loop {
  private cancel: (() => void) | null = null;
  private awaitingFrame: (() => void)[] = [];
  private awaitingRest: (() => void)[] = [];
  private isStopped = false;
  /** The animation frame that was asked for will not come now. */
  private readonly onHidden = (): void => {
    if (document.hidden && this.cancel) this.run();
  };

  /** `step` draws a frame if one is due, and says whether it must be called again. */
  constructor(private readonly step: () => boolean) {
    document.addEventListener('visibilitychange', this.onHidden);
  }

  get isRunning(): boolean {
    return this.cancel !== null;
  }

  wake(): void {
    if (this.cancel || this.isStopped) return;
    let [request, timer] = [0, 0];
    const cancel = (): void => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
    };
    this.cancel = cancel;
    const run = (): void => this.run();
    if (!document.hidden) {
      request = requestAnimationFrame(run);
      timer = window.setTimeout(run, OVERDUE);
      return;
    }
    // A hidden tab gets no animation frames, but its promises should still settle. Its timers run once a second, or
    // once a minute if one sets the next, which a task between them prevents.
    void nextTask().then(() => {
      if (this.cancel !== cancel) return;
      if (this.awaitingFrame.length > 0) run();
      else timer = window.setTimeout(run, HIDDEN_INTERVAL);
    });
  }

  run(): void {
    const awaitingFrame = this.awaitingFrame.splice(0);
    this.cancel?.();
    // What the step itself changes shows in the step's own frame, or makes it ask for another.
    this.cancel = () => {};
    let isDue = false;
    try {
      isDue = this.step();
    } finally {
      this.cancel = null;
      for (const resolve of awaitingFrame) resolve();
      if (isDue || this.awaitingFrame.length > 0) this.wake();
      else for (const resolve of this.awaitingRest.splice(0)) resolve();
    }
  }

  nextFrame(): Promise<void> {
    return this.wait(this.awaitingFrame);
  }

  rest(): Promise<void> {
    return this.wait(this.awaitingRest);
  }

  stop(): void {
    this.isStopped = true;
    document.removeEventListener('visibilitychange', this.onHidden);
    this.cancel?.();
    this.cancel = null;
    for (const resolve of [...this.awaitingFrame.splice(0), ...this.awaitingRest.splice(0)]) resolve();
  }

  private wait(list: (() => void)[]): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    this.wake();
    return new Promise((resolve) => list.push(resolve));
  }
}
