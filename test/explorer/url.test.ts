import { describe, expect, test } from 'vitest';
import { DEFAULTS } from '../../src/explorer/settings/settings.js';
import { readLink, writeLink } from '../../src/explorer/settings/url.js';

// People keep these addresses. Neither text nor its meaning may ever change.
const VERSION_1 =
  '#v=1&data=pays+de+Galles.zip&layer=wards&encoding=big5&table=rents.xlsx&map-key=CODE&table-key=ward' +
  '&sheet=2021&decimal=,&table-encoding=utf-8&field=POP+%26+more&aggregate=max&weight=area&per=HOUSES&percent=1&merge=0&m=0.001' +
  '&weights=1,0,2.5,1&within=LAD&method=manual&classes=7&quality=0.9&w=0.25&measure=entropy&interval=50' +
  '&breaks=-1.5,0,1e%2B21&ramp=log&scope=view&round=0&methods=quantile,head-tail&axis=log&palette=RdBu&reverse=1' +
  '&reference=1.5&pivot=0&alpha=agreement&borders=0&title=A+%23+B&credit=%C2%A9+ONS&view=-3.5,52.25,8';

const MEANING = {
  data: 'pays de Galles.zip',
  reading: {
    ...{ layer: 'wards', encoding: 'big5', table: 'rents.xlsx', 'map-key': 'CODE', 'table-key': 'ward' },
    ...{ sheet: '2021', decimal: ',', 'table-encoding': 'utf-8' },
  },
  view: { center: [-3.5, 52.25], zoom: 8 },
  settings: {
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
  test('a version 1 address keeps its meaning, and is written the same', () => {
    expect(readLink(VERSION_1)).toEqual({ link: MEANING, problem: null });
    expect(writeLink(MEANING)).toBe(VERSION_1);
  });

  test('what version 1 leaves out keeps its meaning too', () => {
    expect(readLink('#v=1').link.settings).toEqual({
      ...{ field: '', aggregate: 'mean', weight: '', per: '', percent: false },
      ...{ merge: true, m: 0.0002, weights: [3, 1, 1, 1], within: '' },
      ...{ method: 'balanced', classes: 5, quality: null, w: 0.5, measure: 'mean', interval: null },
      ...{ breaks: [], ramp: 'linear', scope: 'level', round: true, axis: 'auto' },
      methods: ['equal-interval', 'quantile', 'natural-breaks', 'geometric', 'equal-area', 'balanced'],
      ...{ palette: 'YlOrBr', reverse: false, reference: null, pivot: null, alpha: 'none' },
      ...{ borders: true, title: '', credit: '' },
    });
    expect(writeLink({ data: 'a', reading: {}, settings: DEFAULTS, view: null })).toBe('#v=1&data=a');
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
  ])('%s is named as not valid, and keeps its default', (pair) => {
    const { link, problem } = readLink(`#v=1&field=POP&${pair}`);
    expect(link).toEqual({ data: '', reading: {}, settings: { ...DEFAULTS, field: 'POP' }, view: null });
    expect(problem).toContain(`: ${pair.split('=')[0]}.`);
  });

  test('another version is refused with a reason, and a fragment with no version is not ours', () => {
    expect(readLink('#v=2&field=POP')).toEqual({ link: null, problem: expect.stringContaining('version 2') });
    expect(readLink('#top')).toEqual({ link: null, problem: null });
  });
});
