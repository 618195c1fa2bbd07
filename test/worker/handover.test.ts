import { expect, it } from 'vitest';
import { handoverOf } from '../../src/worker/handover.js';

it('gives an equal copy whose buffers can be transferred, and leaves the original whole', async () => {
  const large = Float64Array.from({ length: 300_001 }, (_, i) => i / 7);
  const part = Int32Array.of(1, 2, 3, 4).subarray(1, 3);
  const value = {
    large,
    inner: { again: large, part, empty: new Uint8Array(), list: [1, { part }] },
    none: null,
  };
  const { copy, buffers } = await handoverOf(value);
  const received = structuredClone(copy, { transfer: buffers });
  expect(copy.large).toHaveLength(0);
  expect(received.large.every((number, i) => number === i / 7)).toBe(true);
  expect([received.large.length, large.length]).toEqual([300_001, 300_001]);
  expect(received.inner.again).toBe(received.large);
  expect({ ...received.inner, again: null }).toEqual({ ...value.inner, again: null });
  expect(received.none).toBeNull();
});

it('lets other tasks run during a large copy', async () => {
  const order = [];
  const copying = handoverOf(new Uint8Array(2 ** 23)).then(() => order.push('copied'));
  setImmediate(() => order.push('other'));
  await copying;
  expect(order).toEqual(['other', 'copied']);
});
