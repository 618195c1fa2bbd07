import { describe, expect, test } from 'vitest';
import { CELLS, colorsBy, grid, SIDE, THIRDS, THREE } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

const drawn = async (user) => Number.parseInt(await user.text('.drawn'), 10);
const members = async (user) =>
  (await user.texts('.members li span:not(.swatch)')).map((name) => Number(name.slice(5)));

describe('the map', () => {
  test('the slider for m merges areas, and the switch compares merged with unmerged', async () => {
    const user = await visit(THIRDS);
    await soon(() => drawn(user)).toBe(144);
    await user.drag(
      await user.pointIn('input[type=range]', 0.42, 0.5),
      await user.pointIn('input[type=range]', 1.02, 0.5),
    );
    await soon(() => drawn(user)).toBeLessThan(50);
    expect(await user.value('Smallest area, m')).toBe('2% of the view');
    await user.click('Merged');
    await soon(() => drawn(user)).toBe(144);
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    await user.press('Merged', 'Space');
    await soon(() => drawn(user)).toBeLessThan(50);
  });

  test('a click on a merged area lists its members, whose mean or sum it shows', async () => {
    const user = await visit('field=SCORE&m=0.05');
    await user.page.mouse.click(...(await user.placeOf(65)));
    await soon(() => members(user)).toContain(65);
    const cells = await members(user);
    const total = cells.reduce((sum, cell) => sum + cell + 0.5, 0);
    expect(await user.text('.members h2')).toBe(`${cells.length} areas merged`);
    expect(Number(await user.text('.members strong'))).toBeCloseTo(total / cells.length, 0);

    await user.click('Aggregate, subtract and scale');
    await user.choose('Merged areas show', 'Sum');
    await soon(() => user.text('.legend h2')).toBe('SCORE, total');
    await user.page.mouse.click(...(await user.placeOf(65)));
    await soon(() => members(user)).toContain(65);
    const sum = (await members(user)).reduce((sum, cell) => sum + cell + 0.5, 0);
    expect(Math.abs((await user.text('.members strong')).replace(',', '') - sum)).toBeLessThanOrEqual(0.5);
  });

  test('a listed area stays outlined when it splits', async () => {
    const user = await visit('field=SCORE&m=0.05');
    await user.page.mouse.click(...(await user.placeOf(65)));
    await soon(() => members(user)).toContain(65);
    await user.click('Merged');
    const rings = () =>
      user.page.$eval('.inspected path', (path) => path.getAttribute('d').split('M').length - 1);
    await soon(rings).toBe((await members(user)).length);
  });

  test('a legend that is short of room shows every colour, and labels that do not overlap', async () => {
    const breaks = CELLS.slice(1, 12).map((step) => 10 * step + 0.125);
    const user = await visit(`field=SCORE&method=manual&breaks=${breaks}`, { width: 390 });
    await user.rested();
    const spans = (selector) =>
      user.page.$$eval(selector, (all) =>
        all.map((one) => [one.getBoundingClientRect().left, one.getBoundingClientRect().right]),
      );
    const [colors, labels] = [
      await spans('.legend .swatch'),
      await spans('.legend-label:not(.crowded, :empty)'),
    ];
    expect([colors.length, colors[11][1] <= 390, labels.length > 2]).toEqual([12, true, true]);
    expect(labels.flat()).toEqual(labels.flat().sort((a, b) => a - b));
  });

  test('within stops merges at the borders of a field, and the weights change which areas merge', async () => {
    const user = await visit('field=SCORE&m=0.1');
    const areas = async () =>
      JSON.parse((await user.download('The drawn areas')).bytes).features.map(
        (one) => one.properties.features,
      );
    await user.click('Which areas merge');
    await user.choose('Only within', 'EAST');
    await soon(() => drawn(user)).toBe(SIDE);
    for (const cells of await areas()) expect(new Set(cells.map((cell) => cell % SIDE)).size).toBe(1);

    await user.choose('Only within', 'The whole map');
    const before = await areas();
    for (const term of ['Small neighbour', 'Near centre', 'Long border']) await user.press(term, 'Home');
    await soon(() => user.value('Like value')).toBe('100%');
    expect(await areas()).not.toEqual(before);
    await user.press('Like value', 'Home');
    await soon(() => user.value('Like value')).toBe('100%');
  });

  test('method, classes and palette recolour the map', async () => {
    const user = await visit('field=SCORE');
    await user.press('Method', 'ArrowDown');
    await user.press('Classes', 'ArrowLeft', 'ArrowLeft');
    expect(await user.value('Method')).toBe('Quantile');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    await user.click('Palette: YlOrBr', 'Blues', 'Reverse');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96], ['#3182bd', '#9ecae1', '#deebf7']));
  });

  test('W trades equal space against equal counts', async () => {
    const map = grid();
    for (const feature of map.features)
      feature.geometry.coordinates[0] = feature.geometry.coordinates[0].map(([x, y]) => [x, y * y]);
    const user = await visit('field=SCORE&classes=2&merge=0', { map });
    await user.click('Scope and style');
    await user.press('Balance, W', 'End');
    await soon(() => user.breaks()).toEqual([72]);
    await user.press('Balance, W', 'Home');
    // Half of the height, 72 of 144, is reached in the ninth row.
    await soon(async () => Math.floor((await user.breaks())[0] / SIDE)).toBe(8);
  });

  test('search flies to an area, and the scope says whether the classes follow', async () => {
    const user = await visit('field=SCORE&method=quantile&classes=2', {
      map: grid((cell) => (cell === 13 ? { NAME: 'Saint-Étienne' } : {})),
    });
    await user.page.type('.search input', 'no such');
    await soon(() => user.text('.found')).toContain('No area has that name');
    await user.type('Find an area', 'saint eti');
    await soon(async () =>
      (await user.address()).view
        ?.split(',')
        .slice(0, 2)
        .map((one) => +Number(one).toFixed(2)),
    ).toEqual([0.19, 0.19]);
    await user.page.waitForSelector('.outlines .sought');
    expect(await user.breaks()).toEqual([72]);
    await user.click('Scope and style');
    await user.choose('Classify', 'The areas in view');
    await soon(async () => (await user.breaks())[0]).toBeLessThan(48);
    await user.click('Show the whole map');
    await soon(() => user.breaks()).toEqual([72]);
  });

  test('a text field is mapped as categories, and a click in the legend lights one', async () => {
    const user = await visit(THIRDS);
    await user.choose('Field', 'REGION');
    await soon(() => user.texts('.legend button')).toEqual(['East', 'West']);
    await user.click('West');
    await soon(() => user.lit()).toEqual(CELLS.filter((cell) => cell % SIDE < SIDE / 2));
    await user.choose('Field', 'SCORE');
    await soon(() => user.lit()).toEqual(CELLS);
    await soon(() => user.value('Method')).toBe('Suggested');
  });

  test('dates are classed and typed as dates', async () => {
    const dayOf = (cell) => new Date(Date.UTC(2020, 0, 1 + cell)).toISOString().slice(0, 10);
    const user = await visit();
    await user.drop(
      site.file(
        'days.csv',
        ['NAME,opened', ...CELLS.map((cell) => `Cell ${cell},${dayOf(cell)}`)].join('\n'),
      ),
    );
    await soon(() => user.value('Field')).toBe('opened');
    await soon(() => user.value('Breaks')).toMatch(/^(2020-\d\d-\d\d(, |$)){4}$/);
    expect(await user.texts('.scale-ticks span')).toEqual(
      ['01', '02', '03', '04', '05'].map((month) => `2020-${month}-01`),
    );
    await user.usePalette('YlOrBr');
    await user.type('Breaks', `${dayOf(24)}, ${dayOf(100)}`);
    await soon(() => user.colors()).toEqual(colorsBy([24, 100]));
    await user.press('Break 1 of 2', 'ArrowRight');
    await soon(() => user.value('Breaks')).toBe(`${dayOf(25)}, ${dayOf(100)}`);
  });

  test('a setting that the data cannot take is explained and taken back', async () => {
    const user = await visit('field=SCORE&method=unclassed', {
      map: grid((cell) => ({ SCORE: cell - 10.5 })),
    });
    await user.click('Logarithmic ramp');
    await soon(() => user.text('[role=alert]')).toContain('negative');
    await soon(() => user.value('Logarithmic ramp')).toBe('false');
    await user.choose('Method', 'Quantile');
    await user.press('Classes', 'ArrowLeft', 'ArrowLeft');
    await soon(async () => [...new Set(await user.colors())]).toEqual(THREE);
  });
});
