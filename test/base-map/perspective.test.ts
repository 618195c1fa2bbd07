import { expect, it } from 'vitest';
import { areasOnScreen, pickerOf } from '../../src/layer/queries.js';
import { lattice, lookAt, openLayer, SIZE } from '../layer/support.js';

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
    // The scale is that of the nearest edge, so that nothing on screen is coarse.
    expect(scale).toBeCloseTo(10 * (1 + 0.75 * Math.tan(look.tilt ?? 0)), 6);
    expect(isUpright).toBe(false);
  },
);

it('with the sky in view, the box ends before the horizon', () => {
  const { box, toMap, toPixel } = lookAt(BOX, { tilt: 1.3 });
  expect(box[3]).toBeGreaterThan(2060);
  expect(box[3]).toBeLessThan(2030 + 8 * 80);
  expect(toPixel(toMap([200, 0]))[1]).toBeGreaterThan(50);
});

it.each([{ turn: 0.7 }, { turn: -2, tilt: 0.7 }])(
  'under %j the areas on screen, and their sizes, are those that the pixels show',
  async (look) => {
    const stage = await openLayer({ minScreenFraction: 0, classification: { scope: 'view' } });
    stage.moveTo({ zoom: 4, ...look });
    await stage.settle();
    const { layer, transform } = stage;
    const picker = pickerOf(layer.state, transform);
    const counted = new Map();
    for (let y = 1.5; y < SIZE.height; y += 3) {
      for (let x = 1.5; x < SIZE.width; x += 3) {
        const node = picker.nodeAt([x, y]);
        counted.set(node, (counted.get(node) ?? 0) + 9);
      }
    }
    counted.delete(-1);
    const { nodes, areas } = picker.onScreen();
    expect(nodes.length).toBeGreaterThan(20);
    expect(nodes).toEqual(expect.arrayContaining([...counted.keys()]));
    for (const [i, node] of nodes.entries()) {
      const pixels = areas[i] * transform.scale ** 2;
      expect(Math.abs(pixels - (counted.get(node) ?? 0))).toBeLessThan(40 + 0.08 * pixels);
      const outline = picker.ringsOf(node).flat();
      expect(outline.every(([x, y]) => x > -9 && x < SIZE.width + 9 && y > -9 && y < SIZE.height + 9)).toBe(
        true,
      );
    }
    expect(layer.state.symbology.classes.sample.values).toHaveLength(
      areasOnScreen(layer.state, transform).length,
    );
  },
);
