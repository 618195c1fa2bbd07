import { describe, expect, it } from 'vitest';
import { fly, viewAt } from '../../bench/core/flight.js';

/** Flies on a clock that each frame moves on by `msAt(step)`. */
function flyOnPaper(msAt, plan) {
  let clock = 0;
  const draw = async (step) => {
    clock += msAt(step);
  };
  return fly(draw, plan, () => clock);
}

describe('the path', () => {
  it.each([
    [0, 1, [0, 64]],
    [10, 2, [32, 32]],
    [30, 8, [56, 8]],
    [60, 64, [63, 1]],
    [90, 8, [56, 8]],
    [120, 1, [0, 64]],
  ])('is at step %i at zoom %i', (step, zoom, center) => {
    const view = viewAt(step, [0, 64], [64, 0]);
    expect(view.zoom).toBeCloseTo(zoom, 9);
    expect(view.center).toEqual(center.map((value) => expect.closeTo(value, 9)));
  });
});

describe('a flight', () => {
  it('flies all 120 frames and counts the first', async () => {
    const flight = await flyOnPaper((step) => (step === 1 ? 810 : 10), { frames: 120 });
    expect(flight.steps).toEqual(Array.from({ length: 120 }, (_, index) => index + 1));
    expect(flight.fps).toBe(60);
  });

  it('reports the frame that 95% are no slower than', async () => {
    expect((await flyOnPaper((step) => step, { frames: 120 })).p95Ms).toBe(114);
  });

  it('counts the frames that come over 25 ms after the last', async () => {
    expect((await flyOnPaper((step) => step, { frames: 120 })).late).toBe(95);
    expect((await flyOnPaper(() => 1000, { frames: 120, budgetMs: 12_000 })).late).toBe(120);
  });

  it('counts stand-ins, and gives no count for a contestant that does not tell', async () => {
    expect((await fly(async (step) => step <= 7, { frames: 120 })).standIns).toBe(7);
    expect((await fly(async () => false, { frames: 120 })).standIns).toBe(0);
    expect((await flyOnPaper(() => 1, { frames: 120 })).standIns).toBeUndefined();
  });

  it('spreads fewer frames over the whole path', async () => {
    expect((await flyOnPaper(() => 10, { frames: 6 })).steps).toEqual([20, 40, 60, 80, 100, 120]);
  });

  it('skips nothing for one hitch', async () => {
    const flight = await flyOnPaper((step) => (step === 5 ? 3000 : 20), { frames: 120, budgetMs: 12_000 });
    expect(flight.steps).toHaveLength(120);
  });

  it('keeps a slow contestant near its budget, and still finds its frame rate', async () => {
    const msAt = (step) => 400 + 15 * Math.abs(step - 60);
    const whole = await flyOnPaper(msAt, { frames: 120 });
    const short = await flyOnPaper(msAt, { frames: 120, budgetMs: 12_000 });
    expect(short.frameMs.reduce((a, b) => a + b)).toBeLessThan(16_000);
    expect(short.steps.at(-1)).toBeGreaterThan(105);
    expect(short.fps / whole.fps).toBeCloseTo(1, 1);
  });

  it('measures even the slowest contestant near the deepest zoom', async () => {
    const { steps, fps } = await flyOnPaper(() => 10_000, { frames: 120, budgetMs: 12_000 });
    expect(steps.some((step) => Math.abs(step - 60) <= 12)).toBe(true);
    expect(fps).toBeCloseTo(0.1, 9);
  });
});
