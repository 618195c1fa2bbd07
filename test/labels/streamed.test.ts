import { expect, it, onTestFinished, vi } from 'vitest';
import { areaAt } from '../../src/layer/queries.js';
import { openLayer } from '../layer/support.js';
import { buildStreamed, serveBytes } from '../stream/support.js';
import { workInThisThread } from '../support/workers.js';
import { middleOf, textsOf, towns, viewerOf } from './support.js';

workInThisThread();

const { hierarchy, bytes } = await buildStreamed(towns(), { value: 'INCOME' }, { regions: 'CODE' });

it('gives a streamed map the names of the whole one, from its pages alone', async () => {
  const options = { regions: 'CODE', labels: true };
  const wholeStage = await openLayer({ source: hierarchy, ...options });
  const whole = viewerOf(wholeStage);
  const stage = await openLayer({ source: (await serveBytes(bytes)).url, regions: 'CODE' });
  await stage.layer.set(options);
  const streamed = viewerOf(stage);
  for (const zoom of [1, 6]) {
    stage.transform = streamed.zoomed(zoom);
    for (await stage.settle(); stage.layer.classifying; await stage.settle()) await stage.layer.classifying;
    const [wanted, found] = [whole.place(whole.zoomed(zoom)), streamed.place(stage.transform)];
    const shared = wanted.filter(({ text }) => textsOf(found).includes(text));
    expect(wanted.length).toBeGreaterThan(12);
    expect(shared.length).toBeGreaterThan(0.8 * wanted.length);
    expect(found.filter(({ kind }) => kind === 'region')).toHaveLength(zoom === 1 ? 4 : 0);
    for (const label of shared.filter(({ kind }) => kind === 'area')) {
      const middles = [label, found.find(({ text }) => text === label.text)].map(middleOf);
      const [one, other] = middles.map((at) => areaAt(wholeStage.layer.state, whole.zoomed(zoom), at).id);
      expect(other).toBe(one);
    }
  }
  expect(stage.layer.state.streaming).not.toBeNull();

  await stage.layer.set({ labels: { field: 'REGION' }, regions: null });
  expect(stage.layer.state.streaming).toBeNull();
  expect(textsOf(viewerOf(stage).place())).toContain('North West');
});

it.each([
  ['REGION', undefined, 'NORTH WEST'],
  [true, 'CODE', '02'],
])('names its regions by %s, from the file that was built with %s', async (label, regionLabel, name) => {
  const source = towns({ columns: 12, rows: 8 });
  const built = await buildStreamed(source, { value: 'INCOME' }, { regions: 'CODE', regionLabel });
  const { url } = await serveBytes(built.bytes);
  const stage = await openLayer({ source: url, regions: { field: 'CODE', label }, labels: true });
  const shown = () => textsOf(viewerOf(stage).place()).map((text) => text.toUpperCase());
  expect(shown()).toContain(name);
  expect(stage.layer.state.streaming).not.toBeNull();

  await stage.layer.set({ regions: { field: 'CODE', label: 'NAME' } });
  expect(stage.layer.state.streaming).toBeNull();
  expect(shown()).not.toContain(name);
});

it.each([
  ['names', 'NAME', 0],
  ['codes', 'CODE', 1],
])('whose areas have %s, from %s, warns %d times of having no labels', async (_, field, count) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const source = towns({ columns: 12, rows: 8 });
  for (const feature of source.features) feature.properties = { NAME: feature.properties[field] };
  await openLayer({ source: (await serveBytes((await buildStreamed(source, {})).bytes)).url, labels: true });
  expect(warn).toHaveBeenCalledTimes(count);
});
