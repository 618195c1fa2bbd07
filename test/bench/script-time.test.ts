import { describe, expect, it } from 'vitest';
import { FLIGHT_MARK } from '../../bench/core/flight.js';
import { scriptPerFrame } from '../../bench/core/script-time.js';

const event = (name, ms, duration, tid = 1) => ({ name, pid: 1, tid, ts: 1000 * ms, dur: 1000 * duration });
const mark = event(FLIGHT_MARK, 100, 0);

describe('script in a trace', () => {
  it("counts the page's thread once, by the frame in which it ran", () => {
    const events = [
      event('FunctionCall', 103, 1),
      event('RunMicrotasks', 102, 4),
      event('FunctionCall', 50, 20),
      mark,
      event('Paint', 107, 1),
      event('FunctionCall', 100, 30, 2),
      event('FunctionCall', 109, 3),
    ];
    expect(scriptPerFrame(events, [10, 10, 10])).toEqual([5, 2, 0]);
  });

  it('fails on a trace that shows nothing, rather than give zeros', () => {
    expect(() => scriptPerFrame([event('FunctionCall', 1, 1)], [10])).toThrow('where the flight began');
    expect(() => scriptPerFrame([mark], [10])).toThrow('no script');
  });
});
