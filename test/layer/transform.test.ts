import { expect, it } from 'vitest';
import { lattice, lookAt } from './support.js';

const BOX = [1000, 2000, 1080, 2060];
const isIn = ([x, y], box) => x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];

it('an upright matrix gives the box and scale that it was made from', () => {
  const { box, scale, isUpright, toPixel } = lookAt(BOX, { zoom: 2 });
  for (const [side, expected] of [1020, 2015, 1060, 2045].entries())
    expect(box[side]).toBeCloseTo(expected, 8);
  expect(scale).toBeCloseTo(10, 8);
  expect(isUpright).toBe(true);
  expect(toPixel([1020, 2045]).map((at) => Math.round(Math.abs(at)))).toEqual([0, 0]);
});

it.each([{ turn: 0.7 }, { tilt: 0.6 }, { turn: -2, tilt: 0.5 }])(
  'under %j each pixel leads to the map and back',
  (look) => {
    const { box, scale, isUpright, toMap, toPixel } = lookAt(BOX, { zoom: 2, ...look });
    for (const pixel of lattice()) {
      const [x, y] = toPixel(toMap(pixel));
      expect(Math.hypot(x - pixel[0], y - pixel[1])).toBeLessThan(1e-6);
      expect(isIn(toMap(pixel), box)).toBe(true);
    }
    expect(scale).toBeCloseTo(10, 6);
    expect(isUpright).toBe(false);
  },
);

it('with the sky in view, the box ends before the horizon', () => {
  const { box, toMap, toPixel } = lookAt(BOX, { tilt: 1.3 });
  expect(box[3]).toBeGreaterThan(2060);
  expect(box[3]).toBeLessThan(2030 + 8 * 80);
  expect(toPixel(toMap([200, 0]))[1]).toBeGreaterThan(50);
});
