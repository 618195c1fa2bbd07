/** A layer on a streamed map, held against a layer on the whole map, under hosts that behave and that do not. */

import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { amalgamate, load, suggest } from '../../src/core.js';
import { describeArea } from '../../src/layer/description.js';
import { areaAt, areasOnScreen, nodeOf, pickerOf } from '../../src/layer/queries.js';
import { writeStreamed } from '../../src/stream-writer/write.js';
import { buildStreamed, country, DENSITY, serveBytes, squares } from '../stream/support.js';
import { workInThisThread } from '../support/workers.js';
import { lattice, openLayer, rasterOf } from './support.js';

workInThisThread();

const FRACTION = 0.002;
const TOWN = { zoom: 9, at: [0.3, 0.6] };
const built = await buildStreamed(country());

async function rest(stage) {
  let drawn = await stage.settle();
  while (stage.layer.classifying || stage.layer.isUnfinished) {
    await stage.layer.classifying;
    drawn = await stage.settle();
  }
  return drawn;
}

/** Both layers go by the clock of the one that is opened last. */
async function openPair({ hierarchy, bytes } = built, options = {}, name = undefined) {
  const host = await serveBytes(bytes, name);
  const whole = await openLayer({ source: hierarchy, minScreenFraction: FRACTION, ...options });
  const streamed = await openLayer({ source: host.url, minScreenFraction: FRACTION, ...options });
  const restWhole = async () => {
    do {
      streamed.clock.now += 300;
      whole.step();
      await new Promise(setImmediate);
    } while (whole.layer.isUnfinished);
  };
  const both = async (action = () => {}) => {
    await Promise.all([whole, streamed].map(action));
    await rest(streamed);
    await restWhole();
  };
  await both();
  return { host, whole, streamed, both };
}

/** Areas that only graze the canvas may be on it in one and not in the other. */
function expectSame({ whole, streamed }, { isLegendSame = true } = {}) {
  const [wanted, found] = [whole, streamed].map(({ layer, transform }) => {
    const areas = areasOnScreen(layer.state, transform).map((area) => ({
      ...area,
      features: area.featureCount,
    }));
    return new Map(areas.map((area) => [area.id, area]));
  });
  const shared = [...wanted.keys()].filter((id) => found.has(id));
  for (const { layer, transform } of [whole, streamed]) {
    const { nodes, areas } = pickerOf(layer.state, transform).onScreen();
    const isShared = (node) => shared.includes(layer.state.layerData.excerpt?.ids[node] ?? node);
    const strays = areas.filter((_, at) => !isShared(nodes[at]));
    expect(strays.reduce((sum, area) => sum + area * transform.scale ** 2, 0)).toBeLessThan(
      transform.width / 2,
    );
  }
  expect(shared.map((id) => found.get(id))).toEqual(shared.map((id) => wanted.get(id)));
  const [one, other] = [whole, streamed].map(({ layer }) => layer.state.symbology.coloring.legend);
  if (isLegendSame) expect(other).toEqual(one);
  else expect([other.labels, other.colors]).toEqual([one.labels, one.colors]);
  expect(streamed.eventsOf('frame').at(-1)).toMatchObject({ settled: true, standIn: false });
}

function differingShare(one, other) {
  const [first, second] = [one, other].map(rasterOf);
  const pixels = [...lattice(17)];
  return pixels.filter((pixel) => first(pixel) !== second(pixel)).length / pixels.length;
}

describe('at rest, a streamed map is the whole map', () => {
  it.each([
    ['irregular cells', () => built],
    ['a square grid', () => buildStreamed(squares(), { value: 'POP' })],
  ])('in its areas, values, colours and legend, on %s', async (_, build) => {
    const pair = await openPair(await build());
    for (const look of [{}, TOWN, { zoom: 1.7 }, { zoom: 3, at: [0.9, 0.1] }, { zoom: 4e4 }, { zoom: 0.3 }]) {
      await pair.both((stage) => stage.moveTo(look));
      expectSame(pair);
      expect(differingShare(pair.whole.draws.at(-1), pair.streamed.draws.at(-1))).toBeLessThan(0.02);
    }
    expect(pair.streamed.layer.state.streaming).not.toBeNull();
    expect(pair.streamed.eventsOf('error')).toEqual([]);
  });

  it('after each change that is built in, none of which fetches the whole map', async () => {
    const pair = await openPair();
    await pair.both((stage) => stage.moveTo({ zoom: 2.5, at: [0.3, 0.6] }));
    for (const [patch, isLegendSame] of [
      [{ classification: { method: 'quantile', classes: 7 } }, true],
      [{ value: 'POP', palette: 'Blues' }, true],
      [{ minScreenFraction: 0.05 }, true],
      [{ classification: { method: 'natural-breaks', scope: 'units' } }, true],
      [{ minScreenFraction: 0.0005, classification: { breaks: [100, 1000] } }, false],
      [{ value: 'REGION', classification: undefined, palette: undefined }, false],
      [{ value: null }, false],
    ]) {
      await pair.both(({ layer }) => layer.set(patch));
      expectSame(pair, { isLegendSame });
      expect(pair.streamed.layer.state.streaming).not.toBeNull();
    }
  });

  it('with what auto chose when it was built, for each field', async () => {
    const dataset = await load(country());
    const suggestion = suggest(dataset, { value: 'POP' });
    const hierarchy = amalgamate(dataset, suggestion.options);
    const { url } = await serveBytes(Buffer.concat(await writeStreamed(hierarchy, { suggestion })));
    const { layer } = await openLayer({ source: url, palette: 'Blues' });
    expect(layer.state.options).toMatchObject({ ...suggestion.options, palette: 'Blues' });
    await layer.set({ value: 'REGION', palette: undefined });
    expect(layer.state.options).toMatchObject(suggest(dataset, { value: 'REGION', merge: 'alike' }).options);
    expect(layer.state.streaming).not.toBeNull();
  });

  it('in the borders of its regions', async () => {
    const pair = await openPair(await buildStreamed(country(), { value: DENSITY }, { regions: 'REGION' }));
    await pair.both(({ layer }) => layer.set({ regions: 'REGION' }));
    for (const look of [{}, { zoom: 6, at: [0.5, 0.45] }]) {
      await pair.both((stage) => stage.moveTo(look));
      const [wanted, found] = [pair.whole, pair.streamed].map(({ draws }) => {
        const { ends } = draws.at(-1).regions;
        let length = 0;
        for (let at = 0; at < ends.length; at += 4)
          length += Math.hypot(ends[at + 2] - ends[at], ends[at + 3] - ends[at + 1]);
        return length;
      });
      expect(wanted).toBeGreaterThan(300);
      expect(found / wanted).toBeCloseTo(1, 1);
    }
    expect(pair.streamed.layer.state.streaming).not.toBeNull();
  });

  it('in what it says of an area, once the names have come', async () => {
    const { whole, streamed, both } = await openPair();
    const area = areaAt(streamed.layer.state, streamed.transform, [200, 150]);
    const say = ({ layer: { state } }) => describeArea(state, nodeOf(state.layerData, area.id));
    expect(() => area.features).toThrow(expect.objectContaining({ code: 'streamed-map' }));
    expect(() => say(streamed)).toThrow(expect.objectContaining({ code: 'streamed-map' }));
    await both();
    expect(say(streamed)).toEqual(say(whole));
  });
});

describe('a streamed map', () => {
  it('fetches a small part of the file, and nothing for a palette', async () => {
    const { host, streamed, both } = await openPair(built, {}, 'map.amap?v=2');
    await both((stage) => stage.moveTo(TOWN));
    expect(host.sent).toBeLessThan(built.bytes.length / 5);
    const { length } = host.requests;
    await streamed.layer.set({ palette: 'Greens' });
    await rest(streamed);
    expect(host.requests).toHaveLength(length);
  });

  it('may be built with no value', async () => {
    const pair = await openPair(await buildStreamed(squares(12), {}));
    expect(pair.streamed.layer.state.streaming).not.toBeNull();
    expectSame(pair, { isLegendSame: false });
  });

  it('is known by its content under any name', async () => {
    const pair = await openPair(built, {}, 'download');
    expect(pair.streamed.layer.state.streaming).not.toBeNull();
    expectSame(pair);
  });

  it('shows coarser areas until the finer come, and then fades to them', async () => {
    const { whole, streamed, both } = await openPair();
    streamed.moveTo(TOWN);
    const standIn = streamed.step();
    expect(streamed.eventsOf('frame').at(-1)).toMatchObject({ settled: false, standIn: true });
    expect([...lattice()].filter((pixel) => !rasterOf(standIn)(pixel)).length).toBeLessThan(8);
    const coarse = streamed.step(500);
    const first = streamed.layer.state.frames;
    while (streamed.layer.state.frames === first) {
      await streamed.layer.classifying;
      streamed.step(0);
    }
    expect(differingShare(coarse, streamed.step(0))).toBeLessThan(0.1);
    await both((stage) => stage === whole && stage.moveTo(TOWN));
    expect(differingShare(coarse, streamed.draws.at(-1))).toBeGreaterThan(0.3);
  });

  it('leaves no hole while it is dragged past pages that have not come', async () => {
    const { host, streamed, both } = await openPair(await buildStreamed(squares(), { value: 'POP' }));
    await both((stage) => stage.moveTo({ zoom: 6, at: [0.15, 0.5] }));
    host.spoil = () => true;
    for (let x = 0.15; x < 0.85; x += 0.05) {
      streamed.moveTo({ zoom: 6, at: [x, 0.5] });
      const colorAt = rasterOf(streamed.step());
      expect([...lattice(41)].filter((pixel) => !colorAt(pixel))).toEqual([]);
    }
    expect(streamed.eventsOf('frame').at(-1).standIn).toBe(true);
  });

  it.each([
    [{ stream: false }],
    [{ value: { field: 'POP', aggregate: 'max' } }],
    [{ highlight: { features: [7] } }],
  ])('is loaded whole for %j, with progress, and keeps its areas and its box', async (patch) => {
    const pair = await openPair();
    const { layer } = pair.streamed;
    const { box } = layer.state.layerData.data.shapes;
    const fractions = [];
    await pair.both((stage) =>
      stage.layer.set({ ...patch, onProgress: ({ fraction }) => fractions.push(fraction) }),
    );
    expect(layer.state.streaming).toBeNull();
    expect(layer.state.layerData.data.shapes.box).toBe(box);
    expect(fractions).toEqual(expect.arrayContaining([0.2, 1]));
    expectSame(pair);
  });
});

describe('a host', () => {
  const gzipped = gzipSync(built.bytes);
  it.each([
    ['ignores ranges', (response) => response.end(built.bytes)],
    ['compresses', (response) => response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipped)],
    [
      'gives ranges of a compressed file',
      (response, { status, start, body }) =>
        response
          .writeHead(status, { 'Content-Encoding': 'gzip' })
          .end(status === 206 ? gzipped.subarray(start, start + body.length) : gzipped),
    ],
  ])('that %s gives the whole map, with a warning', async (_, spoil) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const host = Object.assign(await serveBytes(built.bytes), { spoil });
    const { layerData } = (await openLayer({ source: host.url })).layer.state;
    expect(layerData.hierarchy.cut(0.01)).toEqual(built.hierarchy.cut(0.01));
    expect(layerData.hierarchy.dataset.warnings.at(-1).code).toBe('ranges-ignored');
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  it.each([
    ['answers 403', (response) => response.writeHead(403).end(), 'fetch-failed', /403/],
    [
      'answers 416',
      (response, { start }) => start > 0 && response.writeHead(416).end(),
      'damaged-file',
      /cut short/,
    ],
    [
      'damages a page',
      (response, { start, body }) => start > 0 && response.writeHead(206).end(body.with(9, body[9] ^ 4)),
      'damaged-file',
      /checksum/,
    ],
  ])('that %s leaves the map as it was, until it mends', async (_, spoil, code, cause) => {
    const pair = await openPair(built, { classification: { breaks: [1000] } });
    const { host, streamed } = pair;
    host.spoil = spoil;
    await pair.both((stage) => stage.moveTo(TOWN));
    expect(streamed.eventsOf('error')).toMatchObject([{ code, message: expect.stringMatching(cause) }]);
    expect(areaAt(streamed.layer.state, streamed.transform, [200, 150]).featureCount).toBeGreaterThan(1);
    await expect(streamed.layer.set({ value: 'POP' })).rejects.toMatchObject({ code });
    expect(streamed.layer.state.layerData.variable.options).toMatchObject(DENSITY);
    host.spoil = null;
    await pair.both((stage) => stage.moveTo({ ...TOWN, zoom: 8 }));
    expectSame(pair, { isLegendSame: false });
  });

  it('that replaces the file is noticed, although only one value differs', async () => {
    const source = country();
    source.features[0].properties.REGION = 'North East';
    const { bytes } = await buildStreamed(source);
    const { host, streamed, both } = await openPair(built, { classification: { breaks: [1000] } });
    host.bytes = bytes;
    await both((stage) => stage.moveTo(TOWN));
    const { length } = host.requests;
    await both((stage) => stage.moveTo({ zoom: 5, at: [0.8, 0.2] }));
    expect(streamed.eventsOf('error').map(({ code }) => code)).toEqual(['file-changed']);
    expect(host.requests).toHaveLength(length);
    expect(streamed.eventsOf('frame').at(-1)).toMatchObject({ settled: true, standIn: true });
    await expect(streamed.layer.set({ stream: false })).rejects.toMatchObject({ code: 'file-changed' });
  });
});

it('a live column loads the whole map, and keeps its areas', async () => {
  const pair = await openPair();
  const values = Array.from({ length: built.hierarchy.dataset.featureCount }, (_, i) => i % 17);
  await pair.both(({ layer }) =>
    Promise.all([layer.setColumn('live', values), layer.set({ value: 'live' })]),
  );
  expect(pair.streamed.layer.state.layerData.hierarchy.featureValues()).toEqual(values);
  expectSame(pair);
});
