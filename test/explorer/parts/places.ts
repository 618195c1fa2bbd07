import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { roundCardiff } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

describe('bearings', () => {
  test('a map of codes gets towns and a scale bar, which a picture and a page hold with their credit', async () => {
    const user = await visit('', { map: roundCardiff() });
    await soon(() => user.texts('[part=labels] text')).toContain('Cardiff');
    expect(await user.text('.map-credit')).toMatch(/GeoNames/);
    await user.click('Borders and regions');
    await user.choose('Regions', 'REGION');
    await soon(() => user.address()).toMatchObject({ towns: '1', 'scale-bar': '1', regions: 'REGION' });

    const { bytes } = await user.download('Vector picture');
    const { texts } = await user.readSvg(bytes);
    expect(texts).toEqual(expect.arrayContaining(['Cardiff', await user.text('[part=scale]')]));
    expect(texts.join(' ')).toMatch(/GeoNames/);
    expect(bytes.toString()).toMatch(/id="regions"[^>]*><path d="M\d/);

    const published = await user.save('Publish', 'Download the page');
    const holds = (word) => published.bytes.includes(word);
    expect(['GeoNames', 'Bristol'].map(holds)).toEqual([true, false]);
    const reader = await site.browser.newPage();
    onTestFinished(() => reader.close());
    await reader.goto(pathToFileURL(published.path).href);
    await soon(() =>
      reader.$eval('amalga-map', ({ map }) => map?.labels().map(({ text }) => text) ?? []),
    ).toContain('Cardiff');
  });

  test("a link's base map is fetched only when the user asks, and a bad one says so", async () => {
    const address = `${site.url}style.json`;
    const user = await visit(`#v=2&data=grid.geojson&field=SCORE&base-map=${address}`);
    await user.click('Base map');
    await user.control('Fetch it');
    const fetched = () =>
      user.page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect((await fetched()).filter((name) => /style\.json|base-map|gazetteer/.test(name))).toEqual([]);

    await user.click('Fetch it');
    await soon(() => user.text('dialog [role=alert]')).toMatch(/^The style could not be loaded.*404/);
    await user.click('Close');

    const line = {
      type: 'LineString',
      coordinates: [
        [-1, -1],
        [3, 2],
      ],
    };
    const layers = [
      { id: 'sea', type: 'background', paint: { 'background-color': '#cde' } },
      { id: 'road', type: 'line', source: 'road' },
    ];
    site.served.set(
      'style.json',
      JSON.stringify({ version: 8, sources: { road: { type: 'geojson', data: line } }, layers }),
    );
    await user.click('Fetch it');
    await soon(() => user.text('dialog .amalgamap-legend')).toMatch(/SCORE/);
    await soon(async () => {
      await user.page.mouse.move(...(await user.pointIn('.base-map', 0.52, 0.53)), { steps: 2 });
      return user.text('dialog .amalgamap-tooltip');
    }).toMatch(/Cell \d/);
    await user.page.type('dialog .search input', 'Cell 0\n');
    await soon(async () => {
      await user.page.mouse.move(...(await user.pointIn('.base-map', 0.51, 0.51)));
      await user.page.mouse.move(...(await user.pointIn('.base-map', 0.5, 0.5)));
      return user.text('dialog .amalgamap-tooltip-title');
    }).toBe('Cell 0');
    const { data } = PNG.sync.read((await user.save('Download the picture')).bytes);
    expect(data.includes(Buffer.from([0xcc, 0xdd, 0xee, 0xff]))).toBe(true);
    expect(await user.texts('dialog [role=alert]')).toEqual([]);
  });
});
