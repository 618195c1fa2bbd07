import { describe, expect, test } from 'vitest';
import { CELLS, colorsBy, grid, THIRDS, THREE } from '../support/grid.js';
import { soon, visit } from '../support/user.js';

const REFERENCE = 'Reference of the colour scale';
/** SCORE runs from 0.5 to 143.5. */
const onTrack = (user, value) => user.pointIn('.track', (value - 0.5) / 143, 0.8);
const onLane = (user, value) => user.pointIn('.reference-lane', (value - 0.5) / 143, 0.5);
const lightness = (color) =>
  [1, 3, 5].reduce((sum, at) => sum + Number.parseInt(color.slice(at, at + 2), 16), 0);
const palest = async (user) => {
  const all = (await user.colors()).map(lightness);
  return CELLS.filter((cell) => all[cell] === Math.max(...all));
};

/** Of consecutive whole numbers, the squared deviations sum to (n³ − n) / 12. */
function precisionOf(sizes) {
  const error = (size) => size ** 3 - size;
  return `${(100 * (1 - sizes.reduce((sum, size) => sum + error(size), 0) / error(144))).toFixed(1)}%`;
}

describe('classifying by hand', () => {
  test('during a drag every view follows, and only the two classes affected keep their colour', async () => {
    const user = await visit(THIRDS);
    await user.openTool('Classes');
    await soon(() => user.texts('.meter strong')).toEqual([precisionOf([48, 48, 48]), '100.0%']);
    await user.hold(await onTrack(user, 48), await onTrack(user, 20));

    await soon(() => user.breaks()).toEqual([20, 96]);
    await soon(() => user.lit()).toEqual(CELLS.slice(0, 96));
    await soon(async () => (await user.colors()).slice(0, 96)).toEqual(colorsBy([20, 96]).slice(0, 96));
    expect(await user.value('Breaks')).toBe('20, 96');
    expect(await user.texts('.class-counts td:nth-of-type(1)')).toEqual(['20', '76', '48']);
    const [kept, best] = [precisionOf([20, 76, 48]), precisionOf([48, 48, 48])].map(Number.parseFloat);
    await soon(async () => (await user.texts('.meter strong')).map(Number.parseFloat)).toEqual([
      kept,
      expect.closeTo((100 * kept) / best, 0),
    ]);
    const shares = (sizes) => sizes.map((size) => size / sizes.reduce((sum, one) => sum + one));
    const near = (sizes) => shares(sizes).map((share) => expect.closeTo(share, 3));
    expect(shares(await user.numbers('.by-count', 'height'))).toEqual(near([20, 76, 48]));
    expect(shares(await user.numbers('.by-value', 'width'))).toEqual(near([19.5, 76, 47.5]));
    const bars = await Promise.all(
      THREE.map((color) => user.numbers(`[aria-label=Histogram] rect[fill="${color}"]`, 'height')),
    );
    expect(shares(bars.map((heights) => heights.reduce((sum, one) => sum + one)))).toEqual(
      near([20, 76, 48]),
    );

    await user.page.mouse.up();
    await soon(() => user.colors()).toEqual(colorsBy([20, 96]));
    await user.click('Undo');
    await soon(() => user.breaks()).toEqual([48, 96]);
  });

  test('a click adds a break, a drag onto its neighbour removes it, and Escape gives a drag up', async () => {
    const user = await visit('field=SCORE&method=quantile&classes=2');
    await user.page.mouse.click(...(await onTrack(user, 120)));
    await soon(() => user.colors()).toEqual(colorsBy([72, 120]));
    expect(await user.value('Method')).toBe('By hand');

    await user.hold(await onTrack(user, 72), await onTrack(user, 30));
    await soon(() => user.breaks()).toEqual([30, 120]);
    await user.page.keyboard.press('Escape');
    await user.page.mouse.up();
    await soon(() => user.colors()).toEqual(colorsBy([72, 120]));

    await user.drag(await onTrack(user, 72), await onTrack(user, 120));
    await soon(() => user.breaks()).toEqual([120]);
    await soon(() => user.lit()).toEqual(CELLS);
  });

  test('the handles are sliders in view from the start, which the keyboard moves, adds and removes', async () => {
    const user = await visit(THIRDS, { height: 600 });
    expect(await (await user.control('Break 1 of 2')).isIntersectingViewport({ threshold: 1 })).toBe(true);
    await user.press('Log axis', 'Tab', 'ArrowRight');
    await soon(async () => (await user.breaks())[0]).toBeCloseTo(49.4, 0);
    await user.page.keyboard.press('PageDown');
    await soon(async () => (await user.breaks())[0]).toBeCloseTo(35, 0);
    await user.page.keyboard.press('Enter');
    await soon(() => user.breaks()).toHaveLength(3);
    await user.page.keyboard.press('Delete');
    await soon(() => user.breaks()).toEqual([expect.closeTo(66, -1.3), 96]);
    await user.page.keyboard.press('End');
    await soon(async () => (await user.breaks())[0]).toBeGreaterThan(94);
    await user.page.keyboard.press('PageUp');
    const breaks = await user.breaks();
    expect(breaks[0]).toBeLessThan(96);
    await soon(() => user.colors()).toEqual(colorsBy(breaks));
  });

  test('the text field edits the same breaks, and refuses what it might misread', async () => {
    const user = await visit('field=SCORE');
    await user.type('Breaks', '100; 24');
    await soon(() => user.colors()).toEqual(colorsBy([24, 100]));
    expect(await user.value('Breaks')).toBe('24, 100');
    await user.type('Breaks', '10, 1,000');
    await soon(() => user.text('[role=alert]')).toContain('"1,000" is not a number');
    expect(await user.breaks()).toEqual([24, 100]);
  });

  test('skewed values get a log axis, on which the handles stand apart', async () => {
    const user = await visit('field=POP&method=manual&breaks=100,200', {
      map: grid((cell) => ({ POP: cell % 50 ? 1.1 ** cell : 0 })),
    });
    const gap = () => user.page.$$eval('.handle', ([first, second]) => second.offsetLeft - first.offsetLeft);
    expect(await user.value('Log axis')).toBe('true');
    expect(await gap()).toBeGreaterThan(30);
    await user.click('Log axis');
    await soon(gap).toBeLessThan(2);
  });

  test('the reference pointer makes the scale diverge about a class, or reverses it', async () => {
    const user = await visit(THIRDS);
    expect(await user.value(REFERENCE)).toBe('Sequential');
    await user.hold(await onLane(user, 1), await onLane(user, 70));
    await soon(() => palest(user)).toEqual(CELLS.slice(48, 96));
    expect(await user.value(REFERENCE)).toBe('Diverging about class 2');
    expect(new Set(await user.colors()).size).toBe(3);
    await user.page.mouse.up();
    await user.press(REFERENCE, 'ArrowRight');
    await soon(() => user.value(REFERENCE)).toBe('Diverging about 96');
    await user.press(REFERENCE, 'End');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96], THREE.toReversed()));
    await user.press(REFERENCE, 'Home');
    await soon(() => user.colors()).toEqual(colorsBy([48, 96]));
  });

  test('on an unclassed map it diverges about a value', async () => {
    const user = await visit('field=SCORE&method=unclassed');
    expect(await user.breaks()).toEqual([]);
    await user.drag(await onLane(user, 1), await onLane(user, 100.5));
    await soon(async () => Number((await user.address()).pivot)).toBeCloseTo(100.5, 0);
    await soon(async () => (await palest(user)).every((cell) => Math.abs(cell - 100) <= 2)).toBe(true);
  });

  test('a wanted quality chooses the fewest classes that reach it', async () => {
    const user = await visit(THIRDS);
    await user.openTool('Classes');
    // Evenly spread values keep about 1 − 1/k² in k classes: 93.8% in four, and 96% in five.
    await user.choose('Use enough classes to keep', '95%');
    await soon(() => user.breaks()).toHaveLength(4);
    await user.choose('Use enough classes to keep', '70%');
    await soon(() => user.texts('.meter strong')).toEqual([precisionOf([72, 72]), '100.0%']);
    await user.choose('Measured by', 'Median');
    // By absolute deviations they keep 1 − 1/k.
    await soon(() => user.breaks()).toHaveLength(3);
  });

  test('the statistics give the count, share and summary of any field in each class', async () => {
    const user = await visit(THIRDS);
    await user.openTool('Classes');
    expect(await user.texts('.class-counts .share')).toEqual(['33.3%', '33.3%', '33.3%']);
    await user.choose('Of the field', 'NORTH');
    await soon(() => user.texts('.class-summaries tbody tr:nth-child(2) td')).toEqual([
      '4',
      '4.75',
      '5.5',
      '5.5',
      '6.25',
      '7',
      '264',
    ]);
    const starts = await user.numbers('.box-plot rect', 'x');
    expect(starts[0] < starts[1] && starts[1] < starts[2]).toBe(true);
    await user.page.click('.class-counts tbody tr:last-child button');
    await soon(() => user.lit()).toEqual(CELLS.slice(96));
  });
});
