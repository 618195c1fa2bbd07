import { expect, it } from 'vitest';
import { amalgamate, suggest } from '../../src/core.js';
import { changed, legendOf, openAuto } from '../suggest/layer.js';
import { count, datasetOf, level, oneOf, people, signed } from '../suggest/support.js';

const source = await datasetOf({
  id: (_, __, index) => index + 1,
  POP: people(),
  murders: count(0.00005),
  income: level(31_000, 0.3),
  margin: signed(-25, 30),
  winner: oneOf('Left', 'Right'),
});

it.each(['POP', 'murders', 'margin', 'winner', undefined])(
  'auto gives the map of its plain options for %s',
  async (value) => {
    const auto = await openAuto({ source, value });
    const plain = await changed(null, { source, ...suggest(source, { value }).options });
    expect(legendOf(auto)).toEqual(legendOf(plain));
    expect(auto.layerData.hierarchy.cut(0.02)).toEqual(plain.layerData.hierarchy.cut(0.02));
    expect([auto.suggestion.reasons.length > 0, plain.suggestion]).toEqual([true, null]);
  },
);

it('a new value is suggested afresh, and what was given stays', async () => {
  const first = await openAuto({ source, value: 'POP', legend: { ends: 'closed' } });
  const second = await changed(first, { value: 'margin' });
  const fresh = await openAuto({ source, value: 'margin', legend: { ends: 'closed' } });
  expect(legendOf(second)).toEqual(legendOf(fresh));
  expect(second.layerData.hierarchy.cut(0.02)).toEqual(fresh.layerData.hierarchy.cut(0.02));
  expect(legendOf(await changed(second, { auto: false }))).toMatchObject({
    method: 'balanced',
    statistic: 'Merged areas show the mean',
  });
});

it('a join is suggested afresh', async () => {
  const rows = Array.from({ length: 576 }, (_, index) => ({ id: index + 1, rent: 500 + index }));
  const joined = await changed(await openAuto({ source }), { join: { source: rows, on: 'id' } });
  expect(legendOf(joined)).toMatchObject({ title: 'rent', breaks: [600, 700, 800, 900, 1000] });
});

it('any other change keeps the suggestion and the classes', async () => {
  const first = await openAuto({ source, value: 'POP' });
  const second = await changed(first, { highlight: { classes: [1] } });
  expect(second.suggestion).toBe(first.suggestion);
  expect(second.symbology.classes).toBe(first.symbology.classes);
  expect(second.resolved.scope).toBe('units');
});

it('a shared hierarchy keeps its value and its areas', async () => {
  const hierarchy = amalgamate(source, { value: 'POP' });
  const state = await openAuto({ source: hierarchy });
  expect(state.layerData.hierarchy.cut(0.02)).toEqual(hierarchy.cut(0.02));
  expect(legendOf(state)).toMatchObject({ title: 'POP', method: 'manual' });
});

it.each([{}, { palette: 'RdBu' }, { palette: 'RdBu', classification: { method: 'quantile' } }])(
  'a loss never has the colour of a win, given %j',
  async (more) => {
    const { symbology } = await openAuto({ source, value: 'margin', ...more });
    const redness = (value) =>
      (symbology.coloring.colorOf(value) >> 16) - (symbology.coloring.colorOf(value) & 255);
    for (const loss of [-80, -25, -1]) expect(redness(loss)).toBeGreaterThanOrEqual(0);
    for (const win of [1, 25]) expect(redness(win)).toBeLessThanOrEqual(0);
  },
);

it('an area whose members have no weight keeps its value, or else the legend explains it', async () => {
  const cells = { POP: (count, _, index) => (index < 48 ? null : count), income: level(31_000, 0.3) };
  const state = await openAuto({ source: await datasetOf(cells), value: 'income', minScreenFraction: 0.004 });
  expect(legendOf(state)).toMatchObject({
    method: 'manual',
    statistic: 'Merged areas show the mean, weighted by POP',
  });
  expect(legendOf(state).noData.count).toBe(0);
  const unfilled = await changed(state, { value: { field: 'income', fillWeights: false } });
  expect(legendOf(unfilled).noData.count).toBeGreaterThan(0);
});

it('auto must be true or false', async () => {
  await expect(changed(null, { source, auto: 'yes' })).rejects.toThrow('"auto" must be true or false');
});

it('a shared hierarchy keeps its own value, with no coverage or weights added', async () => {
  const value = { field: 'income', weight: 'POP' };
  const state = await openAuto({ source: amalgamate(source, { value }) });
  expect(state.layerData.variable.options).toEqual({ ...value, aggregate: 'mean' });
});
