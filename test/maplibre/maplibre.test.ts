import { expect, it } from 'vitest';
import { baseMapPage, checkPointer, checkStreaming, REGISTERED } from '../base-map/support.js';

const tab = baseMapPage();

/** Runs in the page, and leaves a map with the quarters on it. */
async function open({ openMapLibre, maplibreLayer, quartered, picture, registration }, options = {}) {
  window.map = await openMapLibre(options);
  window.layer = await maplibreLayer({ id: 'areas', ...quartered });
  map.addLayer(layer, 'dot');
  window.check = async (isProjected) => {
    await layer.idle();
    const [at, ratio] = [picture(map.getCanvas()), map.getPixelRatio()];
    const colorAt = (x, y) => at(x * ratio, y * ratio);
    return registration(colorAt, (pixel) => map.unproject(pixel), isProjected);
  };
  await layer.idle();
}

it('lies within 1 px at zooms 3 to 18, turned, tilted, at another pixel ratio and in a copy of the world', async () => {
  await tab.run(open);
  const results = await tab.run(async ({ CORNER, projected, load, amalgamate }) => {
    const results = [];
    for (const [zoom, bearing, pitch, turns = 0] of [
      [3, 0, 0],
      [3, 130, 60],
      [10.4, -35, 0],
      [18, 0, 0],
      [18, 70, 60, 1],
    ]) {
      map.jumpTo({ center: [CORNER[0] + 360 * turns + 7 / 2 ** zoom, CORNER[1]], zoom, bearing, pitch });
      results.push(await check());
    }
    map.setPixelRatio(1.5);
    map.jumpTo({ center: CORNER });
    results.push(await check());
    await layer.set({ source: projected });
    results.push(await check(true));
    // Loaded as it is, on its grid. The change that follows must wait its turn.
    const source = amalgamate(await load(projected), { value: 'RANK' });
    await Promise.all([layer.set({ source, value: 'NAME' }), layer.set({ value: undefined })]);
    results.push(await check(true));
    return [results, layer.legend.title];
  });
  expect(results).toEqual([Array(8).fill(REGISTERED), 'RANK']);
});

it('lies under later layers, takes opacity, answers the pointer, and comes to rest', async () => {
  await tab.run(open);
  await checkPointer(tab);
  const seen = await tab.run(async ({ picture, count, frame }) => {
    await map.getSource('spot').setData({ type: 'Point', coordinates: map.unproject([120, 60]).toArray() });
    await Promise.all([layer.set({ opacity: 0.6 }), map.once('idle')]);
    await layer.idle();
    const at = picture(map.getCanvas());
    let frames = 0;
    await frame();
    map.on('render', () => frames++);
    for (let i = 0; i < 5; i++) await frame();
    const error = map.getCanvas().getContext('webgl2').getError();
    return { dot: at(120, 60), red: at(100, 150), rows: count('.amalgamap-legend-row'), frames, error };
  });
  expect(seen).toEqual({
    dot: '#000000',
    red: expect.stringMatching(/^#ff6[5-7]6[5-7]$/),
    rows: 4,
    frames: 0,
    error: 0,
  });
});

it('merges and splits with the zoom, and is drawn in each copy of the world', async () => {
  await tab.run(open, { minZoom: -2 });
  const { counts, copies } = await tab.run(async ({ jitteredGrid, picture }) => {
    map.jumpTo({ center: [180, 0], zoom: -1 });
    await layer.set({ source: jitteredGrid({ columns: 30, cellSize: 2, origin: [-30, -30] }), value: 'POP' });
    await layer.set({ minScreenFraction: 0.002 });
    await layer.idle();
    const at = picture(map.getCanvas());
    const copies = [20, 340].map((lon) => {
      const { x, y } = map.project([lon, 20]);
      return [Math.round(x), at(x, y), layer.pick(x, y)?.color];
    });
    const counts = [layer.areas().length];
    map.easeTo({ center: [0, 0], zoom: 1, duration: 100 });
    await layer.idle();
    return { copies, counts: [...counts, layer.areas().length] };
  });
  expect(copies).toEqual([46, 274].map((x) => [x, '#ffff00', '#ffff00']));
  expect(counts[1]).toBeGreaterThan(4 * counts[0]);
});

it('survives new styles, removal and a lost context, and says that it cannot lie on a globe', async () => {
  await tab.run(open);
  const seen = await tab.run(async ({ styleOf, count, frame, codeOf }) => {
    const seen = { codes: [] };
    layer.on('error', ({ code }) => seen.codes.push(code));
    const after = async (action) => {
      const loading = map.once('style.load');
      await action();
      await loading;
      await frame();
      return [map.getLayersOrder().slice(1).join(), await check(), count('.amalgamap-legend')];
    };
    seen.diffed = await after(() => map.setStyle(styleOf('other')));
    seen.replaced = await after(() => map.setStyle(styleOf(), { diff: false }));
    seen.restored = await after(async () => {
      const extension = map.getCanvas().getContext('webgl2').getExtension('WEBGL_lose_context');
      const losing = map.once('webglcontextlost');
      extension.loseContext();
      await losing;
      await layer.set({ opacity: 1 });
      await new Promise((resolve) => setTimeout(resolve));
      extension.restoreContext();
    });

    map.removeLayer('areas');
    await layer.set({ opacity: undefined });
    seen.removed = [layer.areas(), count('[class*=amalgamap]')];
    map.addLayer(layer);
    seen.added = await check();

    map.setProjection({ type: 'globe' });
    await map.once('idle');
    seen.onGlobe = [(await check()).colors, count('.amalgamap-legend')];
    map.jumpTo({ zoom: 14 });
    seen.nearGlobe = await check();
    await codeOf(layer.set({ projection: 'fitted' }));
    layer.destroy();
    seen.destroyed = [map.getLayersOrder(), count('[class*=amalgamap]'), await codeOf(layer.set({}))];
    return seen;
  });
  const inPlace = ['areas,dot', REGISTERED, 1];
  expect(seen).toEqual({
    ...{ diffed: inPlace, replaced: inPlace, restored: inPlace },
    ...{ removed: [[], 0], added: REGISTERED, onGlobe: [0, 0], nearGlobe: REGISTERED },
    codes: ['unsupported-base-map', 'bad-option'],
    destroyed: [['ground', 'dot'], 0, 'destroyed'],
  });
});

it('shows a streamed map as it does the whole one', async () => {
  await tab.run(open);
  await checkStreaming(tab, (_, center, zoom) => void map.jumpTo({ center, zoom, bearing: 20 }));
});

it('draws a live column', async () => {
  await tab.run(open);
  const seen = await tab.run(async ({ picture }) => {
    const colors = [];
    for (const last of [0, 2]) {
      await layer.setColumn('RANK', [3, 3, 3, last]);
      await layer.idle();
      colors.push(picture(map.getCanvas())(200, 80));
    }
    return colors;
  });
  expect(seen).toEqual(['#ff0000', '#0000ff']);
});
