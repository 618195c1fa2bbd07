/** Script on the page's thread, from the browser's trace, which also sees what follows a fetch or a message. */
import { FLIGHT_MARK } from './flight.js';

export const SCRIPT_CATEGORIES = ['-*', 'devtools.timeline', 'v8.execute', 'blink.user_timing'];

const SCRIPT_EVENTS = new Set([
  'FunctionCall',
  'RunMicrotasks',
  'EvaluateScript',
  'v8.evaluateModule',
  'MinorGC',
  'MajorGC',
]);

/** Times are in microseconds. */
export interface TimedEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
}

/** For each frame of the flight, the ms of script since the frame before it ended. */
export function scriptPerFrame(events: TimedEvent[], frameMs: number[]): number[] {
  const mark = events.find(({ name }) => name === FLIGHT_MARK);
  if (!mark) throw new Error('The trace does not show where the flight began.');
  const spans = events
    .filter(({ name, pid, tid }) => pid === mark.pid && tid === mark.tid && SCRIPT_EVENTS.has(name))
    .map(({ ts, dur = 0 }) => [(ts - mark.ts) / 1000, (ts + dur - mark.ts) / 1000])
    .sort((a, b) => a[0] - b[0]);
  if (spans.length === 0) throw new Error('The trace shows no script.');
  let frameEnd = 0;
  return frameMs.map((ms) => {
    // Spans nest, so each counts only from where the earlier ones ended.
    let counted = frameEnd;
    let total = 0;
    frameEnd += ms;
    for (const [start, end] of spans) {
      const [from, to] = [Math.max(start, counted), Math.min(end, frameEnd)];
      if (to <= from) continue;
      total += to - from;
      counted = to;
    }
    return total;
  });
}
