import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { buildValuedTree } from '../../src/hierarchy/build.js';
import { nextSource } from '../../src/layer/source.js';
import { jitteredGrid } from '../support/maps.js';

const worker = { runOnCopy: async (_, input) => buildValuedTree(input) };

/** The trees before and after a change. */
async function treesOf(options, patch) {
  const step = (last, given, changed) =>
    nextSource(last, { options: given, changed: Object.keys(changed), rebuild: false }, worker, () => {});
  const before = await step(null, options, options);
  return [before, await step(before, { ...options, ...patch }, patch)].map(({ layerData }) => layerData.tree);
}

it.each([
  ['compact', { value: 'REGION' }, true],
  ['compact', { merge: 'alike' }, false],
  ['alike', { value: 'REGION' }, false],
  ['alike', { value: { field: 'POP', times: 100, minCoverage: 0.5 } }, true],
])('under %s, whether %j keeps the areas: %s', async (merge, patch, keeps) => {
  const source = await load(jitteredGrid({ columns: 6 }));
  const [before, after] = await treesOf({ source, value: 'POP', merge }, patch);
  expect(after === before).toBe(keeps);
});

it('a shared hierarchy keeps its areas under any value', async () => {
  const source = amalgamate(await load(jitteredGrid({ columns: 6 })), { value: 'POP', merge: 'alike' });
  expect((await treesOf({ source }, { value: 'REGION' }))[1]).toBe(hierarchyInternals(source).tree);
});
