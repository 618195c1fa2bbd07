/** Watches the main thread from outside the library, so that the library has no code for the benchmark. */

interface Span {
  startTime: number;
  duration: number;
}

const LONG_FRAME = 'long-animation-frame';
const readBacks: Span[] = [];
const scripts: Span[] = [];

/** Inside a frame, the entries may go to the outer page. */
export const seesLongTasks = window === top && PerformanceObserver.supportedEntryTypes.includes(LONG_FRAME);
if (seesLongTasks) {
  // Unlike a "longtask" entry, this tells script from the browser's own wait for the rasteriser.
  new PerformanceObserver((entries) => {
    for (const entry of entries.getEntries())
      scripts.push(...(entry as unknown as { scripts: Span[] }).scripts);
  }).observe({ type: LONG_FRAME });
}

/** Returns only when the rasteriser has finished. */
export function readBack(gl: WebGLRenderingContext | WebGL2RenderingContext): void {
  const startTime = performance.now();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  readBacks.push({ startTime, duration: performance.now() - startTime });
}

/** The longest script that began in this period, less the benchmark's own read-backs. */
export function longestScriptMs(from: number, to: number): number {
  const netMs = ({ startTime, duration }: Span): number =>
    readBacks
      .filter((read) => read.startTime >= startTime && read.startTime < startTime + duration)
      .reduce((ms, read) => ms - read.duration, duration);
  return Math.max(0, ...scripts.filter(({ startTime }) => startTime >= from && startTime <= to).map(netMs));
}

/** Keeps the benchmark's own records from growing through a long run. */
export function forgetSpans(): void {
  readBacks.length = 0;
  scripts.length = 0;
}
