import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { box, writeShapefile, zipFiles } from '../../support/shapefile.js';
import { CELLS, colorsBy, grid, THIRDS } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

const squares = (name, fields, options = {}) =>
  writeShapefile([[box(0, 0)], [box(1, 0)], [box(2, 0)]], { name, fields, ...options });
const table = (rows) => `place,income\n${rows.map((cell) => `Cell ${cell},${cell + 0.25}`).join('\n')}`;

describe('the first minute', () => {
  test('with no files.json it opens on US counties joined with unemployment', async () => {
    const user = await visit('', { map: null });
    expect(await user.text('.data-summary')).toMatch(
      /^US county unemployment(3,2\d\d) areas.*Table matched 3,2\d\d of \1/,
    );
    expect(await user.texts('[part=insets] text')).toEqual(['Alaska (scale ×0.35)', 'Hawaii', 'Puerto Rico']);
    expect(await user.value('Field')).toBe('rate');
    await soon(() => user.text('.legend')).toMatch(
      /^Unemployment rateMerged areas show the mean([\d.]+%){4}/,
    );
  });

  test('a link of version 1 opens the contiguous states that it was made on', async () => {
    const user = await visit('#v=1&data=US+unemployment', { map: null });
    expect(await user.text('.data-summary')).toMatch(
      /^US unemployment(3,10\d) areas.*Table matched \1 of \1/,
    );
    expect(await user.texts('.warned, .no-data, [part=insets]')).toEqual([]);
  });

  test('a dropped file is mapped by a sensible field, with reasons that can be undone', async () => {
    const user = await visit();
    expect(await user.value('Field')).toBe('SCORE');
    const loose = squares('towns', { FID: [7, 8, 9], NAME: ['A', 'B', 'C'], POP: [100, 2000, 30000] });
    await user.drop(...loose.map(({ name, data }) => site.file(name, data)));
    await soon(() => user.text('.data-summary')).toMatch(/^towns.shp3 areas/);
    expect(await user.value('Field')).toBe('POP');
    await soon(() => user.text('.legend h2')).toBe('POP per km²');
    expect(await user.text('.reasons')).toContain('POP is a population');
    await user.press('Undo the suggested value', 'Enter');
    await soon(() => user.text('.legend h2')).toBe('POP');
    expect(await user.page.evaluate(() => document.activeElement.className)).toBe('reasons');
    expect(await user.text('.hint')).toContain('looks like a count');
    await user.click('Show as a density');
    await soon(() => user.text('.legend h2')).toBe('POP per km²');
    expect(await user.text('.hint')).toBe('');
  });

  test('a dropped folder opens the shapefile in it', async () => {
    const user = await visit();
    const files = [...squares('farms', { COWS: [1, 2, 3] }), { name: 'README.txt', data: 'Generated.' }];
    await user.drop(dirname(files.map(({ name, data }) => site.file(`download/${name}`, data))[0]));
    await soon(() => user.text('.data-summary')).toMatch(/^farms.shp3 areas/);
    expect(await user.text('.message')).toBe('');
  });

  test('a load shows its progress and can be cancelled, which leaves the last map', async () => {
    const user = await visit(THIRDS);
    let answer = (_bytes) => {};
    site.served.set('slow', new Promise((resolve) => (answer = resolve)));
    await user.click('Open', 'slow.zip');
    await user.page.waitForSelector('.loading progress');
    expect(await user.text('.loading strong')).toBe('slow.zip');
    await user.click('Cancel');
    answer(zipFiles(squares('slow', { POP: [1, 2, 3] })));
    await soon(() => user.text('.message')).toBe('');
    await user.rested();
    expect(await user.text('.data-summary h2')).toBe('grid.geojson');
    await user.click('Open', 'slow.zip');
    await soon(() => user.text('.data-summary h2')).toBe('slow.zip');
  });

  test('a file that is no polygon map gets an error that names the cause, and the map stays', async () => {
    const user = await visit(THIRDS);
    const point = { type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: [0, 0] } };
    await user.pickFiles(
      ['Open', 'Choose files'],
      [site.file('wells.geojson', { type: 'FeatureCollection', features: [point] })],
    );
    await soon(() => user.text('[role=alert]')).toMatch(/wells.geojson could not be opened.*point/i);
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    expect(await user.texts('.map')).toHaveLength(1);
    await user.click('Dismiss');
    await soon(() => user.text('[role=alert]')).toBe('');
  });

  test('of several layers the user chooses one, and reads its warnings', async () => {
    const user = await visit();
    const layers = [
      ...squares('parishes', { POP: [1, 2, 3] }),
      ...squares('wards', { VOTES: [4, 5, 6] }, { prj: null }),
    ];
    await user.drop(site.file('both.zip', zipFiles(layers)));
    await soon(() => user.texts('dialog .menu-item')).toEqual(['parishes', 'wards']);
    await user.press('wards', 'Enter');
    await soon(() => user.value('Field')).toBe('VOTES');
    await user.click('1 warning');
    await soon(() => user.text('.warnings')).toContain('.prj');
  });

  test('text in a guessed encoding can be read again in another', async () => {
    const user = await visit();
    const files = squares(
      'cities',
      { NAME: ['Łódź', 'B', 'C'], POP: [1, 2, 3] },
      { encoding: 'windows-1250', cpg: null },
    );
    await user.drop(site.file('cities.zip', zipFiles(files)));
    await user.choose("Encoding of the map's text", 'Central European');
    await soon(() => user.value("Encoding of the map's text")).toBe('Central European');
    await user.page.type('.search input', 'odz');
    await soon(() => user.text('[role=option]')).toContain('Łódź');
  });

  test('a table is joined, mapped and reported on, and can be removed', async () => {
    const user = await visit();
    await user.pickFiles(['Add a table'], [site.file('income.csv', table([...CELLS.slice(2), 999]))]);
    await user.click('Table matched 142 of 144');
    await soon(() => user.text('.data-summary')).toMatch(
      /2 areas without a row: Cell 0, Cell 1.*1 row without an area: Cell 999/,
    );
    expect([await user.value("Map's key"), await user.value("Table's key")]).toEqual(['NAME', 'place']);
    expect(await user.text('.legend')).toMatch(/^income.*No data$/);

    await user.drop(site.file('other.csv', 'fruit,price\napple,1.5\npear,2.5'));
    await soon(() => user.text('[role=alert]')).toContain('other.csv could not be joined');
    expect(await user.value('Field')).toBe('income');

    await user.pickFiles(['Replace the table'], [site.file('income-2.csv', table(CELLS.slice(20)))]);
    await soon(() => user.text('.data-summary')).toContain('Table matched 124 of 144');

    await user.click('Copy all');
    await soon(() => user.clipboard()).toBe(
      CELLS.slice(0, 20)
        .map((cell) => `Cell ${cell}`)
        .join('\n'),
    );

    await user.click('Remove it');
    await soon(() => user.value('Field')).toBe('SCORE');
  });

  test('a map and a table dropped together are joined, and the map opens even if the table does not fit', async () => {
    const user = await visit();
    await user.drop(site.file('income.csv', table(CELLS)), site.file('one.geojson', grid()));
    await soon(() => user.text('.data-summary')).toMatch(/^one.geojson.*Table matched 144 of 144/);
    await user.drop(site.file('other.csv', 'fruit,price\napple,1.5'), site.file('two.geojson', grid()));
    await soon(() => user.text('[role=alert]')).toContain('other.csv could not be joined');
    expect(await user.text('.data-summary h2')).toBe('two.geojson');
  });

  test('an area counts once among those drawn, however many islands it has', async () => {
    const shapes = [[box(0, 0), box(2, 0), box(4, 0)], [box(6, 0)]];
    const user = await visit();
    await user.drop(site.file('isles.zip', zipFiles(writeShapefile(shapes, { fields: { POP: [1, 2] } }))));
    await soon(() => user.text('.drawn')).toBe('2 areas drawn');
  });

  test('a map with no field of values is drawn, and asks for a table', async () => {
    const map = grid();
    for (const feature of map.features) feature.properties = { NAME: feature.properties.NAME };
    const user = await visit('', { map });
    expect(await user.text('.sidebar')).toContain('add a table');
    await soon(() => user.lit()).toEqual(CELLS);
    await user.openTool('Classes');
    expect(await user.text('.drawer')).toContain('Choose a field first');
  });
});
