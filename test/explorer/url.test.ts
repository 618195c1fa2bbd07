import { describe, expect, test } from 'vitest';
import { lookOf } from '../../src/explorer/settings/options.js';
import { loadOptionsOf } from '../../src/explorer/settings/reading.js';
import { DEFAULTS } from '../../src/explorer/settings/settings.js';
import { readLink, writeLink } from '../../src/explorer/settings/url.js';

// People keep these addresses. Neither text nor its meaning may ever change.
const VERSION_1 =
  '#v=1&data=pays+de+Galles.zip&layer=wards&encoding=big5&table=rents.xlsx&map-key=CODE&table-key=ward' +
  '&sheet=2021&decimal=,&table-encoding=utf-8&field=POP+%26+more&aggregate=max&weight=area&per=HOUSES&percent=1&merge=0&m=0.001' +
  '&weights=1,0,2.5,1&within=LAD&method=manual&classes=7&quality=0.9&w=0.25&measure=entropy&interval=50' +
  '&breaks=-1.5,0,1e%2B21&ramp=log&scope=view&round=0&methods=quantile,head-tail&axis=log&palette=RdBu&reverse=1' +
  '&reference=1.5&pivot=0&alpha=agreement&borders=0&title=A+%23+B&credit=%C2%A9+ONS&view=-3.5,52.25,8';

const ADDED_IN_2 = {
  fillWeights: false,
  ...{ auto: [], minus: '', minusPer: '', times: 1, minCoverage: 0, rule: 'compact', fixedAreas: false },
  ...{ maxClasses: null, readable: false, zeroClass: false, colors: [], classColors: [], categories: {} },
  ...{ noDataColor: '', diverge: false, borderWidth: 1, regions: '', labels: false, scaleBar: false },
  ...{ regionNames: false, towns: false, zoomButtons: true, baseMap: '', opacity: 0.7 },
  ...{ legendTitle: '', unit: '', decimals: null, grouping: true, ranges: 'dash' },
};

const VERSION_2 =
  '#v=2&data=a.gpkg&crs=EPSG%3A27700&swap-axes=1&y-down=0&insets=1&snap=0&where=%7B%22LEVEL%22%3A%5B%222%22,%223%22%5D%7D' +
  '&types=%7B%22PAY%22%3A%22number%22%7D&no-data=%7B%22PAY%22%3A%5B-9,%22k.A.%22%5D%7D' +
  '&table=a.csv&map-key=ID&table-key=state+%2B+county' +
  '&table2=b.csv&table-where2=%7B%22sex%22%3A%22T%22%7D&table-pivot2=%5B%22a,+b%22,%22year%22%5D&aliases2=%7B%22St+A%22%3A%22Saint+A%22%7D' +
  '&auto=breaks,colors&field=dead+2023&per=all+2023&minus=dead+2019&minus-per=all+2019&times=1000&min-coverage=0.5' +
  '&rule=alike&fixed-areas=1&method=manual&max-classes=4&breaks=-1,0,1&readable=1&zero-class=1&colors=%23000000,%23ffffff' +
  '&class-colors=%23ff0000,%230000ff&categories=%7B%22Red%22%3A%22%23d50000%22%7D&no-data-color=%23a8a8a8&diverge=1' +
  '&border-width=1.5&regions=STATE&region-names=1&labels=1&towns=1&scale-bar=1&zoom-buttons=0&legend-title=Deaths&unit=pp&decimals=0&grouping=0&ranges=words';

const MEANING_2 = {
  data: 'a.gpkg',
  view: null,
  reading: {
    ...{
      crs: 'EPSG:27700',
      swapAxes: true,
      yDown: false,
      insets: true,
      snap: 0,
      where: { LEVEL: ['2', '3'] },
    },
    ...{ types: { PAY: 'number' }, noData: { PAY: [-9, 'k.A.'] } },
    tables: [
      { name: 'a.csv', mapKey: 'ID', tableKey: 'state + county' },
      { name: 'b.csv', where: { sex: 'T' }, pivot: ['a, b', 'year'], aliases: { 'St A': 'Saint A' } },
    ],
  },
  settings: {
    ...DEFAULTS,
    ...{
      auto: ['breaks', 'colors'],
      field: 'dead 2023',
      per: 'all 2023',
      minus: 'dead 2019',
      minusPer: 'all 2019',
    },
    ...{ times: 1000, minCoverage: 0.5, rule: 'alike', fixedAreas: true, method: 'manual', maxClasses: 4 },
    ...{ breaks: [-1, 0, 1], readable: true, zeroClass: true, colors: ['#000000', '#ffffff'] },
    ...{ classColors: ['#ff0000', '#0000ff'], categories: { Red: '#d50000' }, noDataColor: '#a8a8a8' },
    ...{ diverge: true, borderWidth: 1.5, regions: 'STATE', legendTitle: 'Deaths', unit: 'pp', decimals: 0 },
    ...{ grouping: false, ranges: 'words', labels: true, scaleBar: true },
    ...{ regionNames: true, towns: true, zoomButtons: false },
  },
};

/** Less what is absent, which the map takes as its default. */
const given = (options) =>
  Object.fromEntries(Object.entries(options).filter(([, one]) => (one ?? null) !== null));

const MEANING = {
  data: 'pays de Galles.zip',
  reading: {
    ...{ layer: 'wards', encoding: 'big5' },
    tables: [
      {
        name: 'rents.xlsx',
        mapKey: 'CODE',
        tableKey: 'ward',
        sheet: '2021',
        decimal: ',',
        encoding: 'utf-8',
      },
    ],
  },
  view: { center: [-3.5, 52.25], zoom: 8 },
  settings: {
    ...ADDED_IN_2,
    ...{ field: 'POP & more', aggregate: 'max', weight: 'area', per: 'HOUSES', percent: true },
    ...{ merge: false, m: 0.001, weights: [1, 0, 2.5, 1], within: 'LAD' },
    ...{ method: 'manual', classes: 7, quality: 0.9, w: 0.25, measure: 'entropy', interval: 50 },
    ...{
      breaks: [-1.5, 0, 1e21],
      ramp: 'log',
      scope: 'view',
      round: false,
      methods: ['quantile', 'head-tail'],
    },
    ...{ axis: 'log', palette: 'RdBu', reverse: true, reference: 1.5, pivot: 0, alpha: 'agreement' },
    ...{ borders: false, title: 'A # B', credit: '© ONS' },
  },
};

describe('settings in the address', () => {
  test('a version 1 address keeps its meaning, also once it is written as version 2', () => {
    expect(readLink(VERSION_1)).toEqual({ link: MEANING, problem: null });
    expect(writeLink(MEANING)).toBe(VERSION_1.replace('v=1', 'v=2'));
  });

  // The options are those that the release which wrote version 1 gave its map.
  test.each([
    [
      '#v=1&field=POP',
      {
        ...{
          value: { field: 'POP', aggregate: 'mean' },
          minScreenFraction: 0.0002,
          borders: true,
          legend: true,
        },
        classification: { method: 'balanced', classes: 5, w: 0.5, round: true, scope: 'level' },
        palette: { colors: 'YlOrBr' },
      },
    ],
    [
      '#v=1&field=net&method=quantile&palette=RdBu&pivot=0&round=0',
      {
        ...{
          value: { field: 'net', aggregate: 'mean' },
          minScreenFraction: 0.0002,
          borders: true,
          legend: true,
        },
        classification: { method: 'quantile', classes: 5, round: false, scope: 'level' },
        palette: { colors: 'RdBu' },
      },
    ],
    [
      VERSION_1,
      {
        ...{
          value: { field: 'POP & more', aggregate: 'max', per: 'HOUSES' },
          minScreenFraction: 0,
          within: 'LAD',
        },
        weights: { area: 1, distance: 0, value: 2.5, boundary: 1 },
        classification: { method: 'manual', breaks: [-1.5, 0, 1e21], scope: 'view' },
        palette: { colors: 'RdBu', reverse: true, referenceClass: 1.5 },
        ...{ alpha: 'agreement', borders: false, legend: { format: { style: 'percent' } } },
      },
    ],
  ])('a version 1 address gives the map the options that it always did (%#)', (address, options) => {
    expect(given(lookOf(readLink(address).link.settings))).toEqual(options);
  });

  test('a version 2 address keeps its meaning, and is written the same', () => {
    expect(readLink(VERSION_2)).toEqual({ link: MEANING_2, problem: null });
    expect(writeLink(MEANING_2)).toBe(VERSION_2);
    expect(given(lookOf(MEANING_2.settings))).toEqual({
      value: {
        ...{ field: 'dead 2023', aggregate: 'mean', per: 'all 2023', times: 1000, minCoverage: 0.5 },
        minus: { field: 'dead 2019', per: 'all 2019' },
      },
      weights: { area: 3, distance: 1, value: 0, boundary: 1 },
      classification: { method: 'manual', breaks: [-1, 0, 1], zeroClass: true, scope: 'level' },
      ...{ minScreenFraction: 0.0002, palette: { colors: ['#ff0000', '#0000ff'] }, noDataColor: '#a8a8a8' },
      ...{ borders: { width: 1.5 }, regions: { field: 'STATE' }, labels: true, controls: { zoom: false } },
      legend: {
        ...{ title: 'Deaths', unit: 'pp', ranges: 'words' },
        format: { minimumFractionDigits: 0, maximumFractionDigits: 0, useGrouping: false },
      },
    });
    expect(loadOptionsOf(MEANING_2.reading, ['one', 'two'])).toEqual({
      ...{ crs: 'EPSG:27700', swapAxes: true, insets: true, snap: false, where: { LEVEL: ['2', '3'] } },
      ...{ types: { PAY: 'number' }, noData: { PAY: [-9, 'k.A.'] } },
      join: [
        { source: 'one', on: { map: 'ID', table: 'state + county' } },
        { source: 'two', where: { sex: 'T' }, pivot: ['a, b', 'year'], aliases: { 'St A': 'Saint A' } },
      ],
    });
  });

  test('what version 1 leaves out keeps its meaning too', () => {
    expect(readLink('#v=1').link.settings).toEqual({
      ...ADDED_IN_2,
      ...{ field: '', aggregate: 'mean', weight: '', per: '', percent: false },
      ...{ merge: true, m: 0.0002, weights: [3, 1, 1, 1], within: '' },
      ...{ method: 'balanced', classes: 5, quality: null, w: 0.5, measure: 'mean', interval: null },
      ...{ breaks: [], ramp: 'linear', scope: 'level', round: true, axis: 'auto' },
      methods: ['equal-interval', 'quantile', 'natural-breaks', 'geometric', 'equal-area', 'balanced'],
      ...{ palette: 'YlOrBr', reverse: false, reference: null, pivot: null, alpha: 'none' },
      ...{ borders: true, title: '', credit: '' },
    });
    expect(writeLink({ data: 'a', reading: { tables: [] }, settings: DEFAULTS, view: null })).toBe(
      '#v=2&data=a',
    );
  });

  test.each([
    'm=-1',
    'm=',
    'm=NaN',
    'classes=2.5',
    'classes=1e9',
    'weights=0,0,0,0',
    'weights=1,1',
    'breaks=2,1',
    'breaks=1,,2',
    'breaks=1,Infinity',
    'method=constructor',
    'methods=manual',
    'methods=quantile,quantile',
    'palette=__proto__',
    'reference=0.3',
    'merge=yes',
    'decimal=;',
    'view=1,2,0',
    'auto=all',
    'times=0',
    'colors=red',
    'categories=[]',
    'where={"A":1}',
    'types={',
  ])('%s is named as not valid, and keeps its default', (pair) => {
    const { link, problem } = readLink(`#v=2&field=POP&${pair}`);
    expect(link).toEqual({
      data: '',
      reading: { tables: [] },
      settings: { ...DEFAULTS, field: 'POP' },
      view: null,
    });
    expect(problem).toContain(`: ${pair.split('=')[0]}.`);
  });

  test('another version is refused with a reason, and a fragment with no version is not ours', () => {
    expect(readLink('#v=3&field=POP')).toEqual({ link: null, problem: expect.stringContaining('version 3') });
    expect(readLink('#top')).toEqual({ link: null, problem: null });
  });
});
