import { describe, expect, test } from 'vitest';
import { CELLS, grid } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

describe('tables and files as offices publish them', () => {
  test('a long table gets choosers, and a slider that plays on one legend', async () => {
    const rows = [2020, 2021, 2022].flatMap((year) =>
      ['F', 'Total'].flatMap((sex) =>
        CELLS.map(
          (cell) =>
            `Cell ${cell},${sex},${year},${cell + 0.5 + 40 * (year - 2020) + (sex === 'F' ? 1000 : 0)}`,
        ),
      ),
    );
    const user = await visit();
    await user.drop(site.file('rents.csv', ['NAME,sex,year,rent', ...rows].join('\n')));
    await soon(() => user.text('.legend h2')).toBe('rent 2022');
    expect(await user.value('sex')).toBe('Total');
    await user.rested();
    const [breaks, latest] = [await user.breaks(), await user.colors()];
    await user.press('Time (year)', 'Home');
    await soon(() => user.text('.legend h2')).toBe('rent 2020');
    // Two years earlier, the same rent is found 80 cells further on.
    await soon(async () => (await user.colors()).slice(80)).toEqual(latest.slice(0, -80));
    expect(await user.breaks()).toEqual(breaks);
    await user.press('Play', 'Enter');
    await soon(() => user.text('.legend h2')).toBe('rent 2022');
    await user.control('Play');
    await user.choose('sex', 'F');
    await soon(async () => (await user.breaks())[0]).toBeGreaterThan(1000);
  });

  test('merged areas stay as they are through the years', async () => {
    const rows = [2020, 2021].flatMap((year) =>
      CELLS.map(
        (cell) => `Cell ${cell},${year},${0.5 + (year === 2020 ? cell % 12 : Math.floor(cell / 12))}`,
      ),
    );
    const user = await visit();
    await user.drop(site.file('rents.csv', ['NAME,year,rent', ...rows].join('\n')));
    await soon(() => user.text('.legend h2')).toBe('rent 2021');
    await user.press('Smallest area, m', 'End');
    const areas = async () =>
      JSON.parse((await user.download('The drawn areas')).bytes).features.map(
        ({ properties }) => properties.features,
      );
    const latest = await areas();
    expect(latest.length).toBeLessThan(72);
    await user.press('Time (year)', 'Home');
    await soon(() => user.text('.legend h2')).toBe('rent 2020');
    expect(await areas()).toEqual(latest);
  });

  test('a second table is added, a near name is accepted, and a code is read as no data', async () => {
    const user = await visit('', { map: grid((cell) => (cell === 5 ? { NAME: 'Saint Albans' } : {})) });
    const table = (column, cellOf) =>
      [
        `NAME,${column}`,
        ...CELLS.map((cell) => `${cell === 5 ? 'St Albans' : `Cell ${cell}`},${cellOf(cell)}`),
      ].join('\n');
    await user.drop(
      site.file(
        'wages.csv',
        table('wage', (cell) => cell + 0.5),
      ),
    );
    await user.click('Table matched 143 of 144', 'St Albans is Saint Albans');
    await soon(() => user.text('.data-summary')).toContain('Table matched 144 of 144');
    await user.drop(
      site.file(
        'rents.csv',
        table('rent', (cell) => (cell < 12 ? 777 : cell + 0.5)),
      ),
    );
    await soon(() => user.text('.data-summary')).toMatch(/wages.csv matched 144.*rents.csv matched 143/);
    await user.click('How the file is read');
    await user.type('Its codes for no data', '777');
    await soon(async () => (await user.colors()).filter((color) => color === '#d3d7dc').length).toBe(12);
    await user.choose('Keep a part of the map, by', 'REGION');
    await user.click('West', 'Keep West');
    await soon(() => user.text('.data-summary')).toContain('72 areas kept');
    expect(await user.value('Field')).toBe('rent');
  });

  test('a key of two columns is joined, zero has a class, and a class takes a colour', async () => {
    const user = await visit('', {
      map: grid((cell) => ({ NAME: `Street ${cell % 72}`, SIDE: cell < 72 ? 'Low' : 'High' })),
    });
    const rows = CELLS.map(
      (cell) => `Street ${cell % 72},${cell < 72 ? 'Low' : 'High'},${cell % 2 && cell + 0.5}`,
    );
    await user.drop(site.file('rents.csv', ['street,side,rent', ...rows].join('\n')));
    await user.click('Table matched', 'Add a column to the key');
    await user.choose("Map's key", 'NAME');
    await user.choose("Table's key", 'street');
    await user.choose("Map's key, part 2", 'SIDE');
    await user.choose("Table's key, part 2", 'side');
    await user.click('Join');
    await soon(() => user.text('.data-summary')).toContain('Table matched 144 of 144');
    await soon(() => user.texts('.legend-label.middle')).toEqual(['0']);
    await user.click("Each class's colour");
    await (await user.control('Colour of 0')).evaluate((input) => {
      input.value = '#123456';
      input.dispatchEvent(new Event('change', { bubbles: true }));
    });
    await soon(async () => (await user.colors()).map((color) => color === '#123456')).toEqual(
      CELLS.map((cell) => cell % 2 === 0),
    );
  });

  test('a file is read again with its axes swapped, its system named and its gaps closed', async () => {
    const map = grid();
    // The British grid round Cardiff, with the northing first and a gap of 20 m between the columns.
    for (const { geometry } of map.features) {
      const [ring] = geometry.coordinates;
      const west = Math.min(...ring.map(([x]) => x));
      geometry.coordinates = [ring.map(([x, y]) => [170e3 + 8e3 * y, 312e3 + 8e3 * x - (x > west ? 20 : 0)])];
    }
    const user = await visit('#v=2&data=grid.geojson&field=SCORE&towns=1&m=0.02', { map });
    await user.click('How the file is read');
    await user.type('Coordinate system', 'EPSG:27700');
    await soon(() => user.address()).toMatchObject({ crs: 'EPSG:27700' });
    expect(await user.texts('[part=labels] text')).not.toContain('Cardiff');
    await user.click('Swap x and y');
    await soon(() => user.texts('[part=labels] text')).toContain('Cardiff');
    await soon(() => user.text('.drawn')).toBe('12 areas drawn');
    await user.type('Snap borders within', '30');
    await soon(() => user.text('.drawn')).not.toBe('12 areas drawn');
  });

  test('a map in pixels is turned over, says so, and can be turned back', async () => {
    const map = grid();
    for (const { geometry } of map.features)
      geometry.coordinates[0] = geometry.coordinates[0].map(([x, y]) => [400 * x, 400 * y]);
    const user = await visit('', { map });
    expect(await user.text('.message strong')).toBe('The map was turned over');
    await user.rested();
    const turned = await user.colors();
    await user.click('How the file is read', 'y runs down');
    await soon(async () => (await user.address())['y-down']).toBe('0');
    await soon(async () => (await user.colors())[0]).toBe(turned[132]);
    expect(turned[0]).not.toBe(turned[132]);
  });
});
