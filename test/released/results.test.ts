/**
 * What typical calls gave in the release at commit 492ecfa. A program may rely on any of it, so never update
 * these snapshots, except to correct a wrong result. Results may gain members: only the released ones are read.
 */
import { describe, expect, it } from 'vitest';
import { classify, quality } from '../../src/classify/index.js';
import { amalgamate, load } from '../../src/core.js';
import { explain } from '../../src/explain/index.js';
import { freshMapPages } from '../map/support.js';
import { jitteredGrid } from '../support/maps.js';
import { digest, line, only } from './support.js';

const AREA = 'id features share groundArea value min max';

const source = jitteredGrid({ columns: 16, rows: 12 });
for (const [i, { properties }] of source.features.entries()) {
  Object.assign(properties, { CODE: `C${i}`, JOBS: i % 11 === 0 ? null : (i * 37) % 90 });
}
const table = ['CODE;rent;kind', ...source.features.map((_, i) => `C${i};${i % 23},5;${'abc'[i % 3]}`)];
const join = { source: [{ name: 'rents.csv', data: table.join('\n') }], on: 'CODE' };

describe('the core', async () => {
  const dataset = await load(source, { join });

  it('describes a data set', () => {
    const counts = only(dataset, 'featureCount partCount landMassCount');
    const fields = dataset.fields.map((field) => only(field, 'name type'));
    expect(line([counts, fields, dataset.column('rent').slice(0, 4)])).toMatchSnapshot();
  });

  it.each([
    {},
    { value: 'POP' },
    { value: 'REGION' },
    { value: { field: 'POP', per: 'area' } },
    { value: { field: 'JOBS', per: 'POP' }, within: 'REGION' },
    { value: { field: 'rent', weight: 'POP' }, weights: { value: 2, distance: 0 } },
    { value: { field: 'JOBS', aggregate: 'sum' } },
    { value: { field: 'JOBS', aggregate: 'max' } },
    { value: { field: 'kind', weight: 'area' } },
  ])('merges by %j', (options) => {
    const hierarchy = amalgamate(dataset, options);
    const cuts = [0, 0.01, 0.1].map((share) => hierarchy.cut(share).map((area) => only(area, AREA)));
    const outlines = hierarchy.toGeoJSON(0.02).features.map(({ geometry }) => geometry);
    expect(line([cuts.map((cut) => cut.length), digest(cuts), digest(outlines)])).toMatchSnapshot();
  });

  const values = dataset.column('POP');
  const methods = `equal-interval quantile percentile box-plot standard-deviation pretty maximum-breaks head-tail
    geometric exponential natural-breaks fisher-jenks ckmeans equal-area balanced resiliency`;

  it.each(methods.split(/\s+/))('classifies by %s', (method) => {
    const results = [false, true].map((round) => only(classify(values, { method, round }), 'breaks counts'));
    expect(line([...results, quality(values, results[0].breaks).precision])).toMatchSnapshot();
  });

  it('explains classes', () => {
    const { classOf } = classify(values, { method: 'quantile', classes: 3 });
    const fields = ['JOBS', 'REGION'].map((name) => ({ name, values: dataset.column(name) }));
    expect(line(only(explain(values.map(classOf), fields), 'leafCount accuracy'))).toMatchSnapshot();
  });
});

describe('the map', () => {
  const tab = freshMapPages();

  it.each([
    {},
    { value: 'REGION' },
    { value: { field: 'POP', per: 'area' }, minScreenFraction: 0.004, view: { zoom: 2 } },
    {
      classification: { method: 'quantile', classes: 4, scope: 'view' },
      palette: 'Blues',
      view: { zoom: 3 },
    },
    { classification: { breaks: [200, 900], scope: 'units' }, alpha: 'agreement', minScreenFraction: 0.01 },
  ])('shows %j', async (options) => {
    const { areas, legend, ...rest } = await tab.run(async ({ open, picture }, options) => {
      const map = await open(options);
      await map.idle();
      const [x, y] = [301, 203];
      const { view, legend } = map;
      const probe = { picked: map.pick(x, y).id, pixel: picture(map).at(x, y), place: map.unproject([x, y]) };
      return { areas: map.areas(), legend, view, ...probe };
    }, options);
    const shown = areas.map((area) => only(area, `${AREA} pixels class color opacity`));
    const key = only(legend, 'title kind breaks counts colors labels');
    expect(line([shown.length, digest(shown), key, rest])).toMatchSnapshot();
  });
});
