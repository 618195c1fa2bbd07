/** What a page expects of its maps, in every browser: any number of them, its layout, its colours and its policy. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeEachBrowser, screenOf } from '../support/each-browser.js';
import { buildPackage, serveFolder, temporaryFolder, writeSamples } from '../support/site.js';

/** Runs in the page. */
function addHelpers() {
  window.errors = [];
  addEventListener('error', (event) => errors.push(String(event.message)));
  addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)));
  window.library = import('/dist/index.js');
  window.open = async (options = {}, tag = 'div') => {
    const { createMap, load } = await library;
    window.loading ??= load('small.geojson');
    const box = document.body.appendChild(document.createElement(tag));
    box.style.cssText = 'float:left;width:120px;height:90px';
    return createMap(box, {
      source: await loading,
      value: 'POP',
      legend: false,
      fadeDuration: 0,
      ...options,
    });
  };
  /** A point well inside an area, in the viewport, and its colour. */
  window.spotOf = (map) => {
    const { left, top } = map.canvas.getBoundingClientRect();
    return [left + 60, top + 45, map.pick(60, 45).color];
  };
  window.hexOf = (bytes) => `#${[...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

const folder = temporaryFolder();
const site = {};
const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 400 });

beforeAll(async () => {
  await Promise.all([buildPackage(join(folder, 'dist')), writeSamples(folder)]);
  writeFileSync(
    join(folder, 'helpers.js'),
    `(${String(addHelpers).replace(/__vi\w+import__/g, 'import')})()`,
  );
  Object.assign(site, await serveFolder(folder));
});

afterAll(async () => {
  await site.close?.();
  rmSync(folder, { recursive: true });
});

let pageCount = 0;

describeEachBrowser((browser) => {
  async function visit(html = '') {
    const name = `page-${pageCount++}.html`;
    const page = `<!doctype html><meta charset="utf-8">${html}<body><script src="helpers.js"></script>`;
    writeFileSync(join(folder, name), page);
    await browser.goto(`${site.origin}/${name}`);
  }

  /** Every map of `window.maps` shows its own colour on the screen. */
  async function expectShown() {
    const spots = await browser.evaluate(() => maps.map(spotOf));
    await soon(async () => {
      const colorAt = await screenOf(browser);
      return spots.map(([x, y]) => colorAt(x, y));
    }).toEqual(spots.map(([, , color]) => color));
    expect(await browser.evaluate(() => errors)).toEqual([]);
    return spots.map(([, , color]) => color);
  }

  it('30 maps show and change, within the 8 contexts of Android, and each lends its context', async () => {
    await visit();
    await browser.evaluate(async () => {
      const { getContext } = HTMLCanvasElement.prototype;
      window.contexts = new Set();
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        const context = getContext.call(this, kind, ...rest);
        if (context && kind === 'webgl') contexts.add(context);
        return context;
      };
      window.paint = (i, blue) => ({ palette: Array(2).fill(`rgb(${8 * i}, 99, ${blue})`) });
      window.maps = await Promise.all(
        Array.from({ length: 30 }, (_, i) => open(paint(i, 0), i % 4 === 3 ? 'canvas' : 'div')),
      );
    });
    expect(new Set(await expectShown()).size).toBe(30);

    const { read, count, own } = await browser.evaluate(async () => {
      const read = [];
      const changes = maps.map(async (map, i) => {
        map.on('frame', () => {
          const gl = map.canvas.getContext('webgl');
          const pixel = new Uint8Array(4);
          const [x, y] = [gl.drawingBufferWidth >> 1, gl.drawingBufferHeight >> 1];
          gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
          read[i] = hexOf(pixel.subarray(0, 3));
        });
        await map.set({ ...paint(i, 200), view: { zoom: 2 } });
        await map.idle();
      });
      await Promise.all(changes);
      const own = maps.filter(({ canvas }) => canvas.getContext('webgl').canvas === canvas).length;
      return { read, count: contexts.size, own };
    });
    expect(await expectShown()).toEqual(read);
    expect([read[29], count, own]).toEqual(['#e863c8', 7, 6]);

    // The shared context is lost too, and what a listener draws over a map shows.
    const [x, y] = await browser.evaluate(async () => {
      const map = maps.findLast(({ canvas }) => canvas.getContext('webgl').canvas !== canvas);
      map.canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();
      map.on('frame', () => {
        const gl = map.canvas.getContext('webgl');
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(0, 0, 20, gl.drawingBufferHeight);
        gl.clearColor(1, 0, 1, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
      });
      await map.set({ palette: 'Greens' });
      return spotOf(map);
    });
    await expectShown();
    expect((await screenOf(browser))(x - 55, y)).toBe('#ff00ff');
  });

  it('maps that come and go evict no live one, and one that loses its context for good goes on', async () => {
    await visit();
    const isLost = await browser.evaluate(async () => {
      window.maps = [await open()];
      window.gone = [];
      for (let i = 0; i < 20; i++) gone[gone.push(await open()) - 1].destroy();
      return maps[0].canvas.getContext('webgl').isContextLost();
    });
    expect(isLost).toBe(false);
    await expectShown();
    await browser.evaluate(async () => {
      maps[0].canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();
      await maps[0].set({ palette: 'Blues' });
    });
    await expectShown();
  });

  it('a height alone does not push a column of a grid apart', async () => {
    await visit('<script type="module" src="dist/element.js"></script>');
    const sizes = await browser.evaluate(async () => {
      const { createMap } = await library;
      const grid = (cell) =>
        `<div style="display:grid;grid-template-columns:1fr 1fr;width:400px">${cell}</div>`;
      document.body.innerHTML = [
        grid('<div class="box" style="height:300px"></div>'),
        grid('<div class="box"></div>'),
        '<div class="box" style="display:inline-block;height:50px"></div>',
        grid('<div style="height:300px"><amalga-map></amalga-map></div>'),
        grid('<amalga-map style="height:300px"></amalga-map>'),
        grid('<amalga-map></amalga-map>'),
        '<amalga-map style="width:400px;aspect-ratio:4"></amalga-map>',
        '<div style="display:flex;flex-direction:column;width:400px;height:100px"><amalga-map></amalga-map></div>',
      ].join('');
      for (const box of document.querySelectorAll('.box')) await createMap(box, { source: 'small.geojson' });
      const all = document.querySelectorAll('.amalgamap-canvas, amalga-map');
      return [...all].map((box) => `${box.offsetWidth} ${box.offsetHeight}`);
    });
    expect(sizes).toEqual([
      '200 300',
      '200 125',
      '80 50',
      '200 300',
      '200 300',
      '200 125',
      '400 100',
      '400 100',
    ]);
  });

  it('any CSS colour works, and follows its variable', async () => {
    await visit('<style>body { --brand: hsl(120 100% 25%) }</style>');
    const seen = await browser.evaluate(async () => {
      const map = await open({
        palette: [
          'rgb(10 20 30)',
          'oklch(1 0 0)',
          'color-mix(in srgb, var(--brand) 50%, #00c)',
          'var(--brand)',
        ],
        classification: { method: 'quantile', classes: 4 },
        noDataColor: 'color(srgb 1 0.2 0)',
        borders: { color: 'rgb(0 0 0 / 50%)' },
        background: 'var(--unset, transparent)',
      });
      const first = [...map.legend.colors, map.legend.noData.color];
      const refusals = ['var(--unset)', 'oklch(0.5 0 0 / 50%)', 'bleu'].map((noDataColor) =>
        map.set({ noDataColor }).catch(({ code }) => code),
      );
      const codes = await Promise.all(refusals);
      await map.set({});
      document.body.style.setProperty('--brand', 'red');
      return [first, codes, (await new Promise((resolve) => map.on('legend', resolve))).colors[3]];
    });
    expect(seen).toEqual([
      ['#0a141e', '#ffffff', '#004066', '#008000', '#ff3300'],
      Array(3).fill('invalid-color'),
      '#ff0000',
    ]);
  });

  it('Trusted Types work, or the error says what to allow', async () => {
    const loadUnder = async (policy) => {
      await visit(
        `<meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'; ${policy}">`,
      );
      return browser.evaluate(async () => {
        const { load } = await library;
        const outcomes = [{}, { workerUrl: 'dist/worker.js' }].map((options) =>
          load('small.geojson', options).then(({ featureCount }) => featureCount, String),
        );
        return [...(await Promise.all(outcomes)), 'trustedTypes' in window];
      });
    };
    const [inlined, served, isEnforced] = await loadUnder('trusted-types amalgamap');
    expect([inlined, served]).toEqual([9, 9]);
    const refused = isEnforced ? expect.stringContaining("add amalgamap to its policy's trusted-types") : 9;
    expect(await loadUnder('trusted-types other')).toEqual([refused, refused, isEnforced]);
  });
});
