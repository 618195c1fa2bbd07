import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AreaQueue } from '../../src/hierarchy/queue.js';

it('gives the smallest area, and of equal areas the lowest node, whenever nodes are pushed', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: -1, max: 3 }), fc.nat(2)), {
    maxLength: 60,
    size: 'max',
  });
  const check = (given) => {
    const area = Float64Array.from(given, ([size], node) => (node % 2 ? size : -size));
    const partCount = Math.min(30, area.length);
    const queue = new AreaQueue(area.subarray(0, partCount));
    const waiting = [];
    for (const [node, [, pops]] of given.entries()) {
      if (node >= partCount) queue.push(node, area[node]);
      waiting.push(node);
      waiting.sort((one, other) => area[one] - area[other] || one - other);
      for (let i = 0; i < pops && node > 30; i++) expect(queue.pop()).toBe(waiting.shift());
    }
    for (const node of [...waiting, -1]) expect(queue.pop()).toBe(node);
  };
  fc.assert(fc.property(steps, check), { seed: 1 });
});
