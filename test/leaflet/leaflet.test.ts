import { expect, it } from 'vitest';
import { baseMapPage, checkPointer, checkStreaming, REGISTERED } from '../base-map/support.js';

const tab = baseMapPage(2);

/** Runs in the page, and leaves a map with the quarters on it. */
async function open({ openLeaflet, leafletLayer, quartered, picture, registration }) {
  window.map = openLeaflet({ zoomSnap: 0 });
  window.layer = (await leafletLayer({ ...quartered, attribution: 'Generated' })).addTo(map);
  window.check = async (isProjected) => {
    await layer.idle();
    const canvas = document.querySelector('canvas');
    const [at, { left, top, width }] = [picture(canvas), canvas.getBoundingClientRect()];
    const colorAt = (x, y) => at(((x - left) * canvas.width) / width, ((y - top) * canvas.width) / width);
    return registration(colorAt, (pixel) => map.containerPointToLatLng(pixel), isProjected);
  };
  await layer.idle();
}

it('lies within 1 px at zooms 3 to 18, after a pan, in a copy of the world, and for a projected data set', async () => {
  await tab.run(open);
  const results = await tab.run(async ({ CORNER, projected, load }) => {
    const results = [];
    for (const [zoom, turns] of [
      [3, 0],
      [9.5, -1],
      [18, 0],
    ]) {
      map.setView([CORNER[1], CORNER[0] + 360 * turns], zoom, { animate: false });
      map.panBy([13, -9], { duration: 0.05 });
      results.push(await check());
    }
    await layer.set({ source: await load(projected) });
    return [[...results, await check(true)], document.querySelector('canvas').width];
  });
  expect(results).toEqual([Array(4).fill(REGISTERED), 640]);
});

it("keeps to one of Leaflet's own overlays all through a zoom's animation", async () => {
  await tab.run(open);
  const { gaps, widths, after } = await tab.run(async ({ L, frame }) => {
    const [gaps, widths, after] = [[], [], []];
    for (const zoom of [7, 5.5]) {
      const bounds = [
        [0, 0],
        [320, 200],
      ].map((pixel) => map.containerPointToLatLng(pixel));
      const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
      const overlay = L.svgOverlay(svg, bounds).addTo(map);
      await frame();
      // The transitions are stepped by hand, whatever the machine's speed.
      const stepThrough = () => {
        for (const time of [0, 20, 60, 150]) {
          for (const animation of document.getAnimations()) animation.currentTime = time;
          const [ours, theirs] = [document.querySelector('canvas'), svg].map((one) =>
            one.getBoundingClientRect(),
          );
          gaps.push(...['left', 'top', 'right', 'bottom'].map((side) => Math.abs(ours[side] - theirs[side])));
          widths.push(Math.round(ours.width));
        }
      };
      map.once('zoomanim', () => queueMicrotask(stepThrough));
      map.setZoomAround(L.point(170, 90), zoom);
      after.push(await check());
      overlay.remove();
    }
    return { gaps, widths, after };
  });
  expect(new Set(widths).size).toBe(7);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(1);
  expect(after).toEqual([REGISTERED, REGISTERED]);
});

it("answers the pointer, goes in Leaflet's layer control, and survives removal and a lost context", async () => {
  await tab.run(open);
  await checkPointer(tab);
  const seen = await tab.run(async ({ L, count, picture }) => {
    const seen = {
      credit: map.attributionControl.getContainer().textContent.includes('Generated'),
      frames: 0,
    };
    const onFrame = () => seen.frames++;
    layer.on('frame', onFrame);
    layer.off('frame', onFrame).once('frame', onFrame);
    L.control.layers({}, { Areas: layer }, { collapsed: false }).addTo(map);
    document.querySelector('input').click();
    seen.removed = [map.hasLayer(layer), layer.areas(), count('[class*=amalgamap]')];
    document.querySelector('input').click();
    seen.added = [await check(), count('.amalgamap-legend')];

    const canvas = document.querySelector('canvas');
    const next = (name) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
    const extension = canvas.getContext('webgl').getExtension('WEBGL_lose_context');
    await Promise.all([next('webglcontextlost'), extension.loseContext()]);
    await Promise.all([next('webglcontextrestored'), extension.restoreContext()]);
    seen.restored = await check();
    await layer.set({ opacity: 0, borders: true });
    await layer.idle();
    const at = picture(canvas);
    seen.unseen = [...new Set(Array.from({ length: 640 }, (_, x) => at(x, 150)))];
    layer.destroy();
    seen.destroyed = [map.hasLayer(layer), count('[class*=amalgamap]')];
    return seen;
  });
  expect(seen).toEqual({
    ...{ credit: true, frames: 1, removed: [false, [], 0], added: [REGISTERED, 1], restored: REGISTERED },
    ...{ unseen: ['#ffffff'], destroyed: [false, 0] },
  });
});

it('says so if the base map is not in Web Mercator, or the map has no place on Earth', async () => {
  const codes = await tab.run(async ({ L, openLeaflet, leafletLayer, quartered, load, codeOf }) => {
    window.map = openLeaflet({ crs: L.CRS.EPSG4326 });
    window.layer = await leafletLayer(quartered);
    const refusal = new Promise((resolve) => layer.on('error', ({ code }) => resolve(code)));
    layer.addTo(map);
    const source = await load(quartered.source, { projection: 'none' });
    return [await refusal, await codeOf(leafletLayer({ source })), await codeOf(layer.set({ source }))];
  });
  expect(codes).toEqual(['unsupported-base-map', 'not-in-mercator', 'not-in-mercator']);
});

it("opacity is also an option of createMap, and the legend's samples take it", async () => {
  const seen = await tab.run(async ({ createMap, quartered, picture, codeOf }) => {
    const box = document.body.appendChild(document.createElement('div'));
    window.layer = await createMap(box, { ...quartered, opacity: 0.6, background: '#000000' });
    const [x, y] = layer.project([-5, 50]).map((at) => at * devicePixelRatio);
    const { opacity } = getComputedStyle(document.querySelector('.amalgamap-swatch'));
    return [picture(layer.canvas)(x, y), opacity, await codeOf(layer.set({ opacity: 2 }))];
  });
  expect(seen).toEqual([expect.stringMatching(/^#9[89a]0000$/), '0.6', 'bad-option']);
});

it('shows a streamed map as it does the whole one', async () => {
  await tab.run(open);
  await checkStreaming(
    tab,
    (_, center, zoom) => void map.setView(center.toReversed(), zoom + 1, { animate: false }),
  );
});

it("takes a live column, a locale, and a colour from its map's variable", async () => {
  await tab.run(open);
  const seen = await tab.run(async () => {
    map.getContainer().style.setProperty('--high', 'rgb(10 20 30)');
    await layer.setColumn('live', [0, 0, 0, 2000]);
    const classification = { breaks: [1500] };
    await layer.set({ value: 'live', classification, palette: ['white', 'var(--high)'], locale: 'de' });
    return [layer.pick(200, 80).color, layer.legend.labels];
  });
  expect(seen).toEqual(['#0a141e', ['< 1.500', '≥ 1.500']]);
});

it('draws more layers than a page can have contexts', async () => {
  await tab.run(open);
  const colors = await tab.run(async ({ leafletLayer, quartered, picture }) => {
    const options = { ...quartered, source: layer.hierarchy, legend: false };
    const layers = await Promise.all(Array.from({ length: 19 }, () => leafletLayer(options)));
    await Promise.all(layers.map((one) => one.addTo(map).idle()));
    const colors = Array.from(document.querySelectorAll('canvas'), (canvas) => picture(canvas)(400, 160));
    for (const one of layers) one.destroy();
    return colors;
  });
  expect(colors).toEqual(Array(20).fill('#ffff00'));
});
