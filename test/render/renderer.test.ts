import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../tools/browser.js';
import { bundle } from '../../tools/build-bundle.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let page: Awaited<ReturnType<typeof browser.newPage>>;

beforeAll(async () => {
  const [{ code }] = await bundle({
    build: { lib: { entry: 'test/render/page.ts', formats: ['iife'], name: 't' } },
  });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.evaluate(code);
  // regl adds what it misses to the cache, so this must come before any renderer starts.
  await page.evaluate('window.held = Object.keys(t.PRECOMPILED)');
});
afterAll(() => browser?.close());

const drawAlone = (...values) => page.evaluate((...given) => t.drawAlone(...given), ...values);
const largestGap = (one, other) => {
  const bytes = other.flat(2);
  return Math.max(...one.flat(2).map((byte, i) => Math.abs(byte - bytes[i])));
};

describe.each(['webgl', 'webgl2'])('in %s,', (kind) => {
  it('the precompiled commands are current (if not, run `npm run build:commands`)', async () => {
    const [needed, held] = await page.evaluate((kind) => {
      const cache = {};
      t.compileCommands(t.open(kind), cache);
      return [Object.keys(cache), window.held];
    }, kind);
    expect(needed.length).toBeGreaterThan(0);
    expect(held).toEqual(needed);
  });

  it('both windings are drawn over the picture, mirrored or not, and nothing is cleared', async () => {
    const plain = await drawAlone(kind, {});
    expect([plain[32][20], plain[32][44], plain[2][2]]).toEqual([RED, GREEN, BLUE]);
    expect(plain[32][32][1]).toBeLessThan(220);
    const mirrored = await drawAlone(kind, { matrix: [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] });
    expect([mirrored[32][20], mirrored[32][44]]).toEqual([GREEN, RED]);
  });

  it('a border has the same ink for each CSS pixel of width at every pixel ratio', async () => {
    const white = [255, 255, 255, 255];
    // Across the right rectangle's outer side, in CSS pixels of full ink.
    const inkOf = async (pixelRatio, width) => {
      const ink = { onPale: [0, 0, 0], onDark: [0, 0, 0], share: 0.5, width };
      const row = (await drawAlone(kind, { pixelRatio, ink }, [white, white], [1, 1, 1, 1]))[32].slice(48);
      return row.reduce((sum, [red]) => sum + (255 - red) / 127.5, 0) / pixelRatio;
    };
    for (const [pixelRatio, width] of [
      [2, 1],
      [3, 1],
      [1.25, 1],
      [1, 0.5],
      [1, 3],
      [3, 2],
    ]) {
      expect(await inkOf(pixelRatio, width)).toBeCloseTo(width, 1);
    }
    expect(Math.abs((await inkOf(1, 1)) - 1)).toBeLessThan(0.3);
  });

  it('regions are drawn over all else with each pen, and their joints are round', async () => {
    const drawn = await page.evaluate((kind) => {
      const ends = Float32Array.of(-0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0.5);
      const pens = [
        { color: [1, 1, 1], opacity: 1, width: 10 },
        { color: [0, 0, 0], opacity: 1, width: 4 },
      ];
      return t.drawAlone(kind, { regions: { ends, pens } });
    }, kind);
    const [black, white] = [0, 255].map((grey) => [grey, grey, grey, 255]);
    expect([33, 34, 36, 37].map((row) => drawn[row][24])).toEqual([black, white, white, RED]);
    expect([drawn[29][50], drawn[27][52]]).toEqual([white, GREEN]);
    // A command that is made late must find its code too.
    expect(await page.evaluate(() => Object.keys(t.PRECOMPILED).length - window.held.length)).toBe(0);
  });

  it('an opaque map looks the same over a colour as on that background', async () => {
    const owned = await drawAlone(kind, { background: [0, 0, 1, 1] });
    expect(largestGap(await drawAlone(kind, {}), owned)).toBeLessThanOrEqual(2);
  });

  it('translucent fills are blended, and their borders add ink alone and never thin the picture', async () => {
    const tints = [
      [0, 0, 0, 0],
      [0, 128, 0, 128],
    ];
    for (const smooth of [true, false]) {
      const drawn = await drawAlone(kind, { smooth }, tints);
      expect([drawn[32][20], drawn[32][44]]).toEqual([BLUE, [0, 128, 127, 255]]);
      expect(Math.min(...drawn.flat().map((pixel) => pixel[3]))).toBe(255);
      expect(Math.max(...drawn.flat().map((pixel) => pixel[1]))).toBe(128);
      expect(Math.min(...drawn[32].slice(5, 11).map((pixel) => pixel[2]))).toBeLessThan(250);
    }
  });

  it('a perspective puts each area where the arithmetic does, and borders keep their width', async () => {
    // w = 3 + 1.5y, and x and y are tripled: the point (x, y) lands at (x, y) / (1 + y / 2).
    const drawn = await drawAlone(kind, { matrix: [3, 0, 0, 0, 0, 3, 0, 1.5, 0, 0, 1, 0, 0, 0, 0, 3] });
    const at = (x, y) =>
      drawn[Math.floor(32 + (32 * y) / (1 + y / 2))][Math.floor(32 + (32 * x) / (1 + y / 2))];
    expect([at(-0.6, 0.6), at(0.6, -0.5), at(0.9, 0.6), at(0, 0.95)]).toEqual([RED, GREEN, BLUE, BLUE]);
    const flat = await drawAlone(kind, {});
    for (const row of [12, 44]) expect(drawn[row].slice(29, 35)).toEqual(flat[row].slice(29, 35));
  });

  it.each([true, false])(
    "a host's state neither spoils the map nor is changed (own vertex array: %s)",
    async (ownArray) => {
      const { drawn, outside, canvas, steps } = await page.evaluate(
        (kind, ownArray) => {
          const gl = t.open(kind, 16);
          t.bindTarget(gl);
          const steps = [];
          // The host takes a turn before every call.
          const step = (work) => {
            t.leaveMess(gl, { ownArray });
            const before = t.settingsOf(gl);
            const result = work();
            steps.push([before, t.settingsOf(gl)]);
            return result;
          };
          const renderer = step(() => t.start(gl));
          step(() => renderer.draw(t.rectangles([9, 9, 9, 255]), t.picture({ ink: null })));
          step(() => renderer.draw(t.rectangles(), t.picture()));
          step(() => renderer.destroy());
          const [drawn, outside] = [t.pixels(gl, 32, 32), t.pixels(gl, 0, 0, 32)];
          gl.bindFramebuffer(gl.FRAMEBUFFER, null);
          return { drawn, outside, canvas: t.pixels(gl, 0, 0, 16), steps };
        },
        kind,
        ownArray,
      );
      expect(steps[0][0]).toMatchObject({ error: 0, CULL_FACE: true, UNPACK_ALIGNMENT: 8 });
      for (const [before, after] of steps) expect(after).toEqual(before);
      expect(largestGap(drawn, await drawAlone(kind, {}))).toBe(0);
      expect(new Set(outside.flat().map(String))).toEqual(new Set([String(BLUE)]));
      expect(new Set(canvas.flat(2))).toEqual(new Set([0]));
    },
  );

  it('a host that sets its own blending is asked for none, and keeps all else', async () => {
    const { changed, asked } = await page.evaluate((kind) => {
      const gl = t.open(kind);
      const renderer = t.start(gl, { hostSetsBlending: true });
      t.leaveMess(gl);
      const before = t.settingsOf(gl);
      const [asked, ask] = [[], gl.getParameter.bind(gl)];
      gl.getParameter = (setting) => asked.push(setting) && ask(setting);
      renderer.draw(t.rectangles(), t.picture());
      gl.getParameter = ask;
      const after = t.settingsOf(gl);
      const changed = Object.keys(before).filter((name) => String(before[name]) !== String(after[name]));
      return { changed, asked };
    }, kind);
    expect(changed.filter((name) => !/^(BLEND_|COLOR_WRITEMASK|LINE_WIDTH)/.test(name))).toEqual([]);
    const [viewport, program, vertexArrayBinding, arrayBufferBinding] = [0xba2, 0x8b8d, 0x85b5, 0x8894];
    expect(asked).toEqual([viewport, program, vertexArrayBinding, arrayBufferBinding]);
  });

  it('an owner draws on the whole canvas whatever was left, and saves no settings', async () => {
    const { drawn, asked } = await page.evaluate((kind) => {
      const gl = t.open(kind);
      t.bindTarget(gl);
      t.leaveMess(gl);
      const renderer = t.start(gl);
      const asked = [];
      for (const name of ['getParameter', 'isEnabled']) {
        const ask = gl[name].bind(gl);
        gl[name] = (setting) => asked.push(setting) && ask(setting);
      }
      renderer.clear([0, 0, 1, 1]);
      renderer.draw(t.rectangles(), t.picture({ background: [0, 0, 1, 1] }));
      return { drawn: t.pixels(gl), asked };
    }, kind);
    expect(largestGap(drawn, await drawAlone(kind, { background: [0, 0, 1, 1] }))).toBe(0);
    const [vertexArrayBinding, arrayBufferBinding] = [0x85b5, 0x8894];
    expect(asked).toEqual([vertexArrayBinding, arrayBufferBinding]);
  });

  it('it draws again after a lost context, and spares a host that was restored first', async () => {
    const { wasLost, drawn, before, after } = await page.evaluate(async (kind) => {
      const gl = t.open(kind);
      let before = null;
      gl.canvas.addEventListener('webglcontextrestored', () => {
        while (gl.getError());
        t.bindTarget(gl);
        t.leaveMess(gl);
        before = t.settingsOf(gl);
      });
      const renderer = t.start(gl);
      const loser = gl.getExtension('WEBGL_lose_context');
      loser.loseContext();
      await new Promise((resolve) =>
        gl.canvas.addEventListener('webglcontextlost', () => setTimeout(resolve)),
      );
      const wasLost = renderer.isLost;
      renderer.draw(t.rectangles(), t.picture());
      loser.restoreContext();
      await new Promise((resolve) => {
        renderer.onRestored = resolve;
      });
      renderer.draw(t.rectangles(), t.picture());
      return { wasLost, before, after: t.settingsOf(gl), drawn: t.pixels(gl, 32, 32) };
    }, kind);
    expect(wasLost).toBe(true);
    expect(after).toEqual(before);
    expect(largestGap(drawn, await drawAlone(kind, {}))).toBe(0);
  });
});
