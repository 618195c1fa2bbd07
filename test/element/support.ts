import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../../tools/browser.js';
import { buildPackage, openPage, serveFolder, temporaryFolder, writeSamples } from '../support/site.js';

/** Runs in the page before its scripts. `el` is the first map, and `events` lists what the maps have told. */
function addHelpers() {
  Object.defineProperty(window, 'el', {
    get: () => document.querySelector('amalga-map'),
    configurable: true,
  });
  window.part = (name) => el.shadowRoot.querySelector(`[part~=${name}]`);
  window.shows = (name) => part(name)?.checkVisibility() ?? false;
  window.events = [];
  const note = ({ type, target, detail }) => {
    if (target.localName === 'amalga-map') events.push(type === 'load' ? type : detail.code);
  };
  for (const type of ['load', 'error']) document.addEventListener(type, note, true);
  window.next = (target, type) =>
    new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
  /** Whether the pixel amid each large area on screen has that area's colour. */
  window.isDrawn = ({ map } = el) => {
    const { width, height } = map.canvas;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(map.canvas, 0, 0);
    const places = Array.from({ length: 200 }, (_, i) => [(i * 37) % width, (i * 53) % height]);
    const inner = places.filter(([x, y]) => {
      const ids = [-2, 3].flatMap((dx) => [-2, 3].map((dy) => map.pick(x + dx, y + dy)?.id));
      return ids[0] !== undefined && ids.every((id) => id === ids[0]);
    });
    const right = inner.filter(([x, y]) => {
      const hex = [...context.getImageData(x, y, 1, 1).data].map((byte) =>
        byte.toString(16).padStart(2, '0'),
      );
      return `#${hex.join('')}` === `${map.pick(x, y).color}ff`;
    });
    return inner.length > 10 && right.length > 0.95 * inner.length;
  };
}

/** The built package beside the samples, and a browser, for the tests of one file. No page may throw. */
export function prepareSite() {
  const site = { folder: temporaryFolder() };
  const pages = [];
  beforeAll(async () => {
    await Promise.all([buildPackage(join(site.folder, 'dist')), writeSamples(site.folder)]);
    site.server = await serveFolder(site.folder);
    site.browser = await launchBrowser();
  });
  afterEach(async () => {
    const opened = pages.splice(0);
    for (const page of opened) await page.close();
    expect(opened.flatMap((page) => page.errors)).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    await site.server?.close();
    rmSync(site.folder, { recursive: true });
  });
  let count = 0;
  /** Opens a page with this body, without waiting for its maps. */
  site.start = async (
    body,
    { head = '', script = '/dist/element.js', prepare, browser = site.browser } = {},
  ) => {
    const name = `page-${count++}.html`;
    const tag = script ? `<script type="module" src="${script}"></script>` : '';
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${head}<body>${body}${tag}`;
    writeFileSync(join(site.folder, name), html);
    site.server.requests.length = 0;
    const page = await openPage(browser, `${site.server.origin}/${name}`, async (blank) => {
      await blank.evaluateOnNewDocument(addHelpers);
      await prepare?.(blank);
    });
    pages.push(page);
    return page;
  };
  site.open = async (body, options) => {
    const page = await site.start(body, options);
    await idle(page);
    return page;
  };
  return site;
}

export const idle = (page) => page.$$eval('amalga-map', (all) => Promise.all(all.map((one) => one.idle())));

/** Sets attributes of the first map, or with null removes them, and waits for it to follow. */
export const setAttributes = (page, attributes) =>
  page.evaluate((given) => {
    for (const [name, text] of Object.entries(given)) {
      if (text === null) el.removeAttribute(name);
      else el.setAttribute(name, text);
    }
    return el.idle();
  }, attributes);

export const summary = (page) =>
  page.evaluate(() => ({
    state: el.getAttribute('state'),
    events,
    message: shows('error') ? part('error').textContent : null,
    features: el.map?.dataset.featureCount,
    method: el.map?.legend.method,
    classes: el.map?.legend.colors.length,
    title: el.map?.legend.title,
    isDrawn: el.map ? isDrawn() : false,
  }));

export const until = (condition) => expect.poll(condition, { timeout: 45_000 });

export const tag = (attributes = '') => `<amalga-map src="areas.zip" value="POP" ${attributes}></amalga-map>`;
