import { describe, expect, it } from 'vitest';
import { launchBrowser } from '../../tools/browser.js';
import { idle, prepareSite, setAttributes, summary, tag, until } from './support.js';

const site = prepareSite();
const READY = { state: 'ready', message: null, isDrawn: true, events: ['load'] };
const canvasSize = (page) => page.evaluate(() => [el.map.canvas.width, el.map.canvas.height]);
const resize = (page, style) => page.$eval('div', (box, text) => box.setAttribute('style', text), style);

/** A page whose map is waiting for its file. */
async function startLoading(body) {
  const slow = site.server.hold('/areas.zip');
  const page = await site.start(body);
  await slow.asked;
  return { page, slow };
}

describe('the size', () => {
  it("follows the container's, or its width alone where it has no height", async () => {
    const page = await site.open(`<div style="width:300px;height:350px">${tag()}</div>`);
    expect(await canvasSize(page)).toEqual([300, 350]);
    await resize(page, 'width:500px;height:200px');
    await until(() => canvasSize(page)).toEqual([500, 200]);
    await resize(page, 'width:480px');
    await until(() => canvasSize(page)).toEqual([480, 300]);
    await resize(page, 'display:flex;width:400px;height:380px');
    await until(() => canvasSize(page)).toEqual([400, 380]);
    await idle(page);
    expect(await summary(page)).toMatchObject(READY);
  });

  it('is found when a map that loaded unseen is shown, and kept while it is hidden', async () => {
    const page = await site.open(`<div style="display:none">${tag()}</div>`);
    expect(await page.evaluate(() => el.state)).toBe('ready');
    await resize(page, 'width:400px');
    await until(() => canvasSize(page)).toEqual([400, 250]);
    await setAttributes(page, { hidden: '', classes: '3' });
    expect(await page.evaluate(() => el.offsetHeight)).toBe(0);
    await setAttributes(page, { hidden: null });
    expect(await summary(page)).toMatchObject({ ...READY, classes: 3 });
  });
});

describe('an element', () => {
  it('that is hidden and moved in mid-load goes on loading, and keeps its map when moved again', async () => {
    const { page, slow } = await startLoading(`${tag()}<div></div>`);
    await page.evaluate(() => document.querySelector('div').append(Object.assign(el, { hidden: true })));
    slow.release();
    await idle(page);
    const isKept = await page.evaluate(async () => {
      const { map } = el;
      document.body.prepend(Object.assign(el, { hidden: false }));
      await el.idle();
      return el.map === map;
    });
    expect(isKept).toBe(true);
    expect(await summary(page)).toMatchObject(READY);
    expect(site.server.requests.filter((path) => path === '/areas.zip')).toHaveLength(1);
  });

  it('that is removed in mid-load stops in silence, and loads when it is put back', async () => {
    const { page, slow } = await startLoading(tag());
    await until(() => page.workers().length).toBe(1);
    const left = await page.evaluate(async () => {
      window.gone = el;
      for (const type of ['load', 'error'])
        el.addEventListener(type, () => gone.isConnected || events.push('late'));
      el.remove();
      await gone.idle();
      return [gone.state, gone.shadowRoot.querySelector('canvas')];
    });
    expect(left).toEqual(['empty', null]);
    await slow.dropped;
    await until(() => page.workers().length).toBe(0);
    slow.release();
    await page.evaluate(() => document.body.appendChild(gone).idle());
    expect(await summary(page)).toMatchObject(READY);
  });

  it('that is removed gives back its context, and returns to the same view', async () => {
    const page = await site.open(tag());
    const seen = await page.evaluate(async () => {
      const element = el;
      const gl = el.map.canvas.getContext('webgl');
      el.map.jumpTo({ zoom: 3 });
      el.remove();
      await element.idle();
      const away = [gl.isContextLost(), element.map];
      await document.body.appendChild(element).idle();
      return [...away, el.map.view.zoom, isDrawn(), shows('notice')];
    });
    expect(seen).toEqual([true, null, 3, true, false]);
  });

  it('that is removed can be collected, and more can come and go than a browser has contexts', async () => {
    const page = await site.open(tag());
    await page.evaluate(async () => {
      window.refs = [];
      for (let i = 0; i < 20; i++) {
        const other = Object.assign(document.createElement('amalga-map'), { source: el.map.hierarchy });
        await document.body.appendChild(other).idle();
        refs.push(new WeakRef(other), new WeakRef(other.map));
        other.remove();
      }
    });
    const session = await page.createCDPSession();
    await until(async () => {
      await session.send('HeapProfiler.collectGarbage');
      return page.evaluate(() => refs.filter((ref) => ref.deref()).length);
    }).toBe(0);
    expect(await page.evaluate(() => [isDrawn(), el.map.canvas.getContext('webgl').isContextLost()])).toEqual(
      [true, false],
    );
  });

  it('that is moved into a frame draws there', async () => {
    const page = await site.open(
      `${tag()}<iframe width="416" height="400" srcdoc="<!doctype html>"></iframe>`,
    );
    const seen = await page.evaluate(async () => {
      const element = frames[0].document.body.appendChild(el);
      await element.idle();
      return [element.map.canvas.width, element.map.canvas.height, isDrawn(element)];
    });
    expect(seen).toEqual([400, 250, true]);
  });
});

it.each(['index', 'core'])(
  'several elements share one data set from %s.js, each with its own look',
  async (entry) => {
    const maps = ['value="POP" classes="3"', 'value="POP" per="area" classes="6"', 'value="REGION"'];
    const page = await site.open(`${maps.map((own) => `<amalga-map ${own}></amalga-map>`).join('')}
    <script>window.importing = import('/dist/${entry}.js')</script>`);
    const seen = await page.evaluate(async () => {
      const dataset = await (await importing).load('areas.zip');
      const all = [...document.querySelectorAll('amalga-map')];
      await Promise.all(all.map((one) => Object.assign(one, { source: dataset }).idle()));
      const looks = all.map((one) => [
        one.map.dataset === dataset,
        one.map.legend.colors.length,
        isDrawn(one),
      ]);
      all[0].remove();
      await Object.assign(all[1], { classes: 2 }).idle();
      return [...looks, isDrawn(all[1])];
    });
    expect(seen).toEqual([[true, 3, true], [true, 6, true], [true, 4, true], true]);
    expect(site.server.requests.filter((path) => path === '/areas.zip')).toHaveLength(1);
  },
);

describe('after a lost context', () => {
  const lose = (page) =>
    page.evaluate(async () => {
      window.loser = el.map.canvas.getContext('webgl').getExtension('WEBGL_lose_context');
      loser.loseContext();
      await next(el.map.canvas, 'webglcontextlost');
      return shows('notice');
    });
  const restore = (page) =>
    page.evaluate(async () => {
      loser.restoreContext();
      await next(el.map.canvas, 'webglcontextrestored');
      await el.idle();
    });
  const picture = (page) => page.evaluate(() => el.map.canvas.toDataURL());

  it('the same picture comes back, and a notice stands in until then', async () => {
    const page = await site.open(tag('zoom="2"'));
    const before = await picture(page);
    expect(await lose(page)).toBe(true);
    expect(await picture(page)).not.toBe(before);
    await restore(page);
    expect(await picture(page)).toBe(before);
    expect(await page.evaluate(() => shows('notice'))).toBe(false);
  });

  it('the notice goes when another context has taken over', async () => {
    const page = await site.open(tag());
    await lose(page);
    await until(() => page.evaluate(() => shows('notice'))).toBe(false);
    expect(await page.evaluate(async () => (await el.map.toBlob()).size)).toBeGreaterThan(5000);
  });

  it('what was changed in the meantime shows', async () => {
    const page = await site.open(tag());
    await lose(page);
    await setAttributes(page, { classes: '3', zoom: '2' });
    await restore(page);
    expect(await summary(page)).toMatchObject({ ...READY, classes: 3 });
  });
});

describe('a message says why there is no map', () => {
  it('without WebGL', async ({ onTestFinished }) => {
    const browser = await launchBrowser(['--disable-webgl', '--disable-3d-apis']);
    onTestFinished(() => browser.close());
    const page = await site.open(tag(), { browser });
    expect(await summary(page)).toMatchObject({
      events: ['no-webgl'],
      message: expect.stringContaining('WebGL'),
    });
    await until(() => page.workers().length).toBe(0);
  });
});
