import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BitReader, BitWriter } from '../../src/stream/bits.js';

const integers = fc.oneof(
  fc.array(fc.integer()),
  fc.array(fc.integer({ min: -3, max: 3 })),
  fc.array(fc.oneof({ weight: 30, arbitrary: fc.constant(0) }, fc.constantFrom(2 ** 31 - 1, -(2 ** 31))), {
    minLength: 100,
  }),
  fc.array(fc.nat(40)).map((steps) => steps.map((step, at) => 1e6 + 50 * at + step)),
);

it('gives back every list, whatever stands before it', () => {
  const lists = fc.array(fc.tuple(fc.nat(), integers, fc.float64Array(), fc.string({ unit: 'grapheme' })));
  fc.assert(
    fc.property(lists, (rows) => {
      const writer = new BitWriter();
      for (const [count, values, floats, text] of rows)
        writer.count(count).integers(values).floats(floats).json(text);
      const reader = new BitReader(writer.bytes, 'lists');
      for (const [count, values, floats, text] of rows) {
        expect(reader.count()).toBe(count);
        expect([...reader.integers(values.length)]).toEqual(values);
        expect(reader.floats(floats.length)).toEqual(floats);
        expect(reader.json()).toBe(text);
      }
      reader.end();
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('lets one large integer cost the others nothing', () => {
  const values = Array.from({ length: 800 }, (_, at) => (at === 5 ? 2 ** 30 : (at * 7) % 4));
  expect(new BitWriter().integers(values).bytes.length).toBeLessThan(330);
});

it('refuses a list that runs past its block', () => {
  const { bytes } = new BitWriter().integers([5, 900, 33, 70_000, 2]);
  expect(() => new BitReader(bytes, 'pages').integers(50)).toThrow(/its pages are not valid/);
  expect(() => new BitReader(new Uint8Array(9), 'pages').count()).toThrow(/not valid/);
});
