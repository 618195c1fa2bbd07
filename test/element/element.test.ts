import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { palettes } from '../../src/style/palette.js';
import { SAMPLE_COUNT } from '../support/site.js';
import { idle, prepareSite, setAttributes, summary, tag, until } from './support.js';

const site = prepareSite();
const asked = (path) => site.server.requests.filter((one) => one === path).length;
const READY = { state: 'ready', message: null, isDrawn: true };

describe('attributes and properties', () => {
  it('draw a map, and change it without loading it again', async () => {
    const page = await site.open(tag('per="area" method="quantile" classes="4" palette="Blues"'));
    expect(await summary(page)).toMatchObject({
      ...READY,
      features: SAMPLE_COUNT,
      method: 'quantile',
      classes: 4,
    });
    expect(await page.evaluate(() => el.map.legend.colors)).toEqual(palettes.colors('Blues', 4));
    expect(await page.evaluate(() => part('legend').textContent)).toMatch(/POP.*km²/);

    await setAttributes(page, { method: 'equal-interval', classes: '6', palette: null, per: null });
    expect(await summary(page)).toMatchObject({
      ...READY,
      method: 'equal-interval',
      title: 'POP',
      events: ['load'],
    });
    expect(await page.evaluate(() => el.map.legend.colors)).toEqual(palettes.colors('YlOrBr', 6));
    expect(asked('/areas.zip')).toBe(1);
  });

  it('reflect each other, and properties take objects too', async () => {
    const page = await site.open(tag('classes="4" palette="Blues" legend="false"'));
    expect(await page.evaluate(() => [el.classes, el.legend, el.src, el.zoom ?? null])).toEqual([
      4,
      false,
      'areas.zip',
      null,
    ]);
    await page.evaluate(() => {
      Object.assign(el, { classes: 2, minScreenFraction: 0, legend: null, palette: ['#ff0000', '#0000ff'] });
      return el.idle();
    });
    const attributes = ['classes', 'min-screen-fraction', 'legend', 'palette'];
    expect(await page.evaluate((names) => names.map((name) => el.getAttribute(name)), attributes)).toEqual([
      '2',
      '0',
      null,
      null,
    ]);
    expect(await page.evaluate(() => [el.map.legend.colors, el.map.areas().length, shows('legend')])).toEqual(
      [['#ff0000', '#0000ff'], SAMPLE_COUNT, true],
    );
  });

  it('count when they were set before the element was defined', async () => {
    const early = `<script>Object.assign(el, { src: 'small.geojson', classes: 3, legend: { title: 'Early' } })</script>`;
    const page = await site.open(tag('classes="7"') + early);
    expect(await summary(page)).toMatchObject({ ...READY, features: 9, classes: 3, title: 'Early' });
    await page.evaluate(() => Object.assign(el, { classes: 2 }).idle());
    expect(await summary(page)).toMatchObject({ classes: 2, events: ['load'] });
    expect(asked('/areas.zip')).toBe(0);
  });

  it('join a table, and set the view without taking it from the reader', async () => {
    const page = await site.open(
      tag('join="table.csv" join-on="GEOID" join-table-on="fips" center="10.1 45.1" zoom="3"'),
    );
    expect(await page.evaluate(() => el.map.view)).toEqual({ center: [10.1, 45.1], zoom: 3 });
    await page.evaluate(() => el.map.jumpTo({ zoom: 5 }));
    await setAttributes(page, { value: 'income' });
    expect(await page.evaluate(() => [el.map.view.zoom, el.map.dataset.column('income')[7]])).toEqual([
      5, 1007,
    ]);
    await setAttributes(page, { center: null, zoom: null });
    expect(await page.evaluate(() => el.map.view.zoom)).toBe(1);
  });

  it('give no map until there is a source, and none once it is gone', async () => {
    const page = await site.open('<amalga-map value="POP"></amalga-map>');
    expect(await summary(page)).toMatchObject({ state: 'empty', events: [], message: null });
    await setAttributes(page, { src: 'areas.geojson' });
    expect(await summary(page)).toMatchObject(READY);
    await setAttributes(page, { src: null });
    expect(await page.evaluate(() => [el.state, el.map, part('canvas')])).toEqual(['empty', null, null]);
  });
});

describe('of rapid changes', () => {
  it('the last wins, however they are spaced', async () => {
    const page = await site.start(tag());
    await page.evaluate(async () => {
      const pauses = [() => {}, () => new Promise(setTimeout), () => new Promise(requestAnimationFrame)];
      for (let i = 0; i < 30; i++) {
        el.classes = 2 + (i % 7);
        if (i % 4 === 0) el.src = ['areas.geojson', 'missing.zip', 'areas.zip'][i % 3];
        el.value = i % 5 === 1 ? 'NOTHING' : 'POP';
        await pauses[i % 3]();
      }
      Object.assign(el, { src: 'small.geojson', classes: 3, value: 'POP' });
      await el.idle();
    });
    expect(await summary(page)).toMatchObject({ ...READY, features: 9, classes: 3 });
    expect(await page.evaluate(() => el.shadowRoot.querySelectorAll('canvas').length)).toBe(1);
    await until(() => page.workers().length).toBe(0);
  });

  it.each([
    ['first', '', ['load']],
    ['second', 'src="areas.geojson"', ['load', 'load']],
  ])('a slow %s source is given up for the next', async (_, first, events) => {
    const page = await site.open(`<amalga-map ${first} value="POP"></amalga-map>`);
    const slow = site.server.hold('/areas.zip');
    await page.evaluate(() => el.setAttribute('src', 'areas.zip'));
    await slow.asked;
    await setAttributes(page, { src: 'small.geojson' });
    await slow.dropped;
    slow.release();
    expect(await summary(page)).toMatchObject({ ...READY, features: 9, events });
  });

  it('one that comes in mid-load shows by `load`, and does not start the load again', async () => {
    const slow = site.server.hold('/areas.zip');
    const page = await site.start(tag());
    await slow.asked;
    await page.evaluate(() => {
      el.classes = 3;
      window.seen = next(el, 'load').then(({ detail }) => detail.legend.colors.length);
    });
    slow.release();
    expect(await page.evaluate(() => seen)).toBe(3);
    expect(asked('/areas.zip')).toBe(1);
  });
});

describe('loading and failing', () => {
  it('show progress until the map is there', async () => {
    const slow = site.server.hold('/areas.zip');
    const page = await site.start(tag());
    await slow.asked;
    const status = () =>
      page.evaluate(() => [el.state, shows('loading'), shows('progress'), part('frame').ariaBusy]);
    expect(await status()).toEqual(['loading', true, true, 'true']);
    slow.release();
    await idle(page);
    expect(await status()).toEqual(['ready', false, false, null]);
  });

  it('say why a file failed, show the children instead, and recover', async () => {
    const page = await site.open(
      '<amalga-map src="missing.zip" value="POP"><p>A still picture</p></amalga-map>',
    );
    const showsChild = () => page.$eval('p', (child) => child.checkVisibility());
    expect(await summary(page)).toMatchObject({
      state: 'error',
      events: ['not-found'],
      message: expect.stringMatching(/404.*missing\.zip/),
    });
    expect([await page.evaluate(() => el.error.code), await showsChild()]).toEqual(['not-found', true]);
    await setAttributes(page, { src: 'areas.zip' });
    expect(await summary(page)).toMatchObject({ ...READY, events: ['not-found', 'load'] });
    expect([await page.evaluate(() => el.error), await showsChild()]).toEqual([null, false]);
  });

  it('keep the last map under a bad change, and catch up with every attribute at the next', async () => {
    const page = await site.open(tag());
    await setAttributes(page, { value: '<b>NOTHING</b>', classes: '3' });
    expect(await summary(page)).toMatchObject({
      state: 'error',
      message: expect.stringContaining('<b>NOTHING</b>'),
      classes: 5,
    });
    await setAttributes(page, { method: 'quantile' });
    expect(await summary(page)).toMatchObject({ state: 'error', method: 'balanced' });
    await setAttributes(page, { value: 'POP' });
    const events = ['load', 'unknown-field', 'unknown-field'];
    expect(await summary(page)).toMatchObject({ ...READY, classes: 3, method: 'quantile', events });
  });

  it('are over when a bad attribute is taken back', async () => {
    const page = await site.open(tag());
    await setAttributes(page, { classes: 'five' });
    expect(await summary(page)).toMatchObject({
      state: 'error',
      message: expect.stringMatching(/classes.*"five"/),
    });
    await setAttributes(page, { classes: null });
    expect(await summary(page)).toMatchObject({ ...READY, events: ['load', 'bad-option'] });
  });
});

describe('a reader', () => {
  const record = (page) =>
    page.evaluate(() => {
      window.told = { hover: [], click: [], viewchange: [], legendchange: [] };
      for (const type in told) document.addEventListener(type, ({ detail }) => told[type].push(detail));
    });

  it('hovers and clicks, and the page hears of each once', async () => {
    const page = await site.open(tag());
    await record(page);
    await page.mouse.click(308, 208);
    const [told, area] = await page.evaluate(() => [told, el.map.pick(300, 200)]);
    expect(area.features.length).toBeGreaterThan(0);
    expect(told.click).toEqual([{ area, x: 300, y: 200 }]);
    expect(told.hover).toEqual(told.click);
    await page.mouse.move(308, 470);
    expect(await page.evaluate(() => window.told.hover.at(-1).area)).toBe(null);
    await setAttributes(page, { classes: '3' });
    expect(await page.evaluate(() => window.told.legendchange.at(-1).colors.length)).toBe(3);
  });

  it('returns to the default zoom when that attribute goes, and keeps the centre', async () => {
    const page = await site.open(tag('center="10.1, 45.1" zoom="4"'));
    await setAttributes(page, { zoom: null });
    expect(await page.evaluate(() => el.map.view)).toEqual({ center: [10.1, 45.1], zoom: 1 });
  });

  it('keeps its method and scope when only the classes change', async () => {
    const page = await site.open(tag('method="quantile" scope="units" min-screen-fraction="0.05"'));
    await setAttributes(page, { classes: '4' });
    expect(await page.evaluate(() => el.map.legend.counts)).toEqual([100, 100, 100, 100]);
  });

  it('can do it all by keyboard', async () => {
    const page = await site.open(tag());
    await record(page);
    const [x] = await page.evaluate(() => el.map.view.center);
    for (const key of ['Tab', '+', 'ArrowRight']) await page.keyboard.press(key);
    await idle(page);
    await page.keyboard.press('Enter');
    const told = await page.evaluate(() => told);
    expect(told.viewchange.at(-1).zoom).toBe(2);
    expect(told.viewchange.at(-1).center[0]).toBeGreaterThan(x);
    expect(told.click[0].area.features.length).toBeGreaterThan(0);
    expect(await page.evaluate(() => [document.activeElement === el, shows('tooltip')])).toEqual([
      true,
      true,
    ]);
  });

  it('is given a text alternative, and nothing that axe faults', async () => {
    const page = await site.open(
      `<main><h1>Maps</h1>${tag('alt="Most live in the north."')}<amalga-map src="missing.zip"></amalga-map></main>`,
    );
    const tree = JSON.stringify(await page.accessibility.snapshot({ interestingOnly: false }));
    expect(tree).toMatch(/"role":"figure"[^{]*"name":"Most live in the north\."/);
    expect(tree).toMatch(/Map of POP in 400 areas/);
    expect(tree).toContain('"role":"alert"');
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'));
    expect(await page.evaluate(async () => (await axe.run()).violations.map(({ id }) => id))).toEqual([]);
  });

  it.each([
    ['reduce', false],
    ['no-preference', true],
  ])('whose wish for motion is %s sees fades and flights: %s', async (value, isAnimated) => {
    const prepare = (page) => page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value }]);
    const page = await site.open(tag(), { prepare });
    const seen = await page.evaluate(async () => {
      const frames = [];
      el.map.on('frame', ({ settled }) => frames.push(settled));
      await Object.assign(el, { palette: 'Blues' }).idle();
      const fades = !frames[0];
      el.map.flyTo({ zoom: 8 });
      return [fades, el.map.view.zoom !== 8];
    });
    expect(seen).toEqual([isAnimated, isAnimated]);
  });

  it('scrolls the page past a map with wheel="modifier", and zooms it with Ctrl', async () => {
    const page = await site.open(`${tag('wheel="modifier"')}<div style="height:3000px"></div>`);
    await page.mouse.move(300, 200);
    await page.mouse.wheel({ deltaY: 50 });
    await until(() => page.evaluate(() => scrollY)).toBe(50);
    expect(await page.evaluate(() => el.map.view.zoom)).toBe(1);
    await page.keyboard.down('Control');
    await page.mouse.wheel({ deltaY: -100 });
    await until(() => page.evaluate(() => el.map.view.zoom)).toBeGreaterThan(1);
    expect(await page.evaluate(() => scrollY)).toBe(50);
  });
});

it('a page styles the element by variables and parts', async () => {
  const head = `<style>amalga-map { --amalgamap-panel: rgb(1, 2, 3); --amalgamap-error: rgb(7, 8, 9) }
    amalga-map::part(legend-title), amalga-map::part(error) { color: rgb(4, 5, 6) }
    amalga-map::part(legend) { left: 100px; padding: 1px }</style>`;
  const page = await site.open(tag(), { head });
  await setAttributes(page, { value: 'NOTHING' });
  const styleOf = (name, property) =>
    page.evaluate((...[one, key]) => getComputedStyle(part(one))[key], name, property);
  expect(await styleOf('legend', 'backgroundColor')).toBe('rgb(1, 2, 3)');
  expect(await styleOf('error', 'backgroundColor')).toBe('rgb(1, 2, 3)');
  expect(await styleOf('error', 'borderLeftColor')).toBe('rgb(7, 8, 9)');
  expect(await styleOf('legend-title', 'color')).toBe('rgb(4, 5, 6)');
  expect(await styleOf('error', 'color')).toBe('rgb(4, 5, 6)');
  expect([await styleOf('legend', 'left'), await styleOf('legend', 'paddingTop')]).toEqual(['100px', '1px']);
});
