import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { collection, expectFailure, feature, polygon, read } from '../formats/support.js';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';

const stated = { ...limits };
const rings = [box(0, 0, 9), box(1, 1, 7), box(2, 2, 5)];
const shapefile = writeShapefile([rings, rings, rings], {
  fields: { A: ['first', 'second', 'third'], B: [1, 2, 3] },
});
const geojson = collection(...rings.map((ring) => feature(polygon(ring), { a: 1, b: 2 })));
afterEach(() => Object.assign(limits, stated));

describe('the limits', () => {
  it('leave room for 500,000 areas and 20 million vertices', () => {
    expect(limits.features).toBeGreaterThan(500_000);
    expect(limits.vertices).toBeGreaterThan(20_000_000);
    expect(limits.fileBytes).toBeGreaterThan(20_000_000 * 32);
  });

  it.each([
    ['vertices', 10, shapefile],
    ['vertices', 10, geojson],
    ['features', 2, shapefile.slice(0, 1)],
    ['features', 2, shapefile],
    ['features', 2, geojson],
    ['cells', 5, shapefile],
    ['cells', 5, geojson],
    ['textBytes', 10, shapefile],
    ['fileBytes', 300, gzipSync(JSON.stringify(geojson))],
    ['jsonBytes', 300, JSON.stringify(geojson)],
    ['archiveFiles', 3, zipFiles(shapefile)],
    ['ringDepth', 1, shapefile],
  ])('refuse more %s than %i', async (limit, amount, source) => {
    expect((await read(source)).featureCount).toBe(3);
    limits[limit] = amount;
    await expectFailure(source, 'too-large', new RegExp(`limit of ${amount} `));
  });

  it('refuse archives nested too deeply', async () => {
    const nested = (depth) => (depth ? gzipSync(nested(depth - 1)) : JSON.stringify(geojson));
    expect((await read(nested(4))).featureCount).toBe(3);
    await expectFailure(nested(5), 'too-large', /archives inside archives/);
  });

  it('refuse a collection that contains itself', () => {
    const loop = { type: 'GeometryCollection', geometries: [] };
    loop.geometries.push(loop);
    return expectFailure(loop, 'too-large', /collections inside collections/);
  });

  it('refuse a small TopoJSON that uses one arc for billions of vertices', () => {
    const arc = Array.from({ length: 50_000 }, (_, i) => [i, i % 2]);
    return expectFailure(
      { type: 'Topology', arcs: [arc], objects: { a: { type: 'Polygon', arcs: [Array(50_000).fill(0)] } } },
      'too-large',
      /vertices/,
    );
  });
});
