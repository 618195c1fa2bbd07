import { expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

it('keeps the place under the pointer on a canvas with padding and a CSS transform', async () => {
  const place = await tab.run(async ({ createMap, jitteredGrid }) => {
    const canvas = document.createElement('canvas');
    canvas.style.cssText = 'width:300px;height:200px;padding:20px;transform:scale(2);transform-origin:0 0';
    box.append(canvas);
    window.map = await createMap(canvas, { source: jitteredGrid(), value: 'POP', view: { zoom: 3 } });
    return map.unproject([80, 60]);
  });
  const { mouse } = tab.page;
  await mouse.move(200, 160);
  await mouse.wheel({ deltaY: -300 });
  await tab.page.waitForFunction('map.view.zoom > 4');
  await mouse.down();
  await mouse.move(300, 200, { steps: 3 });
  await mouse.up();
  expect(await tab.run((_, place) => map.project(place).map(Math.round), place)).toEqual([130, 80]);
});
