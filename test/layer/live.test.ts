/** `setColumn`. Node has no workers, so a change that asked for one would fail here. */
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { jitteredGrid } from '../support/maps.js';
import { gridOf, openLayer } from './support.js';

const grid = jitteredGrid({ columns: 24, rows: 18 });
const COUNT = grid.features.length;
const series = (valueAt) => Array.from({ length: COUNT }, (_, i) => valueAt(i));
const datasetOf = (layer) => layer.state.layerData.hierarchy.dataset;
const legendOf = (layer) => layer.state.symbology.coloring.legend;

describe('a live column', () => {
  it.each([{}, { within: 'REGION' }, { merge: 'alike' }, { merge: 'alike', auto: true }])(
    'gives new values to the same areas and meshes, under %j',
    async ({ auto, ...merging }) => {
      const source = amalgamate(await load(grid), { value: 'POP', ...merging });
      const old = source.dataset.column('POP');
      const progress = [];
      const { layer, settle } = await openLayer({ source, auto, regions: 'REGION' });
      await layer.set({ onProgress: (step) => progress.push(step) });
      const [before, drawn] = [layer.state, await settle()];
      const tints = [...drawn.tints];
      const values = old.toReversed();
      await layer.setColumn('POP', values);
      const after = await settle();

      expect(after.mesh).toBe(drawn.mesh);
      expect([...after.tints]).not.toEqual(tints);
      expect(layer.state.layerData.tree).toBe(before.layerData.tree);
      expect(layer.state.regions.regions).toBe(before.regions.regions);
      expect(layer.state.suggestion).toBe(before.suggestion);
      for (const { features, value } of layer.state.layerData.hierarchy.cut(0.02))
        expect(value).toBeCloseTo(features.reduce((sum, i) => sum + values[i], 0) / features.length, 6);
      expect([source.dataset.column('POP'), datasetOf(layer).column('POP')]).toEqual([old, values]);
      expect(progress).toEqual([]);
    },
  );

  it('has the type of its values, which are copied at once and never read as anything else', async () => {
    const { layer } = await openLayer();
    const label = layer.state.layerData.label.name;
    const typed = new Float32Array(COUNT).fill(2).fill(Number.NaN, 1, 2).fill(Infinity, 2, 3);
    const given = {
      typed,
      big: new BigInt64Array(COUNT).fill(7n),
      name: series((i) => (i === 1 ? undefined : `0${i}`)),
      flag: series((i) => (i === 1 ? null : i > 0)),
      day: series((i) => new Date(i)),
    };
    const changes = Object.entries(given).map(([name, values]) => layer.setColumn(name, values));
    typed.fill(9);
    await Promise.all([...changes, layer.set({ value: 'typed' })]);
    expect(Object.keys(given).map((name) => datasetOf(layer).column(name).slice(0, 3))).toEqual([
      [2, null, null],
      [7, 7, 7],
      ['00', null, '02'],
      [false, null, true],
      [0, 1, 2].map((time) => new Date(time)),
    ]);
    expect([legendOf(layer).title, layer.state.layerData.label.name]).toEqual(['typed', label]);
  });

  it.each([
    ['POP', [1, 2], 'It has 2 values, but the map has 432 features'],
    ['POP', series((i) => (i === 5 ? '5' : i)), 'Value 5 must be a number'],
    ['POP', series(() => ({})), 'Value 0 must be a number, string'],
    ['POP', 'text', 'Give an array'],
    [undefined, series(Number), 'Its name must be text'],
  ])('that is bad changes nothing, and spares the updates beside it (%#)', async (name, values, words) => {
    const { layer } = await openLayer();
    const good = layer.setColumn('POP', series(Number));
    await expect(layer.setColumn(name, values)).rejects.toMatchObject({
      code: 'bad-column',
      message: expect.stringContaining(words),
    });
    await good;
    expect(datasetOf(layer).column('POP')).toEqual(series(Number));
  });

  it('belongs to one map: it goes when another is read, unless it was set after that', async () => {
    const { layer } = await openLayer();
    await layer.setColumn('first', series(Number));
    const source = await gridOf({ columns: 3, rows: 1 });
    await Promise.all([
      layer.setColumn('second', series(Number)),
      layer.set({ source }),
      layer.setColumn('third', [1, 2, 3]),
    ]);
    expect(datasetOf(layer).fields.slice(source.dataset.fields.length)).toEqual([
      { name: 'third', type: 'number' },
    ]);
  });

  it('outlasts a change of table', async () => {
    const { layer } = await openLayer();
    await layer.setColumn('live', series(Number));
    await layer.set({ join: null });
    expect(datasetOf(layer).column('live')).toEqual(series(Number));
  });

  it('is suggested for afresh once it has left the classes behind', async () => {
    const { layer } = await openLayer({ auto: true });
    await layer.setColumn(
      'POP',
      series((i) => 1e6 + 1000 * i),
    );
    expect(legendOf(layer).counts.filter(Boolean).length).toBeGreaterThan(3);
  });
});

it('of updates that pile up only the newest is worked out, and none while a picture is taken', async () => {
  const { layer, changes } = await openLayer();
  const update = (value) =>
    layer.setColumn(
      'POP',
      series(() => value),
    );
  const early = [1, 2, 3].map(update);
  const taken = layer.holding(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    return datasetOf(layer).column('POP')[0];
  });
  await Promise.all([...early, update(4), update(5)]);
  expect([await taken, datasetOf(layer).column('POP')[0], changes.length]).toEqual([3, 5, 2]);
});
