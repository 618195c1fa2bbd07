import { lab } from 'd3-color';
import { schemeRdBu, schemeSet2, schemeYlOrBr } from 'd3-scale-chromatic';
import { expect, it } from 'vitest';
import { palettes } from '../../src/style/palette.js';
import { expectError, range } from '../classify/support.js';

const lightness = (colors) => colors.map((color) => lab(color).l);

it("gives ColorBrewer's own colours where it has the class count", () => {
  expect(palettes.colors('YlOrBr', 5)).toEqual(schemeYlOrBr[5]);
  expect(palettes.colors('rdbu', 11)).toEqual(schemeRdBu[11]);
  expect(palettes.colors('Set2', 3)).toEqual(schemeSet2.slice(0, 3));
  expect(palettes.colors('viridis', 2)).toEqual(['#440154', '#fde725']);
});

it('gives every palette different colours for any class count', () => {
  for (const name of [...palettes.sequential, ...palettes.diverging, ...palettes.categorical]) {
    for (const count of [...range(14), 40]) {
      const colors = palettes.colors(name, count);
      expect(new Set(colors).size, `${name} ${count}`).toBe(count);
      expect(colors.join('')).toMatch(/^(#[0-9a-f]{6})*$/);
    }
  }
  expect(new Set(palettes.colors('Set2', 5000)).size).toBe(5000);
});

it('keeps sequential palettes in order of lightness', () => {
  for (const name of palettes.sequential) {
    for (const count of [2, 7, 15]) {
      const steps = lightness(palettes.colors(name, count));
      expect(new Set(steps.slice(1).map((step, index) => step > steps[index])).size, name).toBe(1);
    }
  }
});

it('reverses without changing the palette for the next user', () => {
  expect(palettes.colors({ colors: 'YlOrBr', reverse: true }, 4)).toEqual(schemeYlOrBr[4].toReversed());
  expect(palettes.colors('YlOrBr', 4)[0]).toBe('#ffffd4');
});

it('uses your own colours as they are, or blends them in CIELAB', () => {
  expect(palettes.colors(['red', '#0F0', 'rgb(0, 0, 255)'], 3)).toEqual(['#ff0000', '#00ff00', '#0000ff']);
  expect(palettes.colors(['white', 'black'], 3)).toEqual(['#ffffff', '#777777', '#000000']);
  expect(palettes.colors(['teal'], 2)).toEqual(['#008080', '#008080']);
});

it('diverges about a class or a break, at one pace on both sides', () => {
  const about = (referenceClass) => palettes.colors({ colors: 'RdBu', referenceClass }, 4);
  expect(about(1)).toEqual(schemeRdBu[5].slice(1));
  expect(about(1.5)).toEqual(schemeRdBu[4]);
  expect(about(3)).toEqual(schemeRdBu[7].slice(0, 4));
  expect(about(-9)).toEqual(schemeRdBu[8].slice(4));
});

it('gives a sequential palette a contrasting lower side when it has a reference', () => {
  for (const colors of palettes.sequential) {
    const classes = palettes.colors({ colors, referenceClass: 2 }, 6);
    const steps = lightness(classes);
    expect(steps.indexOf(Math.max(...steps)), colors).toBe(2);
    const [low, high] = [lab(classes[0]), lab(classes[4])];
    expect(Math.hypot(low.a - high.a, low.b - high.b), colors).toBeGreaterThan(25);
  }
});

it.each([
  ['Bleus', 'invalid-palette', /no palette "Bleus".*Blues/],
  ['__proto__', 'invalid-palette', /no palette/],
  [7, 'invalid-palette', /no palette 7/],
  [[], 'invalid-palette', /empty/],
  [{ name: 'Blues' }, 'invalid-palette', /no option "name".*colors/],
  [['red', 'blu'], 'invalid-color', /index 1 is "blu"/],
  [['transparent'], 'invalid-color', /opaque/],
  [{ referenceClass: 1.2 }, 'bad-option', /referenceClass/],
])('names the fault in the palette %j', (palette, code, message) => {
  expectError(() => palettes.colors(palette, 3), code, message);
});
