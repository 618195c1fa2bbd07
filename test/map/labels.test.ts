import { expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

it('writes names as text within their boxes, in the first frame and in toBlob, and takes them away', async () => {
  const NAMES = ['<b>Sète</b>', 'القاهرة (1)', '横浜市', 'Đà Nẵng'];
  const found = await tab.run(async ({ open, mapOf, box, picture, differingBytes }, names) => {
    const areas = names.map((_, at) => [box(at % 2, at >> 1, 1 + (at % 2), 1 + (at >> 1))]);
    const map = await open({
      source: mapOf(areas, (at) => ({ NAME: names[at], POP: at })),
      labels: true,
      legend: false,
    });
    const labels = map.labels();
    const texts = [...document.querySelectorAll('[part=labels] text')].map((text) => {
      const { x, y, width, height } = text.getBoundingClientRect();
      return { text: text.textContent, middle: [x + width / 2, y + height / 2], width };
    });
    const exported = picture({ canvas: await createImageBitmap(await map.toBlob()) });
    const plain = picture(map);
    const inked = labels.map(() => 0);
    let stray = 0;
    for (let y = 0; y < plain.height; y++) {
      for (let x = 0; x < plain.width; x++) {
        if (exported.at(x, y) === plain.at(x, y) || plain.bytes(x, y)[3] < 200) continue;
        const at = labels.findIndex(
          (l) => x > l.x - 2 && x < l.x + l.width + 1 && y > l.y - 2 && y < l.y + l.height + 1,
        );
        if (at < 0) stray++;
        else inked[at]++;
      }
    }
    await map.set({ labels: false });
    const left = [
      map.labels(),
      document.querySelectorAll('[part=labels]').length,
      differingBytes(plain, picture(map)),
    ];
    return { labels, texts, inked, stray, left };
  }, NAMES);
  expect(found.labels.map(({ text }) => text).sort()).toEqual(NAMES.toSorted());
  for (const [at, { text, x, y, width, height }] of found.labels.entries()) {
    const shown = found.texts[at];
    expect(shown.text).toBe(text);
    expect(Math.hypot(shown.middle[0] - x - width / 2, shown.middle[1] - y - height / 2)).toBeLessThan(2.5);
    expect(Math.abs(width - shown.width - 3)).toBeLessThan(4);
    // A bare machine has no fonts for the other scripts.
    if (/[a-z]/.test(text)) expect(found.inked[at]).toBeGreaterThan(50);
  }
  expect(found.stray).toBe(0);
  expect(found.left).toEqual([[], 0, 0]);
});

it('fades labels in a move, keeps them off the legend, and has ended the fades when it is idle', async () => {
  const found = await tab.run(async ({ open, jitteredGrid, nextFrame }) => {
    const source = jitteredGrid({ columns: 30, rows: 20 });
    for (const [at, { properties }] of source.features.entries()) properties.NAME = `Town ${at}`;
    const map = await open({ source, labels: true });
    map.jumpTo({ zoom: 3 });
    await nextFrame(map);
    const fades = document.getAnimations().length;
    await map.idle();
    const legend = document.querySelector('[part=legend]').getBoundingClientRect();
    const labels = map.labels();
    return {
      fades,
      count: labels.length,
      written: document.querySelectorAll('[part=labels] text').length,
      running: document.getAnimations().length,
      covered: labels.filter(
        ({ x, y, height }) => x < legend.right && y + height > legend.top && y < legend.bottom,
      ),
    };
  });
  expect(Math.min(found.fades, found.count)).toBeGreaterThan(5);
  expect(found).toMatchObject({ written: found.count, running: 0, covered: [] });
});

it('zooms by its buttons within the limits, has a true scale bar, and keeps land from under the legend', async () => {
  const covered = await tab.run(async ({ open }) => {
    box.style.width = '390px';
    const map = await open({ controls: true, padding: 'auto', minZoom: 1, maxZoom: 3, locale: 'en' });
    await map.idle();
    const { left, top, right, bottom } = document.querySelector('[part=legend]').getBoundingClientRect();
    return [left, right].flatMap((x) => [top, bottom].filter((y) => map.pick(x, y)));
  });
  expect(covered).toEqual([]);
  const zoomAfter = async (name, clicks) => {
    for (let i = 0; i < clicks; i++) await tab.page.click(`[aria-label="${name}"]`);
    return tab.run(() => map.idle().then(() => map.view.zoom));
  };
  expect([
    await zoomAfter('Zoom in', 1),
    await zoomAfter('Zoom out', 2),
    await zoomAfter('Zoom in', 2),
  ]).toEqual([2, 1, 3]);
  const { text, km, isSpent } = await tab.run(() => {
    const { width } = document.querySelector('[part=scale-bar]').getBoundingClientRect();
    const [x, y] = map.project(map.view.center);
    const [west, east] = [x - width / 2, x + width / 2].map((end) => map.unproject([end, y]));
    return {
      text: document.querySelector('[part=scale]').textContent,
      km: (east[0] - west[0]) * 111.5 * Math.cos((west[1] * Math.PI) / 180),
      isSpent: document.querySelector('[part=zoom-in]').ariaDisabled,
    };
  });
  expect([text, isSpent]).toEqual([`${Math.round(km)} km`, 'true']);
  expect(km / Math.round(km)).toBeCloseTo(1, 2);
});
