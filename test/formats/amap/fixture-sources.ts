/** The generated maps that test/fixtures/version-1*.amap were saved from. Those files are never written again. */
import { box, hole, mapOf, ring } from '../../support/maps.js';
import { inCrs, mapPoints } from './move.js';

const third = (map) => mapPoints(map, ([x, y]) => [10 + x / 3, 45 + y / 3]);

/** A shore with a lake and an islet, an enclave that fills the lake, and two neighbours. One has a speck. */
const areas = [
  [[ring(0, 0, 4, 0, 4, 2, 4.5, 3, 4, 4, 2, 4.1, 0, 4), hole(box(1, 1, 2, 2))], [box(-2, 1, -1, 1.5)]],
  [box(1, 1, 2, 2)],
  [ring(4, 0, 7, 0, 7, 2, 4, 2)],
  [[ring(4, 2, 7, 2, 7, 4, 4, 4, 4.5, 3)], [box(8, 1, 8.0000001, 1.0000001)]],
];

export const cells = {
  NAME: ['Shore', 'Łake', '東', null],
  POP: [1200, 35, null, 480],
  RATE: [0.25, -1.5, 3, null],
  SHARE: [1 / 3, null, Math.PI, 1e-20],
  COAST: [true, false, null, true],
  SINCE: [new Date('1974-04-01'), null, new Date('2001-02-03T04:05:06Z'), new Date(0)],
};

const map = mapOf(areas);
map.features.forEach((feature, row) => {
  feature.properties = Object.fromEntries(Object.entries(cells).map(([name, values]) => [name, values[row]]));
});

export const fixtureSources = {
  'version-1': {
    map: third(map),
    merge: { value: { field: 'POP', per: 'area' }, weights: { boundary: 0.5 } },
  },
  'version-1-needs': {
    map: third(map),
    merge: {
      merge: 'alike',
      value: { field: 'POP', per: 'area', minus: 'RATE', times: 1000, minCoverage: 0.9 },
    },
  },
  'version-1-projected': {
    map: inCrs(
      mapPoints(map, ([x, y]) => [Math.round(4e5 + 1e3 * x), Math.round(3e5 + 1e3 * y)]),
      'EPSG:27700',
    ),
    load: { projection: 'mercator' },
    merge: { value: 'NAME', within: 'COAST' },
  },
};
