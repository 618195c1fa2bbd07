/** A user at the explorer, who has a mouse and a keyboard and sees only the page. */
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { grid, SIDE } from './grid.js';
import { site } from './site.js';

const PATIENCE = 60_000;

/** Asserts on what `read` gives, once it passes. */
export const soon = (read) => expect.poll(read, { timeout: PATIENCE, interval: 25 });

/** Opens the explorer on a map, named grid.geojson, with the given settings. With null, the server lists no files. */
export async function visit(
  settings = '',
  { map = grid(), width = 1300, height = 900, dark = false, waits = true } = {},
) {
  site.served.clear();
  if (map) {
    site.served.set('grid', JSON.stringify(map));
    const listing = {
      open: [{ name: 'grid.geojson', url: 'grid' }],
      offer: [{ name: 'slow.zip', url: 'slow' }],
    };
    site.served.set('files.json', JSON.stringify(listing));
  }
  const page = await site.browser.newPage();
  const faults = [];
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('request', (request) => {
    const url = request.url();
    const isLocal = url.startsWith(site.url) || /^(blob|data):/.test(url);
    if (!isLocal || request.method() !== 'GET') faults.push(`${request.method()} ${url}`);
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.setViewport({ width, height });
  await page.emulateMediaFeatures([
    { name: 'prefers-reduced-motion', value: 'reduce' },
    { name: 'prefers-color-scheme', value: dark ? 'dark' : 'light' },
  ]);
  const fragment = settings.startsWith('#') || !settings ? settings : `#v=1&data=grid.geojson&${settings}`;
  const user = new User(page);
  await user.forget();
  await page.goto(site.url + fragment);
  if (waits) await page.waitForSelector('.sidebar');
  return user;
}

class User {
  constructor(readonly page) {}

  /** The visible control whose label is this, or else whose text starts with it. */
  async control(name) {
    const found = await this.page.waitForFunction(
      (name) => {
        const all = [...document.querySelectorAll('button, summary, input, select, textarea, [role=slider]')];
        const visible = all.filter((one) => one.checkVisibility());
        return (
          visible.find((one) => (one.ariaLabel ?? one.labels?.[0]?.textContent) === name) ??
          visible.find((one) => one.matches('button, summary') && one.textContent.startsWith(name))
        );
      },
      {},
      name,
    );
    return found.asElement();
  }

  /** Empties the browser's store of recent work. */
  async forget() {
    const session = await this.page.createCDPSession();
    await session.send('Storage.clearDataForOrigin', {
      origin: new URL(site.url).origin,
      storageTypes: 'indexeddb',
    });
  }

  async click(...names) {
    for (const name of names) await (await this.control(name)).click();
  }

  async choose(name, label) {
    const select = await this.control(name);
    const index = await select.evaluate(
      (one, label) => [...one.options].findIndex(({ text }) => text === label),
      label,
    );
    expect(index, `${name} offers ${label}`).not.toBe(-1);
    await this.press(name, 'Space', 'Home', ...Array(index).fill('ArrowDown'), 'Enter');
  }

  async usePalette(name) {
    await this.click('Palette: Suggested', name);
    await this.page.keyboard.press('Escape');
  }

  async press(name, ...keys) {
    await (await this.control(name)).focus();
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(name, text) {
    await (await this.control(name)).click({ count: 3 });
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  async shortcut(...keys) {
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.toReversed()) await this.page.keyboard.up(key);
  }

  async value(name) {
    return (await this.control(name)).evaluate(
      (one) => one.ariaValueText ?? one.ariaChecked ?? one.selectedOptions?.[0].text ?? one.value,
    );
  }

  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map((one) => one.textContent.trim()));
  }

  async text(selector) {
    return (await this.texts(selector)).join('\n');
  }

  numbers(selector, attribute) {
    return this.page.$$eval(
      selector,
      (all, name) => all.map((one) => Number(one.getAttribute(name))),
      attribute,
    );
  }

  breaks() {
    return this.numbers('.handle', 'aria-valuenow');
  }

  async address() {
    return Object.fromEntries(new URLSearchParams(await this.page.evaluate(() => location.hash.slice(1))));
  }

  async openTool(name) {
    await this.page.click(`#tool-${name.toLowerCase()}`);
    await this.page.waitForSelector('.drawer');
    await this.rested();
  }

  /** Until no analysis is pending, and the map has the size of its place and has drawn in it. */
  async rested() {
    await this.page.waitForFunction(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      const canvas = document.querySelector('.map canvas');
      return !document.querySelector('[aria-busy=true]') && canvas.width === canvas.clientWidth;
    });
  }

  /** The point at these shares of an element's width and height. */
  async pointIn(selector, across, down) {
    const element = await this.page.waitForSelector(selector);
    await element.evaluate((one) => one.scrollIntoView({ block: 'nearest' }));
    const { x, y, width, height } = await element.boundingBox();
    return [x + across * width, y + down * height];
  }

  /** Leaves the button down. */
  async hold(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
  }

  async drag(from, to) {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  async drop(...files) {
    const session = await this.page.createCDPSession();
    const event = { x: 500, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
    await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...event });
    await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...event });
    await this.page.waitForSelector('.drop-veil');
    await session.send('Input.dispatchDragEvent', { type: 'drop', ...event });
  }

  async pickFiles(names, files) {
    const [chooser] = await Promise.all([this.page.waitForFileChooser(), this.click(...names)]);
    await chooser.accept(files);
  }

  download(item) {
    return this.save('Export', item);
  }

  /** The file that these clicks download. */
  async save(...names) {
    const downloadPath = mkdtempSync(join(site.folder, 'download-'));
    const session = await site.browser.target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      downloadPath,
      eventsEnabled: true,
    });
    const began = new Promise((resolve) => session.on('Browser.downloadWillBegin', resolve));
    const ended = new Promise((resolve) =>
      session.on('Browser.downloadProgress', ({ state }) => state === 'completed' && resolve()),
    );
    await this.click(...names);
    const [{ suggestedFilename: name }] = await Promise.all([began, ended]);
    await session.detach();
    return { name, path: join(downloadPath, name), bytes: readFileSync(join(downloadPath, name)) };
  }

  /** The texts of an SVG file, and the fill of each area. */
  readSvg(bytes) {
    return this.page.evaluate((source) => {
      const svg = new DOMParser().parseFromString(source, 'image/svg+xml');
      const all = (selector) => [...svg.querySelectorAll(selector)];
      return {
        strays: all('parsererror, img, script').length,
        texts: all('text').map((one) => one.textContent),
        fills: all('#areas path').map((one) => one.getAttribute('fill')),
      };
    }, bytes.toString());
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Each cell's middle on a canvas that shows the whole grid: its place on the page, its colour and its opacity. */
  cells(selector = '.map:not(.waiting) canvas') {
    return this.page.$eval(
      selector,
      (canvas, side) => {
        const { width, height } = canvas;
        const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
        context.drawImage(canvas, 0, 0);
        const { data } = context.getImageData(0, 0, width, height);
        const span = (length, alphaAt) => {
          const painted = Array.from({ length }, (_, at) => alphaAt(at) > 0);
          return [painted.indexOf(true), painted.lastIndexOf(true) + 1];
        };
        const [left, right] = span(width, (x) => data[4 * (width * Math.round(0.54 * height) + x) + 3]);
        const [top, bottom] = span(height, (y) => data[4 * (width * y + Math.round(0.53 * width)) + 3]);
        const corner = canvas.getBoundingClientRect();
        return Array.from({ length: side * side }, (_, cell) => {
          const x = Math.floor(left + (((cell % side) + 0.5) * (right - left)) / side);
          const y = Math.floor(bottom - ((Math.floor(cell / side) + 0.5) * (bottom - top)) / side);
          const [red, green, blue, alpha] = data.subarray(4 * (width * y + x));
          const color = `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
          return { at: [corner.x + x, corner.y + y], color, opacity: alpha / 255 };
        });
      },
      SIDE,
    );
  }

  async colors(selector) {
    return (await this.cells(selector)).map(({ color }) => color);
  }

  /** The cells that are not dimmed. */
  async lit() {
    return (await this.cells()).flatMap(({ opacity }, cell) => (opacity === 1 ? [cell] : []));
  }

  async placeOf(cell) {
    await this.rested();
    return (await this.cells())[cell].at;
  }

  /** Which of these colours a plot's canvas holds. */
  paintedWith(selector, colors) {
    return this.page.$$eval(
      selector,
      (canvases, colors) =>
        canvases.map((canvas) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          return colors.filter((color) => {
            const wanted = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
            for (let at = 0; at < data.length; at += 4) {
              if (data[at + 3] > 200 && wanted.every((channel, i) => Math.abs(channel - data[at + i]) < 4))
                return true;
            }
            return false;
          });
        }),
      colors,
    );
  }
}
