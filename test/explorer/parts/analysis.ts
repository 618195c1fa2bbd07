import { describe, expect, test } from 'vitest';
import { CELLS, colorsBy, grid, SIDE, THIRDS, THREE } from '../support/grid.js';
import { soon, visit } from '../support/user.js';

const column = (cell) => cell % SIDE;
const row = (cell) => Math.floor(cell / SIDE);
const tile = (section, index) =>
  `.drawer section:nth-of-type(${section}) .multiple:nth-child(${index}) canvas`;

describe('comparing methods', () => {
  // Quantiles break at cells 48 and 96, and equal intervals of the square at 143·√⅓ and 143·√⅔.
  const map = grid((cell) => ({ SCORE: cell ** 2 }));
  const settings = 'field=SCORE&classes=3&methods=equal-interval,quantile';

  test('each method has a small map, and a click adopts it', async () => {
    const user = await visit(settings, { map });
    await user.openTool('Compare');
    await soon(() => user.colors(tile(1, 1))).toEqual(colorsBy([83, 117]));
    await soon(() => user.colors(tile(1, 2))).toEqual(colorsBy([48, 96]));
    await user.click('Equal interval');
    await soon(() => user.colors()).toEqual(colorsBy([83, 117]));
    expect(await user.value('Method')).toBe('Equal interval');
  });

  test("resiliency's four maps show the consensus, its frequency, the two together, and the result", async () => {
    const user = await visit(settings, { map });
    await user.openTool('Compare');
    // Of two votes that differ, the lower class wins.
    const consensus = colorsBy([83, 117]);
    const agree = CELLS.map((cell) => consensus[cell] === colorsBy([48, 96])[cell]);
    await soon(() => user.colors(tile(2, 1))).toEqual(consensus);
    const frequency = await user.colors(tile(2, 2));
    expect(frequency.map((color) => color === frequency[0])).toEqual(agree);
    const opacities = async (selector) => (await user.cells(selector)).map(({ opacity }) => opacity > 0.9);
    expect(await opacities(tile(2, 3))).toEqual(agree);
    expect(await user.colors(tile(2, 4))).toEqual(consensus);
    await user.click('Value by alpha');
    await soon(() => opacities()).toEqual(agree);
    await user.press('Resiliency', 'Enter');
    await soon(() => user.colors()).toEqual(consensus);
  });

  test('more small maps than a browser has WebGL contexts share one camera', async () => {
    const all =
      'balanced,quantile,natural-breaks,equal-area,equal-interval,geometric,exponential,pretty,maximum-breaks,head-tail,standard-deviation,box-plot';
    const user = await visit(`field=SCORE&method=quantile&classes=3&scope=units&methods=${all}`);
    await user.openTool('Compare');
    await user.click('Choose methods', 'Percentile');
    await soon(() => user.texts('.multiple')).toHaveLength(17);
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
    await user.type('Find an area', 'Cell 13');
    await soon(() => user.paintedWith(tile(1, 2), THREE)).toEqual([[THREE[0]]]);

    await user.rested();
    await user.drag(await user.pointIn(tile(1, 1), 0.5, 0.1), await user.pointIn(tile(1, 1), 0.5, 1.1));
    await soon(async () => (await user.paintedWith(tile(1, 2), THREE))[0]).toContain(THREE[1]);
    expect(await user.value('Method')).toBe('Quantile');
  });
});

describe('relating fields', () => {
  async function relate() {
    const user = await visit(THIRDS, { height: 1000 });
    await user.openTool('Relate');
    await user.choose('Up', 'NORTH');
    await user.choose('Across', 'EAST');
    await user.rested();
    return user;
  }
  /** A point of the scatter plot, whose dots stand 7 pixels inside its ground. */
  async function dot(user, east, north) {
    const [[left, top], [right, bottom]] = [
      await user.pointIn('.scatter .plot-ground', 0, 0),
      await user.pointIn('.scatter .plot-ground', 1, 1),
    ];
    return [left + 7 + (east / 11) * (right - left - 14), bottom - 7 - (north / 11) * (bottom - top - 14)];
  }
  const middleOf = async (user, selector) =>
    (await user.pointIn(selector, 0.5, 0.5)).map((at) => expect.closeTo(at, -0.6));

  test('a brush on the scatter plot lights its areas while it is dragged', async () => {
    const user = await relate();
    expect(await user.paintedWith('.plot canvas', THREE)).toEqual([THREE, THREE]);
    await user.hold(await dot(user, 1.5, 0.5), await dot(user, 4.5, 2.5));
    await soon(() => user.lit()).toEqual([14, 15, 16, 26, 27, 28]);
    await soon(() => user.paintedWith('.plot canvas', THREE)).toEqual([[THREE[0]], [THREE[0]]]);
    await user.page.mouse.up();
    expect(await user.text('.selected')).toBe('6 source areas selected');
    await user.page.keyboard.press('Escape');
    await soon(() => user.lit()).toEqual(CELLS);
  });

  test('hovering links the plots and the map both ways', async () => {
    const user = await relate();
    await user.page.mouse.move(...(await dot(user, 3, 8)));
    await soon(() => user.text('.readout')).toContain('Cell 99 · NORTH 8 · EAST 3');
    expect(await user.placeOf(99)).toEqual(await middleOf(user, '.outlines .hovered'));
    await user.page.mouse.move(...(await user.placeOf(22)));
    await soon(() => user.text('.readout')).toContain('Cell 22');
    expect(await dot(user, 10, 1)).toEqual(await middleOf(user, '.scatter .marked circle'));
    expect(await user.texts('.parallel .marked path')).toHaveLength(1);
  });

  test('a box on the map lights its dots and lines', async () => {
    const user = await relate();
    await user.click('Select areas with a box');
    const [[left, bottom], [right, top]] = [await user.placeOf(97), await user.placeOf(123)];
    await user.drag([left - 9, bottom + 9], [right + 9, top - 9]);
    await soon(() => user.lit()).toEqual([97, 98, 99, 109, 110, 111, 121, 122, 123]);
    await soon(() => user.paintedWith('.plot canvas', THREE)).toEqual([[THREE[2]], [THREE[2]]]);
  });

  test('ranges on the parallel axes combine, by mouse or by keyboard', async () => {
    const user = await relate();
    const axis = '.parallel .ticks:nth-of-type(3) .axis';
    expect((await user.texts('.axis-name'))[2]).toBe('EAST');
    await user.drag(await user.pointIn(axis, 0.5, 2.5 / 11), await user.pointIn(axis, 0.5, -0.03));
    await soon(() => user.lit()).toEqual(CELLS.filter((cell) => column(cell) >= 9));
    await user.click('Select by typing ranges');
    await user.type('NORTH to', '1');
    await soon(() => user.lit()).toEqual([9, 10, 11, 21, 22, 23]);
    await user.page.mouse.click(...(await user.pointIn(axis, 0.5, 0.5)));
    await soon(() => user.lit()).toEqual(CELLS.filter((cell) => row(cell) <= 1));
  });

  test('panelling gives each class a plot of its own', async () => {
    const user = await relate();
    await user.click('A panel for each class');
    await soon(() => user.paintedWith('.plot canvas', THREE)).toEqual(
      [...THREE, ...THREE].map((color) => [color]),
    );
  });

  test('the decision tree finds the field behind the classes, and a node lights its areas', async () => {
    const user = await visit(THIRDS);
    await user.openTool('Explain');
    await user.click('POP', 'Ground area');
    await soon(async () => [...new Set(await user.texts('.node strong'))]).toEqual(['All areas', 'NORTH']);
    expect(await user.text('.verdict')).toMatch(/3 rules.* 100% of the areas/);
    await user.click('NORTH ≤ 3');
    await soon(() => user.lit()).toEqual(CELLS.slice(0, 48));
    await user.press('NORTH > 7', 'Enter');
    await soon(() => user.lit()).toEqual(CELLS.slice(96));
    await user.type('Breaks', '24');
    await soon(() => user.texts('.node-rule > span')).toEqual(['NORTH ≤ 1', 'NORTH > 1']);
  });
});
