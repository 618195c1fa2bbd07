import { expect, it } from 'vitest';
import { ChangeQueue } from '../../src/layer/change-queue.js';

/** Refuses the value 'BAD'. The first time, the source 'slow' loads until it is cancelled. */
function queue() {
  const state = { options: {}, onSlow: () => {}, wasSlow: false };
  const changes = new ChangeQueue(async ({ patch }, signal) => {
    if (patch.value === 'BAD') throw new Error('bad');
    if (patch.source === 'slow' && !state.wasSlow) {
      state.wasSlow = true;
      await new Promise((_, reject) => {
        signal.onabort = reject;
        state.onSlow();
      });
    }
    Object.assign(state.options, patch);
    return { shown: Promise.resolve() };
  });
  const set = (patch) =>
    changes.add({ patch, rebuild: false }).then(
      () => 'shown',
      (error) => error.code ?? error.message,
    );
  return Object.assign(state, { set });
}

it('keeps the order of changes when a new source interrupts those that are tried one by one', async () => {
  const map = queue();
  const results = [{ source: 'slow', palette: 'Reds' }, { value: 'BAD' }, { palette: 'Blues' }].map(map.set);
  await new Promise((resolve) => {
    map.onSlow = resolve;
  });
  results.push(map.set({ source: 'quick' }));
  expect(await Promise.all(results)).toEqual(['shown', 'bad', 'shown', 'shown']);
  expect(map.options).toEqual({ source: 'quick', palette: 'Blues' });
});

it('drops a cancelled change, and only that, from those that wait together', async () => {
  const map = queue();
  const results = [{ within: 'REGION', signal: AbortSignal.abort() }, { source: 'quick' }].map(map.set);
  expect(await Promise.all(results)).toEqual(['aborted', 'shown']);
  expect(map.options).toEqual({ source: 'quick' });
});
