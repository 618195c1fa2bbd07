import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../../src/core.js';
import { internalsOf, withTable } from '../../../src/dataset/dataset.js';
import { hierarchyInternals } from '../../../src/dataset/hierarchy.js';
import { jitteredGrid } from '../../support/maps.js';
import { mapPoints } from './move.js';
import { density, expectSameCuts, failureOf, roundTrip } from './support.js';

const map = mapPoints(jitteredGrid({ cellSize: 2 }), (point) =>
  point.map((value) => Number(value.toFixed(5))),
);
const options = { ...density, weights: { boundary: 1 }, within: 'REGION' };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const usesSavedTree = (dataset, given) =>
  hierarchyInternals(amalgamate(dataset, given)).tree === internalsOf(dataset).saved.tree;

const trip = await roundTrip(map, options);

describe('opening a saved map', () => {
  it('tells the options that it was built with, and uses its tree for them', () => {
    const { dataset, opened } = trip;
    expect(dataset.saved).toBeNull();
    expect(opened.saved).toEqual({
      value: { field: 'POP', aggregate: 'mean', per: 'area' },
      weights: { area: 1 / 2, distance: 1 / 6, value: 1 / 6, boundary: 1 },
      within: 'REGION',
    });
    const given = [undefined, density, options, opened.saved, { value: 'POP' }, { within: null }];
    expect(given.map((one) => usesSavedTree(opened, one))).toEqual([true, true, true, true, false, false]);
  });

  it('lets null clear a saved option', () => {
    expectSameCuts(
      amalgamate(trip.dataset),
      amalgamate(trip.opened, { value: null, weights: null, within: null }),
    );
  });

  it('knows it by content, in any wrapping, and keeps no hold on the bytes', async () => {
    const { bytes, hierarchy } = trip;
    const unaligned = Buffer.concat([Buffer.of(0), bytes]).subarray(1);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    const sources = [
      unaligned,
      shared,
      new Blob([bytes]),
      [{ name: 'map.zip', data: bytes }],
      gzipSync(bytes),
    ];
    const datasets = await Promise.all(sources.map((source) => load(source)));
    unaligned.fill(0);
    for (const dataset of datasets) expectSameCuts(hierarchy, amalgamate(dataset));
  });

  it('refuses to pass over other files that come with it', async () => {
    const files = [
      { name: 'a.geojson', data: JSON.stringify(map) },
      { name: 'b.amap', data: trip.bytes },
    ];
    const { code, message } = await failureOf(load(files));
    expect(code).toBe('invalid-source');
    expect(message).toMatch(/b\.amap.*a\.geojson/);
  });

  it('joins a table to the saved columns, and keeps the tree', async () => {
    const joined = await load(trip.bytes, { join: { source: 'NAME,rate\nArea 1,4\n', on: 'NAME' } });
    expect(joined.fields.map(({ name }) => name)).toEqual(['NAME', 'POP', 'REGION', 'rate']);
    expect(joined.column('rate').slice(0, 2)).toEqual([null, 4]);
    expect([usesSavedTree(joined), usesSavedTree(withTable(joined, null))]).toEqual([true, true]);
  });

  it.each([
    ['mercator', 'mercator'],
    ['a function', ([x, y]) => [x * y, -y]],
  ])('merges and ranks anew under %s, by the saved options', async (_, projection) => {
    const [source, opened] = [await load(map, { projection }), await load(trip.bytes, { projection })];
    expectSameCuts(amalgamate(source, options), amalgamate(opened));
    expect(internalsOf(opened).shapes.ranks).toEqual(internalsOf(source).shapes.ranks);
    expect(internalsOf(opened).shapes.ranks).not.toEqual(internalsOf(trip.opened).shapes.ranks);
  });

  it('keeps its own projection unless another is named', async () => {
    const { bytes } = await roundTrip(jitteredGrid(), options, { projection: 'mercator' });
    const kept = async (projection) => usesSavedTree(await load(bytes, { projection }));
    expect(await Promise.all([undefined, 'mercator', 'fitted', 'none'].map(kept))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it('warns of each option that cannot apply', async () => {
    const { warnings } = await load(trip.bytes, { layer: 'a', encoding: 'gbk', snap: false });
    expect(warnings.map(({ code, message }) => `${code} ${/"\w+"/.exec(message)}`)).toEqual(
      ['layer', 'encoding', 'snap'].map((name) => `option-ignored "${name}"`),
    );
    const plan = await roundTrip(map, {}, { projection: 'none' });
    expect(codesOf(await load(plan.bytes, { projection: 'mercator' }))).toEqual(['projection-ignored']);
  });

  it('reports progress, and can be cancelled', async () => {
    const fractions = [];
    await load(trip.bytes, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    const control = new AbortController();
    const onProgress = ({ stage }) => stage === 'project' && control.abort();
    expect((await failureOf(load(trip.bytes, { signal: control.signal, onProgress }))).code).toBe('aborted');
  });
});
