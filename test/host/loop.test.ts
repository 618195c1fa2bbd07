import { expect, it, onTestFinished, vi } from 'vitest';
import { Loop } from '../../src/host/loop.js';

/** A tab that gives no animation frames, and whose timers run only when the test says so. */
function quietTab(hidden) {
  const tab = Object.assign(new EventTarget(), { hidden });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.stubGlobal('document', tab);
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('requestAnimationFrame', () => 1);
  vi.stubGlobal('cancelAnimationFrame', () => {});
  const step = vi.fn(() => false);
  const loop = new Loop(step);
  onTestFinished(() => {
    loop.stop();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  });
  return { tab, step, loop };
}

it('a hidden tab gets the frame that is waited for, however slow its timers are', async () => {
  const { loop, step } = quietTab(true);
  await loop.nextFrame();
  expect([step.mock.calls.length, loop.isRunning]).toEqual([1, false]);
});

it('a tab that is hidden while a frame is pending still gets it', async () => {
  const { tab, loop, step } = quietTab(false);
  const waiting = Promise.all([loop.nextFrame(), loop.rest()]);
  Object.assign(tab, { hidden: true }).dispatchEvent(new Event('visibilitychange'));
  await waiting;
  expect(step).toHaveBeenCalledOnce();
});

it('a frame that is out of sight gets it late', async () => {
  const { loop, step } = quietTab(false);
  const waiting = loop.rest();
  vi.runAllTimers();
  await waiting;
  expect(step).toHaveBeenCalledOnce();
});
