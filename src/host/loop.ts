/** Calls for frames while something changes, and tells those who wait. Nothing runs while nothing changes. */
export class Loop {
  private cancel: (() => void) | null = null;
  private awaitingFrame: (() => void)[] = [];
  private awaitingRest: (() => void)[] = [];
  private isStopped = false;

  /** `step` draws a frame if one is due, and says whether it must be called again. */
  constructor(private readonly step: () => boolean) {}

  get isRunning(): boolean {
    return this.cancel !== null;
  }

  wake(): void {
    if (this.cancel || this.isStopped) return;
    // A hidden tab gets no animation frames, but its promises should still settle.
    if (document.hidden) {
      const timer = setTimeout(() => this.run(), 50);
      this.cancel = () => clearTimeout(timer);
    } else {
      const request = requestAnimationFrame(() => this.run());
      this.cancel = () => cancelAnimationFrame(request);
    }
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
