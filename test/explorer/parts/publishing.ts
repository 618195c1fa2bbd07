import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, onTestFinished, test } from 'vitest';
import { NASTY } from '../../publish/support.js';
import { serveBytes } from '../../stream/support.js';
import { writeShapefile, zipFiles } from '../../support/shapefile.js';
import { CELLS, colorsBy, grid, THIRDS } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

const CANVAS = 'amalga-map >>> canvas';
const READING = /^(data|table|map-key|table-key|auto)$/;

/** The grid as a zipped shapefile, and a table for it. */
function files() {
  const shapes = grid().features.map(({ geometry }) => [geometry.coordinates[0].toReversed()]);
  const fields = { GEOID: CELLS.map((cell) => `${17000 + cell}`), NAME: CELLS.map((cell) => `Cell ${cell}`) };
  const rows = CELLS.map((cell) => `${17000 + cell},${500 + cell ** 2},private`);
  return [
    site.file('cells.zip', zipFiles(writeShapefile(shapes, { name: 'cells', fields }))),
    site.file('rents.csv', ['GEOID,rent,note', ...rows].join('\n')),
  ];
}

/** A reader, who has the user's hands and eyes on another tab. */
async function read(user, url, prepare = async (_page) => {}) {
  const page = await site.browser.newPage();
  const reader = Object.assign(Object.create(user), { page, requests: [], faults: [] });
  page.on('request', (request) => /^(blob|data):/.test(request.url()) || reader.requests.push(request.url()));
  page.on('pageerror', (error) => reader.faults.push(String(error)));
  page.on(
    'console',
    (message) =>
      /warn|error/.test(message.type()) &&
      !/WebGL|GL Driver/.test(message.text()) &&
      reader.faults.push(message.text()),
  );
  onTestFinished(() => page.isClosed() || page.close());
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await prepare(page);
  await page.goto(url);
  return reader;
}

const stateOf = (page) => page.$eval('amalga-map', (element) => element.idle().then(() => element.state));
const isShown = (page, selector) => page.$eval(selector, (one) => one.checkVisibility());

describe('publishing', () => {
  test('a zip and a table become a page that shows the same offline, and opens again with the same settings', async () => {
    const user = await visit();
    await user.drop(...files());
    await soon(() => user.value('Field')).toBe('rent');
    await user.choose('Method', 'Quantile');
    await soon(() => user.address()).toMatchObject({ method: 'quantile' });
    await user.click('Publish', 'Write names on the map');
    await user.type('Title', 'Rents & "more" </script>');
    expect(await user.texts('.published-fields strong')).toEqual(['rent', 'NAME', 'GEOID']);
    const { name, path, bytes } = await user.save('Download the page');
    const iframe = await user.value('Code to embed');
    await user.click('Close');
    await user.rested();
    await soon(() => user.address()).toHaveProperty('title');
    const [colors, breaks, address] = [await user.colors(), await user.breaks(), await user.address()];
    expect(name).toBe('cells.html');

    const { href } = pathToFileURL(path);
    const reader = await read(user, href, async (page) => {
      await page.setViewport({ width: 360, height: 640 });
      await page.setOfflineMode(true);
    });
    const { page } = reader;
    expect(await stateOf(page)).toBe('ready');
    expect(await reader.colors(CANVAS)).toEqual(colors);
    const shows = await page.$eval('amalga-map', ({ map }) => [
      map.legend.breaks,
      map.dataset.fields.length,
      map.labels().length > 0,
    ]);
    expect(shows).toEqual([breaks, 3, true]);
    expect(await reader.text('h1')).toBe('Rents & "more" </script>');
    expect(await reader.text('footer')).toMatch(/quantile.*Source: cells.zip, rents.csv\./);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await isShown(page, '.still')).toBe(false);

    await reader.type('Find an area', '17031');
    await soon(() => reader.text('.status')).toBe('Cell 31, 17031: 1,461');
    await soon(() => reader.page.$$('amalga-map >>> [part=hover] path')).toHaveLength(2);
    const middle = await page.$eval(
      'amalga-map',
      ({ map, clientWidth, clientHeight }) => map.pick(clientWidth / 2, clientHeight / 2).features,
    );
    expect(middle).toEqual([31]);
    await reader.click('The data as a table', 'Show more rows');
    await soon(() => reader.texts('tbody th')).toEqual(CELLS.map((cell) => `Cell ${143 - cell}`));
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    expect(await page.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))')).toEqual(
      [],
    );
    expect([reader.requests, reader.faults]).toEqual([[href], []]);

    site.served.set(name, bytes);
    site.served.set(
      'story.html',
      `<!doctype html><link rel="icon" href="data:,">${iframe}<p style="height:200vh">`,
    );
    await page.setOfflineMode(false);
    await page.goto(`${site.url}story.html`);
    const frame = await (await page.$('iframe')).contentFrame();
    await frame.waitForSelector('amalga-map[state=ready]');
    await page.mouse.move(180, 300);
    await page.mouse.wheel({ deltaY: 200 });
    await page.waitForFunction(() => scrollY > 0);
    expect(await frame.$eval('amalga-map', ({ map }) => map.view.zoom)).toBe(1);
    await page.close();

    await user.drop(path);
    await soon(() => user.address()).toMatchObject({ data: 'cells.amap' });
    const settingsOf = (all) => Object.entries(all).filter(([key]) => !READING.test(key));
    expect(settingsOf(await user.address())).toEqual(settingsOf(address));
    await soon(() => user.colors()).toEqual(colors);
  });

  test('with no WebGL a page has its picture and its search, and text stays text', async () => {
    const text = encodeURIComponent(NASTY);
    const user = await visit(`field=${text}&method=manual&breaks=48,96&title=${text}&credit=${text}`, {
      map: grid((cell) => ({ NAME: `${NASTY} ${cell}`, [NASTY]: cell })),
    });
    const { path } = await user.save('Publish', 'Download the page');
    const reader = await read(user, pathToFileURL(path).href, (page) =>
      page.evaluateOnNewDocument(() => {
        for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) prototype.getContext = () => null;
      }),
    );
    expect(await stateOf(reader.page)).toBe('error');
    expect(await isShown(reader.page, '.still')).toBe(true);
    expect(await reader.text('.status')).toMatch(/^This is a still picture.*WebGL/);
    await reader.type('Find an area', 'count 77');
    await soon(() => reader.text('.status')).toBe(`${NASTY} 77, 78: 77`);
    expect(await reader.texts('h1, .legend p, thead th:last-child, img')).toEqual([NASTY, NASTY, NASTY]);
  });

  test('a folder streams its map, and opens again from its zip', async () => {
    const user = await visit(THIRDS);
    await user.click('Publish');
    await user.choose('Form', 'A folder, for a large map');
    const { path, bytes } = await user.save('Download the folder');
    await user.click('Close');
    const folder = unzipSync(bytes);
    const host = await serveBytes(folder['map.amap'], 'index.html');
    host.spoil = (response) => {
      const name = response.req.url.slice(1);
      const type = name === 'index.html' ? 'text/html' : 'application/octet-stream';
      return name !== 'map.amap' && response.writeHead(200, { 'content-type': type }).end(folder[name]);
    };
    const reader = await read(user, host.url);
    expect(await stateOf(reader.page)).toBe('ready');
    expect(await reader.colors(CANVAS)).toEqual(colorsBy([48, 96]));
    await reader.type('Find an area', 'Cell 13');
    await soon(() => reader.page.$$('amalga-map >>> [part=hover] path')).toHaveLength(2);
    await expect(reader.page.$eval('amalga-map', ({ map }) => map.dataset.column('SCORE'))).rejects.toThrow(
      'streamed map',
    );
    expect(reader.faults).toEqual([]);
    await reader.page.close();

    await user.drop(path);
    await soon(() => user.address()).toMatchObject({ data: 'grid.amap', breaks: '48,96' });
  });

  test('a picture has the labels that are on screen', async () => {
    const user = await visit(`#v=2&data=grid.geojson&${THIRDS}&labels=1`);
    const { texts } = await user.readSvg((await user.download('Vector picture')).bytes);
    expect(texts.filter((text) => /^Cell \d+$/.test(text))).not.toEqual([]);
  });

  test('exports lead back to the source areas', async () => {
    const user = await visit(`${THIRDS}&m=0.02`, {
      map: grid((cell) => (cell === 50 ? { NAME: '=1+1' } : {})),
    });
    const { features } = JSON.parse((await user.download('The drawn areas')).bytes);
    const { properties } = features.find((one) => one.properties.features.includes(50));
    expect(properties.keys).toEqual(properties.features.map((feature) => feature + 1));
    expect(properties.names).toEqual(
      properties.features.map((cell) => (cell === 50 ? '=1+1' : `Cell ${cell}`)),
    );
    await user.page.mouse.click(...(await user.placeOf(50)));
    const csv = String((await user.download('The selection')).bytes);
    const rows = Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
    expect(rows.map((row) => Number(row.OBJECTID))).toEqual(properties.keys);
    expect(rows.find((row) => row.OBJECTID === '51')).toMatchObject({
      NAME: "'=1+1",
      mapped_value: '50.5',
      mapped_class: '48 – 96',
    });
  });
});

describe('keeping the work', () => {
  const recentIn = async (user) => {
    await user.click('Open');
    await user.control('Choose files');
    const titles = await user.texts('.recent .menu-item span');
    await user.page.keyboard.press('Escape');
    return titles;
  };

  test('it returns after a reload, can be deleted, and comes back from a project file', async () => {
    const user = await visit();
    await user.drop(...files());
    await soon(() => user.value('Field')).toBe('rent');
    await user.type('Breaks', '900, 4000');
    await soon(() => user.address()).toMatchObject({ breaks: '900,4000' });
    await soon(() => recentIn(user)).toEqual(['cells.zip']);
    const address = await user.address();
    const project = await user.download('Project');
    expect(project.name).toBe('cells.amalgamap');

    await user.page.reload();
    await soon(() => user.text('.message strong')).toBe('Restored cells.zip');
    expect(await user.breaks()).toEqual([900, 4000]);
    await user.click('Open', 'Delete cells.zip');
    await soon(() => user.text('.message strong')).toBe('Deleted cells.zip from this browser');
    await user.page.reload();
    await soon(() => user.address()).toMatchObject({ data: 'grid.geojson' });
    expect(await recentIn(user)).toEqual([]);

    await user.page.reload();
    await user.page.waitForSelector('.sidebar');
    await user.drop(project.path);
    await soon(() => user.address()).toEqual(address);
  });

  test('a store of version 1 opens', async () => {
    const user = await visit();
    const stored = JSON.parse(readFileSync(new URL('../../fixtures/recent-1.json', import.meta.url), 'utf8'));
    await user.page.evaluate(async ({ work, files }) => {
      const encoded = (list) =>
        list.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) }));
      indexedDB.deleteDatabase('amalgamap');
      const opening = indexedDB.open('amalgamap', 1);
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore('work').put(work, work.id);
        opening.result
          .createObjectStore('files')
          .put({ source: encoded(files.source), tables: encoded(files.tables) }, work.id);
      };
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      opening.result.close();
    }, stored);
    site.served.clear();
    await user.page.goto('about:blank');
    await user.page.goto(site.url);
    await soon(() => user.text('.message strong')).toBe('Restored Generated rents');
    expect([await user.value('Field'), await user.breaks()]).toEqual(['rent', [650]]);
  });

  test.each([
    ['is full', 'IDBObjectStore', 'put', 'QuotaExceededError'],
    ['does not allow', 'IDBFactory', 'open', 'SecurityError'],
  ])('a store that %s gets a message, and the map stays', async (cause, ...refusal) => {
    const user = await visit();
    await user.page.evaluate(
      (type, method, name) => {
        window[type].prototype[method] = () => {
          throw new DOMException('', name);
        };
      },
      ...refusal,
    );
    await user.drop(...files());
    await soon(() => user.text('.message')).toMatch(new RegExp(`^This work could not be kept.*${cause}`));
    expect(await user.value('Field')).toBe('rent');
    expect((await user.download('Project')).bytes.length).toBeGreaterThan(1000);
  });
});
