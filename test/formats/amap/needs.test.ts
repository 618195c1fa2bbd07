import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { amalgamate, load } from '../../../src/core.js';
import { packSections, unpackSections } from '../../../src/formats/amap/container.js';
import { ListReader, ListWriter } from '../../../src/formats/amap/lists.js';
import { jitteredGrid } from '../../support/maps.js';
import { fixtureSources } from './fixture-sources.js';
import { expectSameCuts, failureOf, roundTrip } from './support.js';

const map = jitteredGrid({ columns: 6 });

it.each([
  [{ merge: 'compact', value: { field: 'POP', times: 1, minCoverage: 0 } }, undefined],
  [{ merge: 'alike', value: 'POP' }, ['merge']],
  [{ value: { field: 'POP', minus: { field: 'POP', per: 'area' } } }, ['minus']],
  [{ value: { field: 'POP', times: 1e5, minCoverage: 0.5 } }, ['times', 'minCoverage']],
  [{ value: { field: 'POP', weight: 'POP', fillWeights: true } }, ['fillWeights']],
])('a map saved with %j keeps them, and needs %j', async (options, needs) => {
  const { bytes, hierarchy, opened } = await roundTrip(map, options);
  const section = unpackSections(bytes).get('NEED');
  expect(section && new ListReader(section, 'settings').json()).toEqual(needs);
  expectSameCuts(hierarchy, amalgamate(opened));
});

it("merges again by 'alike' as its source would", async () => {
  const { dataset, opened } = await roundTrip(map, { merge: 'alike' });
  expectSameCuts(amalgamate(dataset, { value: 'POP', merge: 'alike' }), amalgamate(opened, { value: 'POP' }));
});

it('the fixture keeps its options, and is refused if it needs one that is unknown', async () => {
  const bytes = readFileSync(new URL('../../fixtures/version-1-needs.amap', import.meta.url));
  const dataset = await load(bytes);
  const { merge, value } = fixtureSources['version-1-needs'].merge;
  expect(dataset.saved).toMatchObject({ merge, value: { ...value, minus: { field: 'RATE', per: 'area' } } });
  expect(amalgamate(dataset).cut(1).at(-1)).toMatchObject({
    value: null,
    coverage: expect.closeTo(0.592, 3),
  });

  const needing = (names) =>
    load(packSections(unpackSections(bytes).set('NEED', new ListWriter().json(names).bytes)));
  expect(await failureOf(needing(['plus']))).toMatchObject({
    code: 'newer-file',
    message: expect.stringContaining('plus'),
  });
  expect((await failureOf(needing(7))).code).toBe('damaged-file');
});
