import {
  clampRgb,
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  lrgb,
} from 'culori';
import { expect, it } from 'vitest';
import { suggest } from '../../src/core.js';
import { palettes } from '../../src/style/palette.js';
import { datasetOf, oneOf, people, signed } from './support.js';

/** Machado's matrices are applied to linear light by some simulators and to sRGB by others, so both count. */
const VISIONS = [
  (color) => color,
  ...[filterDeficiencyProt(1), filterDeficiencyDeuter(1), filterDeficiencyTrit(1)].flatMap((filter) => [
    filter,
    (color) => clampRgb({ ...filter({ ...lrgb(color), mode: 'rgb' }), mode: 'lrgb' }),
  ]),
];
const difference = (one, other) =>
  Math.min(...VISIONS.map((see) => differenceCiede2000()(see(one), see(other))));
const leastStep = (colors) => Math.min(...colors.slice(1).map((color, at) => difference(color, colors[at])));
const leastFrom = (color, others) => Math.min(...others.map((other) => difference(color, other)));

const dataset = await datasetOf({ POP: people(), margin: signed(0, 9), party: oneOf('A', 'B') }, 8);
const optionsFor = (value, more = {}) => suggest(dataset, { value, ...more }).options;

it('the measure finds red and green alike', () => {
  expect(difference('#c0603a', '#6b8e23')).toBeLessThan(5);
});

it.each([3, 4, 5, 6, 7, 8, 9])(
  'every reader tells %i classes from their neighbours, and from no data',
  (count) => {
    const colors = palettes.colors(
      optionsFor('POP', { classification: { method: 'quantile', classes: count } }).palette,
      count,
    );
    expect(leastStep(colors)).toBeGreaterThan(9);
    expect(leastFrom('#d3d7dc', colors)).toBeGreaterThan(9);
  },
);

it('the same holds for diverging classes', () => {
  const { palette, noDataColor } = optionsFor('margin');
  const colors = palettes.colors(palette.colors, 8);
  expect(leastStep(colors)).toBeGreaterThan(9);
  expect(leastFrom(noDataColor, colors)).toBeGreaterThan(9);
});

it('every reader tells any two of ten categories apart', () => {
  const { colors } = optionsFor('party').palette;
  expect(colors).toHaveLength(10);
  for (const [at, color] of colors.entries()) {
    expect(leastFrom(color, ['#d3d7dc', ...colors.slice(0, at)])).toBeGreaterThan(10);
  }
});
