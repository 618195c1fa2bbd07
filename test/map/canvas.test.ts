import { describe, expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

describe("a map on the page's own canvas", () => {
  it.each([
    ['', 'padding:20px 10px;border:5px solid', [15, 25, 300, 180]],
    ['', 'padding:20px;box-sizing:border-box;width:340px;height:220px', [20, 20, 300, 180]],
    ['transform:scale(2);transform-origin:0 0', 'margin:10px', [20, 20, 600, 360]],
    ['', 'transform:translate(40px,30px) scale(.5);transform-origin:0 0', [40, 30, 150, 90]],
  ])('in {%s} with {%s} is sized, covered and pointed at by its picture', async (outer, own, rectangle) => {
    await tab.page.setViewport({ width: 800, height: 600, deviceScaleFactor: 2 });
    const result = await tab.run(
      async ({ createMap, jitteredGrid }, outer, own) => {
        box.style.cssText = outer;
        box.innerHTML = `<canvas width="300" height="180" style="${own}"></canvas>`;
        const map = await createMap(box.firstChild, { source: jitteredGrid(), value: 'POP' });
        await map.idle();
        map.on('click', ({ x, y }) => (window.clicked = [x, y]));
        const { x, y, width, height } = box.lastChild.getBoundingClientRect();
        return { buffer: [map.canvas.width, map.canvas.height], overlay: [x, y, width, height] };
      },
      outer,
      own,
    );
    expect(result).toEqual({ buffer: [600, 360], overlay: rectangle });
    const [x, y, width, height] = rectangle;
    await tab.page.mouse.click(x + width / 3, y + height / 3);
    expect(await tab.page.evaluate('clicked')).toEqual([100, 60]);
  });

  it('keeps the size of one that is attached later, at pixel ratio 2', async () => {
    await tab.page.setViewport({ width: 800, height: 600, deviceScaleFactor: 2 });
    const sizes = await tab.run(async ({ createMap, jitteredGrid }) => {
      const canvas = document.createElement('canvas');
      const map = await createMap(canvas, { source: jitteredGrid() });
      box.append(canvas);
      await map.idle();
      return [canvas.clientWidth, canvas.clientHeight, canvas.width, canvas.height];
    });
    expect(sizes).toEqual([300, 150, 600, 300]);
  });

  it('takes its legend along when the page moves the canvas', async () => {
    await tab.run(async ({ createMap, jitteredGrid }) => {
      box.style.width = 'auto';
      box.innerHTML = '<canvas style="display:block;margin:auto"></canvas>';
      await (await createMap(box.firstChild, { source: jitteredGrid(), value: 'POP' })).idle();
    });
    await tab.page.setViewport({ width: 500, height: 600 });
    await expect.poll(() => tab.page.evaluate('box.lastChild.getBoundingClientRect().x')).toBe(100);
  });

  it('takes over from an earlier map, which leaves no trace', async () => {
    const result = await tab.run(async ({ createMap, jitteredGrid, picture, failureOf }) => {
      const canvas = box.appendChild(document.createElement('canvas'));
      const make = (value) => createMap(canvas, { source: jitteredGrid(), value, borders: false });
      const [loading, first] = await Promise.all([failureOf(make('POP')), make('POP')]);
      const second = await make('REGION');
      first.destroy();
      second.jumpTo({ zoom: 3 });
      await second.idle();
      const isRight = picture(second).at(100, 50) === second.pick(100.5, 50.5).color;
      const label = canvas.ariaLabel.slice(0, 13);
      second.destroy();
      const left = [canvas.role, canvas.ariaLabel, canvas.tabIndex, box.childElementCount];
      return { code: loading.code, isRight, label, left };
    });
    expect(result).toEqual({
      code: 'aborted',
      isRight: true,
      label: 'Map of REGION',
      left: [null, null, -1, 1],
    });
  });
});

describe('a destroyed map', () => {
  it('lets go of its data while the page keeps it, and stays safe to ask', async () => {
    const result = await tab.run(async ({ open, failureOf }) => {
      await open({ view: { zoom: 2 } });
      window.data = new WeakRef(map.dataset);
      const heard = [];
      window.stopListening = map.on('frame', () => map.destroy());
      map.on('frame', () => heard.push('frame'));
      await map.set({ palette: 'Blues' });
      map.jumpTo({ zoom: 3 });
      await map.flyTo({ zoom: 4 });
      const { code } = await failureOf(map.save());
      return [heard, map.view.zoom, map.legend.title, map.areas(), map.pick(300, 200), code];
    });
    expect(result).toEqual([[], 2, 'POP', [], null, 'destroyed']);
    const session = await tab.page.createCDPSession();
    const isKept = async () => {
      await session.send('HeapProfiler.collectGarbage');
      return tab.page.evaluate('data.deref() !== undefined');
    };
    await expect.poll(isKept, { timeout: 10_000 }).toBe(false);
  });
});
