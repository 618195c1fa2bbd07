import { expect, it } from 'vitest';
import { areaAt } from '../../src/layer/queries.js';
import { gridOf, openLayer, SIZE } from './support.js';

it('a layer asks for a frame when its context is back', async () => {
  const stage = await openLayer();
  stage.renderer.onRestored();
  expect(stage.wakes).toBe(1);
});

it('the first frame of another source is complete', async () => {
  const stage = await openLayer();
  await stage.settle();
  const source = await gridOf({ seed: 2 });
  stage.transform = null;
  await stage.layer.set({ source });
  stage.step();
  expect(stage.eventsOf('frame').at(-1)).toMatchObject({ settled: true, standIn: false });
});

it("the screen's edges belong to it", async () => {
  const stage = await openLayer();
  stage.moveTo({ zoom: 3 });
  const isPicked = (pixel) => areaAt(stage.layer.state, stage.transform, pixel) !== null;
  const [right, bottom] = [SIZE.width, SIZE.height];
  expect(
    [
      [0, 0],
      [right, bottom],
    ].map(isPicked),
  ).toEqual([true, true]);
  expect(
    [
      [-1, 0],
      [0, -1],
      [right + 1, 0],
      [0, bottom + 1],
    ].some(isPicked),
  ).toBe(false);
});

it.each(['borders', 'legend', 'tooltip'])('the switch %s refuses text', async (name) => {
  await expect(openLayer({ [name]: 'false' })).rejects.toMatchObject({ code: 'bad-option' });
});
