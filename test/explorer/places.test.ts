import { describe, expect, test } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { advise, withoutAdvice } from '../../src/explorer/advice/advise.js';
import { firstSettings } from '../../src/explorer/advice/first-settings.js';
import { packTowns, unpackTowns } from '../../src/explorer/places/gazetteer.js';
import { withInset } from '../../src/explorer/places/insets.js';
import { regionBorders } from '../../src/explorer/places/region-borders.js';
import { survey } from '../../src/explorer/places/survey.js';
import { findTowns, townsOf } from '../../src/explorer/places/towns.js';
import { lookOf } from '../../src/explorer/settings/options.js';
import { loadOptionsOf } from '../../src/explorer/settings/reading.js';
import { DEFAULTS } from '../../src/explorer/settings/settings.js';
import { readLink, writeLink } from '../../src/explorer/settings/url.js';
import { box, mapOf } from '../support/maps.js';
import { grid, roundCardiff } from './support/grid.js';

async function opened(map) {
  const dataset = await load(map);
  await survey(amalgamate(dataset));
  await findTowns(dataset);
  return { dataset, settings: firstSettings(dataset, { reading: { tables: [] } }, DEFAULTS) };
}

describe('towns', () => {
  test('the file keeps names as they are, and positions to a thousandth of a degree', () => {
    const towns = [
      { name: '東京', population: 8_336_599, at: [139.69171, 35.6895] },
      { name: 'St. John\'s "A"', population: 0, at: [-52.70931, -47.56494] },
    ];
    expect(unpackTowns(packTowns(towns))).toEqual([
      { ...towns[0], population: 8_340_000, at: [139.692, 35.69] },
      { ...towns[1], at: [-52.709, -47.565] },
    ]);
  });

  test('a map of codes gets the towns on its land and a scale bar, each with a reason and an undo', async () => {
    const { dataset, settings } = await opened(roundCardiff());
    const { labels, controls } = lookOf(settings, townsOf(dataset));
    const names = labels.places.features.map(({ properties }) => properties.name);
    expect([names[0], labels.field, controls]).toEqual(['Cardiff', false, { zoom: false }]);
    expect(names).toContain('Swansea');
    expect(names).not.toContain('Bristol');
    const topics = advise(dataset, settings).reasons.map(({ topic }) => topic);
    expect(topics).toEqual(expect.arrayContaining(['towns', 'scale']));
    expect(lookOf(withoutAdvice(dataset, settings, 'towns'), townsOf(dataset)).labels).toBeUndefined();
    expect(withoutAdvice(dataset, settings, 'scale')).toMatchObject({ towns: true, scaleBar: false });
  });

  test.each([
    ['the open sea', grid(), { towns: false, scaleBar: true }],
    [
      'a continent',
      mapOf([[box(0, 10, 30, 50)]], () => ({ REGION: 'R1' })),
      { towns: true, scaleBar: false },
    ],
    [
      'a plane',
      mapOf([[box(1e3, 1e3, 2e3, 2e3)]], () => ({ REGION: 'R1' })),
      { towns: false, scaleBar: false },
    ],
  ])('%s gets what suits it', async (_, map, expected) => {
    expect((await opened(map)).settings).toMatchObject(expected);
  });
});

test('an inset that is placed or dropped stays so through a link', async () => {
  const map = mapOf([[box(0, 40, 10, 48)], [box(-60, 14, -59, 15)], [box(55, -21, 57, -19)]], () => ({}));
  const through = (insets) => {
    const link = writeLink({ data: '', reading: { insets, tables: [] }, settings: DEFAULTS, view: null });
    return load(map, loadOptionsOf(readLink(link).link.reading, []));
  };
  const placed = await through(
    withInset((await through(true)).insets, 0, { place: 'top-left', title: 'A & B' }),
  );
  const dropped = await through(withInset(placed.insets, 1, { place: 'drop' }));
  expect(dropped.insets[0].title).toBe('A & B');
  expect([dropped.featureCount, ...dropped.insets.map(({ place }) => place)]).toEqual([
    2,
    'top-left',
    'drop',
  ]);
  expect((await through(withInset(dropped.insets, 1, { place: 'auto' }))).featureCount).toBe(3);
});

test('a link with a bad inset or base map says so', () => {
  expect(readLink('#v=2&insets=[{"at":[1]}]&base-map=style.json').problem).toMatch(/base-map, insets\.$/);
});

test('the borders of regions are drawn once, with no coast', async () => {
  const lines = regionBorders(await load(grid()), 'REGION');
  expect(new Set(lines.flat().map(([x]) => x))).toEqual(new Set([0.75]));
  const lengths = lines.map((line) => Math.abs(line.at(-1)[1] - line[0][1]));
  expect(lengths.reduce((sum, length) => sum + length)).toBe(1.5);
});
