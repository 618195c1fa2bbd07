import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { box, writeShapefile, zipFiles } from '../../support/shapefile.js';
import { CELLS, colorsBy, grid, THIRDS, THREE } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

const RENTS = `place,rent\n${CELLS.map((cell) => `Cell ${cell},${cell + 0.5}`).join('\n')}`;

/** Does what the dialog says, and goes to the page. `files` has each file's name by its address. */
async function embed(user, files) {
  await user.click('Export', 'Embed in a page');
  const all = { ...files, 'amalgamap.js': 'amalgamap.js' };
  await soon(() => user.texts('.embedded-files button')).toEqual(Object.values(all));
  for (const [url, name] of Object.entries(all)) site.served.set(url, (await user.save(name)).bytes);
  await user.click('Copy the code');
  await soon(() => user.text('.message')).toBe('Copied the code');
  site.served.set('mine.html', `<!doctype html><link rel="icon" href="data:,">${await user.clipboard()}`);
  await user.page.goto(`${site.url}mine.html`);
  await user.page.waitForSelector('amalga-map[state=ready]');
}

describe('taking it away', () => {
  test('the SVG and the PNG hold the map with its title, legend and credit', async () => {
    const user = await visit('field=SCORE&method=manual&breaks=24,72');
    await user.click('Export');
    await user.type('Title', 'Scores & more');
    await user.type('Credit', 'A generated grid');
    await user.page.keyboard.press('Escape');
    const svg = await user.download('Vector picture');
    const { strays, texts, fills } = await user.readSvg(svg.bytes);
    expect([svg.name, strays]).toEqual(['grid.svg', 0]);
    expect(texts).toEqual(expect.arrayContaining(['Scores & more', '< 24', '24 – 72', '≥ 72']));
    expect(texts.join(' ')).toContain('Merged areas show the mean');
    expect(texts.at(-1)).toContain('Source: A generated grid');
    expect(fills.toSorted()).toEqual(colorsBy([24, 72]).toSorted());

    const { width, data } = PNG.sync.read((await user.download('Picture')).bytes);
    const counts = new Map();
    for (let at = 0; at < data.length; at += 4) {
      const color = data.readUIntBE(at, 3);
      counts.set(color, (counts.get(color) ?? 0) + 1);
    }
    const [low, middle, high, ink] = [...THREE, '#1b1f27'].map((hex) =>
      counts.get(Number.parseInt(hex.slice(1), 16)),
    );
    expect([middle / low, high / low]).toEqual([expect.closeTo(2, 1), expect.closeTo(3, 1)]);
    expect(ink).toBeGreaterThan(500);
    expect(width).toBe(2 * Number(/width="(\d+)"/.exec(svg.bytes)[1]));
  });

  test('the GeoJSON has the drawn areas, and the CSV each class, with no formula', async () => {
    const user = await visit(`${THIRDS}&m=0.02`, {
      map: grid((cell) => (cell === 50 ? { NAME: '=SUM(A1:A9)' } : {})),
    });
    const { features } = JSON.parse((await user.download('The drawn areas')).bytes);
    expect(await user.text('.drawn')).toBe(`${features.length} areas drawn`);
    expect(features.flatMap((one) => one.properties.features).sort((a, b) => a - b)).toEqual(CELLS);

    const { name, bytes } = await user.download("Each area's class");
    const rows = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
    expect(name).toBe('grid-classes.csv');
    expect(rows.map((row) => row.color)).toEqual(colorsBy([48, 96]));
    expect(rows[50]).toMatchObject({
      name: "'=SUM(A1:A9)",
      OBJECTID: '51',
      SCORE: '50.5',
      class: '2',
      class_from: '48',
      class_below: '96',
    });
    expect(Number(rows[50].drawn_value)).toBe(
      features.find((one) => one.properties.features.includes(50)).properties.value,
    );
  });

  test('a saved map opens again as it was', async () => {
    const user = await visit('field=POP&per=area&within=REGION&weights=1,0,2,0');
    await user.drop((await user.download('The map, to open faster')).path);
    await soon(() => user.text('.data-summary')).toMatch(/^grid.amap144 areas/);
    await soon(() => user.address()).toMatchObject({
      data: 'grid.amap',
      field: 'POP',
      per: 'area',
      within: 'REGION',
      weights: '1,0,2,0',
    });
  });

  test('the breaks go to the clipboard', async () => {
    const user = await visit(THIRDS);
    await user.click('Copy the breaks');
    await soon(() => user.clipboard()).toBe('48, 96');
  });

  test('the embed code draws the same map as pasted, from the files that are offered', async () => {
    const user = await visit();
    await user.drop(site.file('plots #2.geojson', grid()), site.file('rents.csv', RENTS));
    await soon(() => user.value('Field')).toBe('rent');
    await user.type('Breaks', '48, 96');
    await user.usePalette('YlOrBr');
    await embed(user, { 'plots%20%232.amap': 'plots #2.amap' });
    await soon(() => user.colors('amalga-map >>> canvas')).toEqual(colorsBy([48, 96]));
  });

  test('the sample can be saved and embedded like any map', async () => {
    const user = await visit('#v=1&data=US+unemployment&percent=1&method=manual&breaks=0.05,0.1', {
      map: null,
    });
    expect((await user.download('The map, to open faster')).name).toBe('US unemployment.amap');
    await embed(user, { 'US%20unemployment.amap': 'US unemployment.amap' });
    expect(await user.text('figure')).toMatch(/Source: US unemployment/);
    await soon(() =>
      user.page.$$eval('amalga-map >>> *', (all) => all.map((one) => one.textContent).join()),
    ).toMatch(/5%.*10%/);
  });

  test('the address holds the layer and how the table was joined, and waits for the table', async () => {
    const user = await visit();
    const squares = (name) =>
      writeShapefile([[box(0, 0)], [box(1, 0)], [box(2, 0)]], {
        name,
        fields: { NOW: ['a', 'b', 'c'], THEN: ['c', 'a', 'b'], [name]: [1, 2, 4] },
      });
    const zip = site.file('layers.zip', zipFiles([...squares('farms'), ...squares('wards')]));
    const table = site.file('cows.csv', 'place;cows\na;1.500\nb;2.500\nc;3.500');
    const values = async () =>
      JSON.parse((await user.download('The drawn areas')).bytes)
        .features.map(({ properties }) => [properties.features[0], properties.value])
        .sort();
    await user.drop(zip, table);
    await user.click('wards', 'Table matched');
    await user.choose("Map's key", 'THEN');
    await soon(() => user.address()).toMatchObject({ 'map-key': 'THEN' });
    await user.choose('Decimal mark', 'Point');
    const address = { layer: 'wards', table: 'cows.csv', 'map-key': 'THEN', decimal: '.', field: 'cows' };
    await soon(() => user.address()).toMatchObject(address);

    site.served.clear();
    await user.forget();
    await user.page.reload();
    await soon(() => user.text('.welcome h2')).toBe('Open layers.zip and cows.csv to see this map');
    await user.drop(zip);
    await soon(() => user.text('.message strong')).toBe('Add cows.csv');
    expect(await user.value('Field')).toBe('wards');
    await user.drop(table);
    await soon(() => user.address()).toMatchObject(address);
    await soon(() => user.value('Field')).toBe('cows');
    expect(await values()).toEqual([
      [0, 3.5],
      [1, 1.5],
      [2, 2.5],
    ]);

    await user.page.goto(`${site.url}#v=1&data=layers.zip&layer=farms&table=cows.csv&map-key=NOW&decimal=,`);
    await soon(() => user.address()).toMatchObject({ layer: 'farms', 'table-key': 'place' });
    expect(await values()).toEqual([
      [0, 1500],
      [1, 2500],
      [2, 3500],
    ]);
  });

  test('the address holds the settings, and a reload shows the same merged map', async () => {
    const user = await visit('field=SCORE&m=0.02');
    await user.choose('Field', 'NOISE');
    await user.choose('Method', 'Natural breaks');
    await soon(() => user.address()).toMatchObject({
      v: '2',
      data: 'grid.geojson',
      field: 'NOISE',
      m: '0.02',
      method: 'natural-breaks',
    });
    const areas = async () => (await user.download('The drawn areas')).bytes.toString();
    const before = await areas();
    await user.page.reload();
    expect(await areas()).toBe(before);
  });

  test('undo and redo step through the changes, by button or by key', async () => {
    const user = await visit(THIRDS);
    await user.type('Breaks', '10, 20');
    await user.choose('Field', 'NOISE');
    await soon(() => user.text('.legend h2')).toBe('NOISE');
    await user.click('Undo');
    await soon(() => user.colors()).toEqual(colorsBy([10, 20]));
    await user.shortcut('Control', 'z');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    await soon(async () => (await user.address()).breaks).toBe('48,96');
    await user.shortcut('Control', 'Shift', 'z');
    await soon(() => user.breaks()).toEqual([10, 20]);
    await user.click('Redo');
    await soon(() => user.text('.legend h2')).toBe('NOISE');
  });

  test('a link to a file of the user waits for that file', async () => {
    const user = await visit(`#v=1&data=mine.geojson&${THIRDS}`, { map: null, waits: false });
    await soon(() => user.text('.welcome h2')).toBe('Open mine.geojson to see this map');
    await user.pickFiles(['Choose files'], [site.file('mine.geojson', grid())]);
    await user.page.waitForSelector('.sidebar');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
  });

  test('what is wrong in an address is named, and the rest is used', async () => {
    const user = await visit(`${THIRDS}&palette=plaid`);
    expect(await user.text('.message')).toContain('palette');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    await user.page.goto(`${site.url}#v=1&data=grid.geojson&field=SCORE&method=manual&breaks=10,20`);
    await soon(() => user.colors()).toEqual(colorsBy([10, 20]));
    await user.page.goto(`${site.url}#v=1&data=grid.geojson&field=GONE`);
    await soon(() => user.text('.message')).toContain('no field "GONE"');
    expect(await user.value('Field')).toBe('SCORE');
  });
});
