import { describe, expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

describe('createMap', () => {
  it('loads in a worker, reports progress up to 1, and ends the worker', async () => {
    const { stages, fractions } = await tab.run(async ({ open }) => {
      const reports = [];
      await open({ onProgress: (progress) => reports.push(progress) });
      return {
        stages: [...new Set(reports.map(({ stage }) => stage))],
        fractions: reports.map(({ fraction }) => fraction),
      };
    });
    expect(stages).toEqual(['download', 'read', 'topology', 'project', 'merge']);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    await expect.poll(() => tab.page.workers().length, { timeout: 30_000 }).toBe(0);
  });

  it('can be cancelled, and then leaves nothing behind', async () => {
    const result = await tab.run(async ({ open, failureOf }) => {
      const controller = new AbortController();
      const failure = await failureOf(
        open({ signal: controller.signal, onProgress: () => controller.abort() }),
      );
      return [failure.code, box.childElementCount];
    });
    expect(result).toEqual(['aborted', 0]);
  });

  it('draws on a bare canvas, which keeps its size at pixel ratio 2', async () => {
    await tab.page.setViewport({ width: 800, height: 600, deviceScaleFactor: 2 });
    const result = await tab.run(async ({ createMap, jitteredGrid, picture }) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 300, height: 180 });
      document.body.append(canvas);
      const map = await createMap(canvas, { source: jitteredGrid(), value: 'POP', borders: false });
      await map.idle();
      const [own, legend] = [canvas, document.querySelector('.amalgamap-legend')].map((node) =>
        node.getBoundingClientRect(),
      );
      const sizes = [canvas.clientWidth, canvas.clientHeight, canvas.width, canvas.height];
      return {
        sizes,
        isRight: picture(map).at(300, 180) === map.pick(150.25, 90.25).color,
        gap: own.bottom - legend.bottom,
      };
    });
    expect(result).toEqual({ sizes: [300, 180, 600, 360], isRight: true, gap: 10 });
  });

  it('gives a height to a container that has none', async () => {
    const size = await tab.run(async ({ open }) => {
      box.style.height = '';
      return [(await open()).canvas.width, map.canvas.height];
    });
    expect(size).toEqual([600, 375]);
  });

  it("takes a projection function, and a d3 projection's y that runs down", async () => {
    const result = await tab.run(async ({ open }) => {
      await open({ projection: ([x, y]) => [3 * x, -y] });
      const [origin, east, north] = [
        [10, 45],
        [10.1, 45],
        [10, 45.1],
      ].map((point) => map.project(point));
      return { ratio: (east[0] - origin[0]) / (origin[1] - north[1]), back: map.unproject(east) };
    });
    expect(result.ratio).toBeCloseTo(3);
    expect(result.back.map((number) => number.toFixed(6))).toEqual(['10.100000', '45.000000']);
  });
});

describe('map.set', () => {
  it.each([
    [{ source: { type: 'Point', coordinates: [0, 0] } }, /polygon/i],
    [{ source: '/no/such/map.zip', palette: 'Blues' }, /map\.zip/],
    [{ value: 'NOPE' }, /"NOPE"/],
    [{ palette: 'Plaid' }, /Plaid/],
    [{ classification: { method: 'best' } }, /best/],
    [{ minScreenFraction: 2 }, /minScreenFraction/],
    [{ weights: { area: -1 } }, /area/],
    [{ per: 'area' }, /"per" must be given inside "value"/],
    [{ borders: 'red' }, /borders/],
    [{ highlight: [1, 2] }, /highlight/],
  ])('refuses %j by name, and the map stays as it was', async (change, cause) => {
    const result = await tab.run(async ({ open, picture, differingBytes, failureOf }, change) => {
      await open();
      const before = picture(map);
      const heard = [];
      map.on('error', ({ message }) => heard.push(message));
      const failure = await failureOf(map.set(change));
      await map.set({ tooltip: false });
      await map.idle();
      return { failure, heard, differing: differingBytes(before, picture(map)) };
    }, change);
    expect(result.failure).toMatchObject({ name: 'AmalgamapError', message: expect.stringMatching(cause) });
    expect(result).toMatchObject({ heard: [result.failure.message], differing: 0 });
  });

  it('lets the last of rapid changes win, and a bad one spoil no other', async () => {
    const result = await tab.run(async ({ open, jitteredGrid, failureOf }) => {
      await open();
      const changes = [map.set({ source: jitteredGrid({ columns: 90 }), palette: ['#000000', '#0000ff'] })];
      await new Promise((resolve) => setTimeout(resolve));
      changes.push(map.set({ source: jitteredGrid({ columns: 3 }) }), map.set({ value: 'NOPE' }));
      for (const classes of [7, 4, 2]) changes.push(map.set({ classification: { classes } }));
      const failures = await Promise.all(changes.map(failureOf));
      return {
        codes: failures.map((failure) => failure?.code ?? null),
        count: map.dataset.featureCount,
        colors: map.legend.colors,
      };
    });
    expect(result).toEqual({
      codes: [null, null, 'unknown-field', null, null, null],
      count: 9,
      colors: ['#000000', '#0000ff'],
    });
  });

  it('keeps the areas for a new value, and merges anew for new weights or on request', async () => {
    const [first, revalued, rebuilt, reweighted, walled] = await tab.run(async ({ open }) => {
      await open({ minScreenFraction: 0.3 });
      const steps = [];
      const note = () =>
        steps.push(
          map.hierarchy
            .cut(0.02)
            .map(({ features }) => features.join())
            .join(' '),
        );
      note();
      for (const step of [
        () => map.set({ value: 'REGION' }),
        () => map.rebuild(),
        () => map.set({ weights: { boundary: 0 } }),
      ]) {
        await step();
        note();
      }
      await map.set({ within: 'REGION' });
      return [...steps, map.areas().length];
    });
    expect(revalued).toBe(first);
    expect(new Set([first, rebuilt, reweighted]).size).toBe(3);
    expect(walled).toBe(4);
  });

  it('fades the last picture out over a new tree, and is idle once it has gone', async () => {
    const result = await tab.run(async ({ open, picture, differingBytes }) => {
      await open({ minScreenFraction: 0.01, fadeDuration: 1500 });
      const before = picture(map);
      await map.set({ within: 'REGION' });
      const [, still] = box.querySelectorAll('canvas');
      const differing = [picture({ canvas: still }), picture(map)].map((one) => differingBytes(before, one));
      const animations = still.getAnimations().length;
      await map.idle();
      return [differing[0], differing[1] > 0, animations, still.isConnected];
    });
    expect(result).toEqual([0, true, 1, false]);
  });

  it('lets a later move overrule its view, and a flight of no duration resolve once it shows', async () => {
    const zooms = await tab.run(async ({ open }) => {
      await open();
      const shown = [];
      map.on('view', ({ zoom }) => shown.push(zoom));
      map.set({ view: { zoom: 7 } });
      map.jumpTo({ zoom: 2 });
      await map.idle();
      await map.set({ view: { zoom: 3 } });
      await map.flyTo({ zoom: 4 }, { duration: 0 });
      return [...shown];
    });
    expect(zooms).toEqual([2, 3, 4]);
  });

  it("warns once of resiliency's alpha under another method, and refuses an unknown event", async () => {
    const result = await tab.run(async ({ open, failureOf }) => {
      const counts = [];
      let count = 0;
      console.warn = () => count++;
      await open({ alpha: 'resiliency', classification: { method: 'resiliency' } });
      for (const classes of [3, 4]) {
        counts.push(count);
        await map.set({ classification: { classes } });
      }
      return [...counts, count, (await failureOf((async () => map.on('load', () => {}))())).code];
    });
    expect(result).toEqual([0, 1, 1, 'bad-option']);
  });

  it('joins another table without fetching the geometry again or moving the view', async () => {
    const result = await tab.run(async ({ open, jitteredGrid }) => {
      const url = URL.createObjectURL(new Blob([JSON.stringify(jitteredGrid({ columns: 2 }))]));
      await open({ source: url, view: { zoom: 1.2 }, minScreenFraction: 0 });
      URL.revokeObjectURL(url);
      const values = () =>
        map
          .areas()
          .sort((a, b) => a.id - b.id)
          .map(({ value }) => value);
      await map.set({ join: { source: 'NAME;RATE\nArea 0;1,5\narea 3;2,5\n', on: 'NAME' }, value: 'RATE' });
      const first = values();
      await map.set({ join: { source: [{ NAME: 'Area 1', RATE: 9 }], on: 'NAME' } });
      return { first, second: values(), zoom: map.view.zoom, matched: map.dataset.joinReport.matched };
    });
    expect(result).toEqual({
      first: [1.5, null, null, 2.5],
      second: [null, 9, null, null],
      zoom: 1.2,
      matched: 1,
    });
  });

  it('sees a change to an object that was given before', async () => {
    const count = await tab.run(async ({ open }) => {
      const classification = { classes: 3 };
      await open({ classification });
      classification.classes = 4;
      await map.set({ classification });
      return map.legend.colors.length;
    });
    expect(count).toBe(4);
  });
});

describe('a map', () => {
  it("shares another's hierarchy without starting a worker", async () => {
    const result = await tab.run(async ({ open, createMap, picture, differingBytes }) => {
      await open({ minScreenFraction: 0.004, weights: { value: 3 } });
      window.Worker = undefined;
      const twin = await createMap(document.body.appendChild(box.cloneNode()), {
        source: map.hierarchy,
        minScreenFraction: 0.004,
      });
      return [twin.dataset === map.dataset, differingBytes(picture(map), picture(twin))];
    });
    expect(result).toEqual([true, 0]);
  });

  it('brings back the same picture after its context was lost', async () => {
    const differing = await tab.run(async ({ open, picture, differingBytes }) => {
      await open({ view: { zoom: 2 } });
      const before = picture(map);
      const loser = map.canvas.getContext('webgl').getExtension('WEBGL_lose_context');
      const event = (name) =>
        new Promise((resolve) => map.canvas.addEventListener(name, () => setTimeout(resolve)));
      loser.loseContext();
      await event('webglcontextlost');
      loser.restoreContext();
      await event('webglcontextrestored');
      await map.idle();
      return differingBytes(before, picture(map));
    });
    expect(differing).toBe(0);
  });

  it('settles every promise when it is destroyed, and removes itself', async () => {
    const result = await tab.run(async ({ open, jitteredGrid, failureOf }) => {
      await open();
      const pending = [
        map.flyTo({ zoom: 9 }, { duration: 1e6 }),
        map.idle(),
        map.set({ source: jitteredGrid() }),
      ];
      map.destroy();
      map.destroy();
      const failures = await Promise.all(
        [...pending, map.set({ palette: 'Blues' }), map.toBlob()].map(failureOf),
      );
      return [failures.map((failure) => failure?.code ?? null), box.childElementCount];
    });
    expect(result).toEqual([[null, null, 'aborted', 'destroyed', 'destroyed'], 0]);
  });

  it('gives its picture as a PNG, and its areas as GeoJSON', async () => {
    const result = await tab.run(async ({ open, picture, differingBytes }) => {
      await open({ background: 'white', view: { zoom: 3 } });
      const blob = await map.toBlob();
      const ids = (areas) => areas.map(({ id }) => id).join();
      const differing = differingBytes(picture({ canvas: await createImageBitmap(blob) }), picture(map));
      return [blob.type, differing, ids(map.toGeoJSON().features) === ids(map.areas())];
    });
    expect(result).toEqual(['image/png', 0, true]);
  });
});
