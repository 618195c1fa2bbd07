import { expect, it } from 'vitest';
import { france } from '../insets/lands.js';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

it('frames insets clear of the legend, finds their land, follows the camera, and has them in toBlob', async () => {
  const source = france();
  const found = await tab.run(
    async ({ open, picture }, source, feature) => {
      const map = await open({ source, value: 'value', insets: true });
      await map.idle();
      const frames = map.insets();
      const pixel = map.project([-53.1, 3.95]);
      const picked = [map.describe(map.pick(...pixel)).name, map.unproject(pixel)];
      const texts = [...document.querySelectorAll('[part=insets] text')].map((text) => text.textContent);
      const [legend, canvas] = [document.querySelector('[part~=legend]'), map.canvas].map((one) =>
        one.getBoundingClientRect(),
      );
      const isCovered = frames.some(
        ({ x, y, height }) => x < legend.right - canvas.x && y + height > legend.top - canvas.y,
      );
      const pictures = [picture(map), picture({ canvas: await createImageBitmap(await map.toBlob()) })];
      const edges = pictures.map((one) =>
        frames.map(({ x, y, height }) => one.bytes(Math.floor(x), Math.floor(y + height / 2)).join()),
      );
      const middleOf = ({ x, y, width, height }) => map.unproject([x + width / 2, y + height / 2]);
      const middles = [middleOf(frames[0])];
      map.jumpTo(map.viewOf([feature]));
      await map.idle();
      middles.push(middleOf(map.insets()[0]));
      const framed = map.describe(map.pick(canvas.width / 2, canvas.height / 2)).name;
      const growth = map.insets()[0].width / frames[0].width;
      await map.set({ insets: false });
      const left = [map.insets(), document.querySelectorAll('[part=insets]').length];
      return { frames, pixel, picked, texts, isCovered, edges, middles, framed, growth, left };
    },
    source,
    source.features.findIndex(({ properties }) => properties.name === 'Guyane'),
  );
  const [{ x, y, width, height }] = found.frames;
  expect([
    found.pixel[0] > x,
    found.pixel[0] < x + width,
    found.pixel[1] > y,
    found.pixel[1] < y + height,
  ]).not.toContain(false);
  expect(found.picked).toEqual(['Guyane', [expect.closeTo(-53.1, 5), expect.closeTo(3.95, 5)]]);
  expect(found.texts).toEqual(found.frames.map(({ scale }) => expect.stringContaining(`×${scale}`)));
  expect(found.isCovered).toBe(false);
  expect(found.edges[0]).not.toContain('154,160,166,255');
  expect(found.edges[1]).toEqual(found.frames.map(() => '154,160,166,255'));
  expect(found.middles[1]).toEqual(found.middles[0].map((degrees) => expect.closeTo(degrees, 0)));
  expect([found.framed, found.growth > 2, found.left]).toEqual(['Guyane', true, [[], 0]]);
});
