/** What a layer does when the work that it has sent away fails. */
import { expect, it, vi } from 'vitest';
import { describeArea } from '../../src/layer/description.js';
import { areaAt, nodeOf, pickerOf } from '../../src/layer/queries.js';
import { Reclassifier } from '../../src/layer/reclassifier.js';
import { openStreamed } from '../../src/layer/streamed/open.js';
import { buildStreamed, country, serveBytes } from '../stream/support.js';
import { workInThisThread } from '../support/workers.js';
import { openLayer } from './support.js';

workInThisThread();

const { bytes } = await buildStreamed(country({ columns: 24, rows: 18 }));

it('a probe that gets no answer leaves the file to the ordinary reader, but a cancelled one rejects', async () => {
  const host = Object.assign(await serveBytes(bytes), { spoil: (response) => response.destroy() });
  expect(await openStreamed(host.url, {}, {}, true)).toBeNull();
  const cancelled = openStreamed(host.url, {}, { signal: AbortSignal.abort() }, true);
  await expect(cancelled).rejects.toMatchObject({ code: 'aborted' });
});

it('names that cannot be fetched are one error, and areas are then described without them', async () => {
  const host = await serveBytes(bytes);
  const stage = await openLayer({ source: host.url });
  const rest = async () => {
    for (await stage.settle(); stage.layer.classifying; await stage.settle()) await stage.layer.classifying;
  };
  await rest();
  const { id } = areaAt(stage.layer.state, stage.transform, [200, 150]);
  const described = () => describeArea(stage.layer.state, nodeOf(stage.layer.state.layerData, id));
  host.spoil = (response) => response.writeHead(404).end();
  expect(described).toThrow(expect.objectContaining({ code: 'streamed-map' }));
  await stage.settle();
  await stage.layer.classifying;
  expect(described().value).not.toBe('');
  await rest();
  expect(stage.eventsOf('error')).toHaveLength(1);
});

it('rough classes that fail leave the last ones, with no error, and the host is woken', async () => {
  const stage = await openLayer({ minScreenFraction: 0.02 });
  await stage.settle();
  stage.moveTo({ zoom: 8 });
  const { state } = stage.layer;
  const hooks = { onClasses: vi.fn(), onError: vi.fn(), onIdle: vi.fn() };
  const failing = () => Promise.reject(new Error('The worker has gone.'));
  new Reclassifier(hooks).refresh(state, pickerOf(state, stage.transform), true, failing);
  await new Promise(setImmediate);
  expect(hooks.onClasses.mock.calls[0][0].classification).toBe(state.symbology.classes.classification);
  expect([hooks.onError, hooks.onIdle].map(({ mock }) => mock.calls.length)).toEqual([0, 1]);
});
