import { expect, it } from 'vitest';
import { contrastOf, mixTints, Tints, tintOf } from '../../src/frame/tints.js';

const [BLACK, RED] = [0x000000, 0xc80000].map((rgb) => tintOf(rgb, 1));
const redOf = (tint) => tint & 0xff;

it('tints mix and differ channel by channel', () => {
  expect(mixTints(tintOf(0x10c830, 1), tintOf(0x3000f0, 1), 0.5)).toBe(tintOf(0x206490, 1));
  expect(contrastOf(tintOf(0x0a141e, 1), tintOf(0x140519, 1))).toBe(10 + 15 + 5);
});

it('a fade that is taken over ends in the share of the time that it had left, and the next takes all of it', () => {
  const tints = new Tints(1);
  tints.startFrom(Int32Array.of(BLACK), 0.25);
  const red = () => RED;
  tints.update(red, 1000, 1025, 200);
  expect([redOf(tints.of(0)), tints.remaining]).toEqual([100, 0.125]);
  tints.update(red, 1000, 1050, 200);
  expect([tints.of(0), tints.isFading]).toEqual([RED, false]);
  tints.update(() => BLACK, 2000, 2050, 200);
  expect([redOf(tints.of(0)), tints.remaining]).toEqual([150, 0.75]);
});
