import { describe, expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();
const open = (options = {}) => tab.run(async ({ open }, options) => void (await open(options)), options);
const placeAt = (pixel) => tab.run((_, pixel) => map.unproject(pixel), pixel);
const tooltip = () =>
  tab.page.$eval('.amalgamap-tooltip', (box) =>
    box.hidden ? null : [...box.childNodes].map((line) => line.textContent).join('\n'),
  );

/** Waits for the zoom to pass a test, and gives the pixel at which a place then rests. */
async function restingPixel(place, test) {
  await tab.page.waitForFunction(`((zoom) => ${test})(map.view.zoom)`);
  const pixel = await tab.run(async (_, place) => {
    await map.idle();
    return map.project(place);
  }, place);
  return pixel.map(Math.round);
}

describe('the camera', () => {
  it('fits the whole map at zoom 1, and is twice as close at 2', async () => {
    const { corners, closer, view } = await tab.run(async ({ open, mapOf, box }) => {
      await open({ source: mapOf([[box(1000, 1000, 1600, 1100)]]) });
      const project = () => [map.project([1000, 1100]), map.project([1600, 1000])].flat().map(Math.round);
      const corners = project();
      map.jumpTo({ zoom: 2, center: [1000.1, 1100] });
      return { corners, closer: project(), view: map.view };
    });
    expect(corners).toEqual([6, 151, 594, 249]);
    expect(closer).toEqual([300, 200, 1476, 396]);
    expect(view).toEqual({ zoom: 2, center: [1000.1, 1100] });
  });

  it('flies through views between, and gives way to a jump', async () => {
    const result = await tab.run(async ({ open, holdClock, nextFrame }) => {
      await open();
      const clock = holdClock();
      const zooms = [];
      map.on('view', ({ zoom }) => zooms.push(zoom));
      const flight = map.flyTo({ zoom: 8, center: [10.1, 45.1] }, { duration: 400 });
      for (let step = 0; step < 4; step++) {
        clock.advance(100);
        await nextFrame(map);
      }
      await flight;
      const arrived = map.view;
      const interrupted = map.flyTo({ zoom: 1 });
      map.jumpTo({ zoom: 3 });
      await interrupted;
      return { zooms, arrived, last: map.view.zoom };
    });
    expect(new Set(result.zooms).size).toBe(4);
    expect(result.zooms).toEqual(result.zooms.toSorted((a, b) => a - b));
    expect(result).toMatchObject({ arrived: { zoom: 8, center: [10.1, 45.1] }, last: 3 });
  });

  it('refuses a view that is no view', async () => {
    const codes = await tab.run(async ({ open, failureOf }) => {
      await open();
      const views = [{ zoom: 0 }, { zoom: Number.NaN }, { center: [1] }, null];
      return Promise.all(views.map(async (view) => (await failureOf(map.flyTo(view))).code));
    });
    expect(codes).toEqual(Array(4).fill('bad-option'));
  });

  it('lists just the areas on screen, none smaller than m', async () => {
    const { listed, picked, least } = await tab.run(async ({ open }) => {
      await open({ minScreenFraction: 0.02, view: { zoom: 2.2 } });
      const picked = new Set();
      for (let x = 0; x <= 600; x += 2) for (const y of [0, 400]) picked.add(map.pick(x, y).id);
      for (let y = 0; y <= 400; y += 2) for (let x = 0; x <= 600; x += 20) picked.add(map.pick(x, y).id);
      const areas = map.areas();
      return {
        listed: areas.map(({ id }) => id).sort(),
        picked: [...picked].sort(),
        least: Math.min(...areas.map(({ pixels }) => pixels)),
      };
    });
    expect(listed).toEqual(picked);
    expect(least).toBeGreaterThanOrEqual(0.02 * 600 * 400);
  });
});

describe('gestures', () => {
  it('zoom about the pointer with the wheel', async () => {
    await open();
    const place = await placeAt([200, 150]);
    await tab.page.mouse.move(200, 150);
    await tab.page.mouse.wheel({ deltaY: -300 });
    expect(await restingPixel(place, 'zoom > 1.3')).toEqual([200, 150]);
  });

  it('pan with a drag, which is no click, and from where a jump left the map', async () => {
    await open();
    await tab.run(() => {
      map.jumpTo({ zoom: 4 });
      map.on('click', () => Object.assign(window, { wasClicked: true }));
    });
    const place = await placeAt([200, 150]);
    await tab.page.mouse.move(200, 150);
    await tab.page.mouse.down();
    await tab.page.mouse.move(320, 190, { steps: 4 });
    await tab.page.mouse.up();
    expect(await restingPixel(place, 'zoom === 4')).toEqual([320, 190]);
    expect(await tab.page.evaluate('window.wasClicked')).toBeUndefined();
  });

  it('zoom in with a double click', async () => {
    await open();
    const place = await placeAt([400, 100]);
    await tab.page.mouse.click(400, 100, { count: 2 });
    expect(await restingPixel(place, 'zoom === 2')).toEqual([400, 100]);
  });

  it('zoom with a pinch', async () => {
    await tab.page.setViewport({ width: 800, height: 600, hasTouch: true });
    await tab.page.waitForFunction('window.kit');
    await open();
    const place = await placeAt([250, 200]);
    const fingers = [
      await tab.page.touchscreen.touchStart(250, 200),
      await tab.page.touchscreen.touchStart(350, 200),
    ];
    await fingers[0].move(150, 200);
    await fingers[1].move(450, 200);
    for (const finger of fingers) await finger.end();
    expect(await restingPixel(place, 'zoom > 2.99')).toEqual([150, 200]);
  });

  it('move, zoom, fit and choose with the keyboard', async () => {
    await open();
    const place = await placeAt([300, 200]);
    await tab.page.keyboard.press('Tab');
    for (const key of ['+', '+', 'ArrowRight', 'ArrowUp']) await tab.page.keyboard.press(key);
    expect(await restingPixel(place, 'zoom === 4')).toEqual([200, 300]);
    const name = await tab.run(() => map.labelOf(map.pick(300, 200).features[0]));
    expect(await tooltip()).toContain(name);
    await tab.run(() => void map.on('click', ({ area }) => (window.chosen = map.labelOf(area.features[0]))));
    await tab.page.keyboard.press('Enter');
    expect(await tab.page.evaluate('chosen')).toBe(name);
    await tab.page.keyboard.press('0');
    expect(await restingPixel(place, 'zoom === 1')).toEqual([300, 200]);
  });

  it('do nothing on a map that is not interactive', async () => {
    await open({ interactive: false });
    await tab.page.mouse.click(400, 100, { count: 2 });
    await tab.page.mouse.wheel({ deltaY: -300 });
    await tab.page.keyboard.press('+');
    expect(await tab.run(async () => (await map.idle()) ?? map.view.zoom)).toBe(1);
  });
});

describe('the tooltip', () => {
  const markup = '<img src=x onerror=alert(1)>';
  const openPair = (minScreenFraction) =>
    tab.run(
      async ({ open, mapOf, box }, minScreenFraction, markup) => {
        const rows = [
          { NAME: markup, POP: 10 },
          { NAME: 'East', POP: 30 },
        ];
        const source = mapOf([[box(0, 0, 3, 4)], [box(3, 0, 6, 4)]], (index) => rows[index]);
        await open({ source, minScreenFraction, legend: { title: markup } });
        window.heard = [];
        map.on('hover', ({ area }) => heard.push(area?.features ?? null));
      },
      minScreenFraction,
      markup,
    );

  it("gives a source area's name and value, as text", async () => {
    await openPair(0);
    await tab.page.mouse.move(100, 100);
    expect(await tooltip()).toBe(`${markup}\n${markup}: 10`);
    expect(await tab.page.$('img')).toBeNull();
    for (const x of [120, 500, 700]) await tab.page.mouse.move(x, 100);
    expect(await tooltip()).toBeNull();
    expect(await tab.page.evaluate('heard')).toEqual([[0], [1], null]);
  });

  it('tells how many areas are merged, their value and the range that it hides', async () => {
    await openPair(1);
    await tab.page.mouse.move(100, 100);
    expect(await tooltip()).toMatch(/^.* and .*\n.*: 20\nMean of 2 areas\nThey range from 10 to 30$/);
  });

  it('follows a change under a pointer that stays still', async () => {
    await openPair(1);
    await tab.page.mouse.move(500, 100);
    await tab.run(async () => {
      await map.set({ minScreenFraction: 0, tooltip: ({ value }) => `It is ${value}` });
      await map.idle();
    });
    expect(await tooltip()).toBe('It is 30');
  });
});
