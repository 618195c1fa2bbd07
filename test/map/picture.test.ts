import { describe, expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

/** Runs in the page. Compares a lattice of pixels with what `pick` says is there. */
async function comparePicks({ picture, lattice }) {
  await map.idle();
  const shot = picture(map);
  const ratio = devicePixelRatio;
  const tally = { land: 0, wrong: 0, colors: new Set() };
  for (const [x, y] of lattice(shot, 5)) {
    const color = map.pick((x + 0.5) / ratio, (y + 0.5) / ratio)?.color ?? '';
    // The rasteriser rounds vertices to a sixteenth of a pixel.
    const around = [-0.1, 0.1].flatMap((dx) =>
      [-0.1, 0.1].map((dy) => map.pick((x + 0.5 + dx) / ratio, (y + 0.5 + dy) / ratio)),
    );
    if (around.some((area) => (area?.color ?? '') !== color)) continue;
    if (shot.at(x, y) !== color) tally.wrong++;
    if (color) tally.land++;
    if (color) tally.colors.add(color);
  }
  return {
    ...tally,
    colors: [...tally.colors].sort(),
    legend: map.legend.colors.toSorted(),
    size: [shot.width, shot.height],
  };
}

describe('the picture at rest', () => {
  it.each([1, 2.5, 40])('has at each pixel the legend colour that pick reports, at zoom %d', async (zoom) => {
    await tab.run(
      async ({ open }, zoom) => (await open({ borders: false, minScreenFraction: 0.002 })).jumpTo({ zoom }),
      zoom,
    );
    const { land, wrong, colors, legend } = await tab.run(comparePicks);
    expect(land).toBeGreaterThan(5000);
    expect(wrong).toBe(0);
    expect(legend).toEqual(expect.arrayContaining(colors));
  });

  it('is the ordinary choropleth when m is 0', async () => {
    const result = await tab.run(async ({ open, picture, lattice, holds, distanceToLine }) => {
      const breaks = [100, 400, 1600];
      const palette = ['#ff0000', '#00ff00', '#0000ff', '#ffff00'];
      await open(
        { minScreenFraction: 0, classification: { method: 'manual', breaks }, palette },
        { columns: 16, rows: 10 },
      );
      const shot = picture(map);
      const rings = source.features.map(({ geometry }) =>
        geometry.coordinates[0].map((point) => map.project(point)),
      );
      const tally = { compared: 0, wrong: 0, areas: map.areas().length };
      for (const [x, y] of lattice(shot, 7)) {
        const point = [x + 0.5, y + 0.5];
        const feature = rings.findIndex((ring) => holds([ring], point));
        if (feature < 0 || distanceToLine(point, rings[feature]) < 2) continue;
        const { POP } = source.features[feature].properties;
        tally.compared++;
        if (shot.at(x, y) !== palette[breaks.filter((limit) => POP >= limit).length]) tally.wrong++;
      }
      return tally;
    });
    expect(result).toMatchObject({ wrong: 0, areas: 160 });
    expect(result.compared).toBeGreaterThan(2000);
  });

  it('stays right and sharp at pixel ratio 2, and after a resize', async () => {
    await tab.page.setViewport({ width: 800, height: 600, deviceScaleFactor: 2 });
    await tab.run(async ({ open }) => void (await open({ borders: false })));
    expect(await tab.run(comparePicks)).toMatchObject({ wrong: 0, size: [1200, 800] });
    await tab.run(() => box.setAttribute('style', 'width:310px;height:470px'));
    const resized = await tab.run(comparePicks);
    expect(resized).toMatchObject({ wrong: 0, size: [620, 940] });
    expect(resized.land).toBeGreaterThan(5000);
  });

  it.each([
    ['no move', 0.003, []],
    ['a small step and back', 0, [1.01]],
    ['far flights', 0.003, [9, 0.5, 3]],
  ])('does not depend on the way that led to it: %s', async (_name, minScreenFraction, zooms) => {
    const differing = await tab.run(
      async ({ open, picture, differingBytes }, minScreenFraction, zooms) => {
        await open({ minScreenFraction });
        const first = picture(map);
        for (const zoom of zooms) await map.flyTo({ zoom }, { duration: 100 });
        map.fit();
        await map.idle();
        return differingBytes(first, picture(map));
      },
      minScreenFraction,
      zooms,
    );
    expect(differing).toBe(0);
  });

  it('draws borders between the drawn areas only, visibly on the palest and the darkest class', async () => {
    const results = await tab.run(async ({ open, picture, lattice, distanceToLine }) => {
      await open({ minScreenFraction: 0.03 });
      const results = [];
      for (const color of [map.legend.colors[0], map.legend.colors.at(-1)]) {
        await map.set({ palette: [color, color] });
        await map.idle();
        const shot = picture(map);
        const lines = map.areas().flatMap((area) => map.outline(area).map((ring) => [...ring, ring[0]]));
        const green = Number.parseInt(color.slice(3, 5), 16);
        const tally = { stray: 0, onLine: 0, contrast: 0 };
        for (const [x, y] of lattice(shot, 4)) {
          if (shot.bytes(x, y)[3] < 255) continue;
          const distance = Math.min(...lines.map((line) => distanceToLine([x + 0.5, y + 0.5], line)));
          if (distance > 1.5 && shot.at(x, y) !== color) tally.stray++;
          if (distance > 0.3) continue;
          tally.onLine++;
          tally.contrast += Math.abs(shot.bytes(x, y)[1] - green);
        }
        results.push({ stray: tally.stray, contrast: tally.contrast / tally.onLine });
      }
      return results;
    });
    for (const { stray, contrast } of results) {
      expect(stray).toBe(0);
      expect(contrast).toBeGreaterThan(20);
    }
  });

  it('shows a polygon that lies on top of another', async () => {
    const found = await tab.run(async ({ open, mapOf, box, picture }) => {
      await open({ source: mapOf([[box(2, 2, 3, 3)], [box(0, 0, 5, 5)]]), palette: ['#ff0000', '#0000ff'] });
      return [picture(map).at(300, 200), map.pick(300, 200).features];
    });
    expect(found).toEqual(['#ff0000', [0]]);
  });
});

describe('the picture in motion', () => {
  it('has no cracks at any zoom', async () => {
    const result = await tab.run(async ({ open, picture, nextFrame }) => {
      await open({ borders: false, minScreenFraction: 0.001 }, { columns: 70, rows: 50, wiggle: 20 });
      const tally = { frames: 0, clear: 0 };
      for (let step = 0; step < 60; step++) {
        map.jumpTo({ zoom: 1.6 * 1.19 ** (30 - Math.abs(30 - step)) });
        await nextFrame(map);
        const { data } = picture(map);
        for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) tally.clear++;
        tally.frames++;
      }
      return tally;
    });
    expect(result).toEqual({ frames: 60, clear: 0 });
  });

  it('puts a border within a pixel of its place at a zoom of ten million', async () => {
    const offsets = await tab.run(async ({ open, mapOf, ring, picture, nextFrame }) => {
      const [x, y] = [6_543_210.123, 5_432_109.876];
      const west = ring(x - 9e4, y - 9e4, x, y - 9e4, x, y, x, y + 9e4, x - 9e4, y + 9e4);
      const east = ring(x, y - 9e4, x + 9e4, y - 9e4, x + 9e4, y + 9e4, x, y + 9e4, x, y);
      await open({ source: mapOf([[west], [east]]), borders: false });
      const offsets = [];
      for (let step = 0; step < 12; step++) {
        map.jumpTo({ zoom: 1e7 * 1.05 ** step, center: [x + step * 3e-4, y] });
        await nextFrame(map);
        const shot = picture(map);
        const edge = [...Array(600).keys()].findIndex((column) => shot.at(column, 200) !== shot.at(0, 200));
        offsets.push(Math.abs(edge - map.project([x, y])[0]));
      }
      return offsets;
    });
    expect(Math.max(...offsets)).toBeLessThan(0.6);
  });

  it.each([
    ['a split', { minScreenFraction: 0.2 }, { minScreenFraction: 0 }],
    ['a merge', { minScreenFraction: 0 }, { minScreenFraction: 0.2 }],
    ['a new palette', { palette: ['#000000', '#ffffff'] }, { palette: ['#ffffff', '#000000'] }],
  ])('fades %s over 200 ms by the clock', async (_name, before, after) => {
    const levels = await tab.run(
      async ({ open, mapOf, box, picture, holdClock, nextFrame }, before, after) => {
        const source = mapOf([[box(0, 0, 1, 6)], [box(1, 0, 9, 6)]], (index) => ({ POP: 100 * index }));
        const classification = { method: 'manual', breaks: [25] };
        await open({ source, classification, palette: ['#000000', '#ffffff'], ...before });
        await map.idle();
        const clock = holdClock();
        const level = () => picture(map).bytes(40, 200)[0];
        const levels = [level()];
        clock.advance(1000);
        await map.set(after);
        for (const ms of [34, 50, 50, 51]) {
          clock.advance(ms);
          await nextFrame(map);
          levels.push(level());
        }
        return levels;
      },
      before,
      after,
    );
    const shares = levels.map((level) => Math.abs(level - levels[0]) / 255);
    expect(shares.map((share) => Math.round(20 * share) / 20)).toEqual([0, 0.25, 0.5, 0.75, 1]);
  });

  it('shows a jump in the very next frame, and draws nothing while nothing changes', async () => {
    const result = await tab.run(async ({ open, spy, nextFrame }) => {
      await open();
      map.jumpTo({ zoom: 3 });
      const { view } = await nextFrame(map);
      await map.idle();
      const draws = spy('drawElements');
      for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
      return [view.zoom, draws.length];
    });
    expect(result).toEqual([3, 0]);
  });
});
