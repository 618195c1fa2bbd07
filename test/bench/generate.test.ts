import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import { describe, expect, it } from 'vitest';
import { densityOf } from '../../bench/core/density.js';
import { polygonsOf, readFeatures } from '../../bench/core/features.js';
import { zipShapefile } from '../../bench/generate/shapefile.js';
import { chain, clusters, islands, oneRing } from '../../bench/generate/shapes.js';
import { subdivide } from '../../bench/generate/subdivide.js';

const read = (areas) => readFeatures(zipShapefile('synthetic', areas));
const ringsOf = (feature) => polygonsOf(feature.geometry).flat();
const vertexCount = (features) => features.flatMap(ringsOf).flat().length;
const isValid = (geometry) =>
  new IsValidOp(new GeoJSONReader(new GeometryFactory()).read(geometry)).isValid();

/** For each feature, those that run along one of its edges the other way; and the edges with no such twin. */
function adjacency(features) {
  const edges = features.flatMap((feature, index) =>
    ringsOf(feature).flatMap((ring) => ring.slice(1).map((to, i) => ({ from: ring[i], to, index }))),
  );
  const owners = new Map(edges.map(({ from, to, index }) => [`${from} ${to}`, index]));
  const neighbours = features.map(() => new Set());
  const coast = new Map();
  for (const { from, to, index } of edges) {
    const twin = owners.get(`${to} ${from}`);
    if (twin === undefined) coast.set(String(from), to);
    else neighbours[index].add(twin);
  }
  return { neighbours: neighbours.map((set) => [...set].sort((a, b) => a - b)), coast };
}

/** The ring that the unshared edges make from the first of them. */
function walk(coast) {
  const ring = [coast.values().next().value];
  do ring.push(coast.get(String(ring.at(-1))));
  while (ring.at(-1) !== ring[0]);
  return ring;
}

describe.each([
  ['clusters', (seed) => clusters(30, 20, seed)],
  ['islands', (seed) => islands(300, seed)],
  ['a chain', (seed) => chain(500, seed)],
  ['one ring', (seed) => oneRing(5000, seed)],
])('%s', (_, generate) => {
  it('gives the same bytes for a seed, and others for another', () => {
    const bytes = (seed) => Buffer.from(zipShapefile('synthetic', generate(seed)));
    expect(bytes(1).equals(bytes(1))).toBe(true);
    expect(bytes(1).equals(bytes(2))).toBe(false);
  });

  it('has valid, clockwise, peopled polygons', async () => {
    for (const feature of await read(generate(1))) {
      const [ring] = ringsOf(feature);
      const twiceArea = ring
        .slice(1)
        .reduce((sum, [x, y], i) => sum + (x - ring[i][0]) * (y + ring[i][1]), 0);
      expect(twiceArea).toBeGreaterThan(0);
      expect(isValid(feature.geometry)).toBe(true);
      expect(feature.properties.POP).toBeGreaterThan(0);
    }
  });
});

describe('the generators', () => {
  it('tile clusters with no gaps, 57 vertices an area', async () => {
    const features = await read(clusters(30, 20));
    const { coast } = adjacency(features);
    expect(vertexCount(features)).toBe(600 * 57);
    expect(coast.size).toBe(2 * (30 + 20) * 14);
    expect(walk(coast)).toHaveLength(coast.size + 1);
  });

  it('make areas in towns far smaller than the usual one', async () => {
    const features = await read(clusters(60, 60));
    const perKm2 = features.map((f) => densityOf(f, 'POP') / f.properties.POP).sort((a, b) => a - b);
    expect(perKm2.at(-1) / perKm2[1800]).toBeGreaterThan(30);
  });

  it('keep islands apart', async () => {
    const features = await read(islands(300));
    expect(features).toHaveLength(300);
    const coordinates = features.map(({ geometry }) => geometry.coordinates);
    expect(isValid({ type: 'MultiPolygon', coordinates })).toBe(true);
  });

  it('link each area of a chain to the one before and the one after, and never touch the next turn', async () => {
    const { neighbours, coast } = adjacency(await read(chain(500)));
    expect(neighbours).toEqual(neighbours.map((_, i) => [i - 1, i + 1].filter((j) => j >= 0 && j < 500)));
    expect(isValid({ type: 'Polygon', coordinates: [walk(coast)] })).toBe(true);
  });

  it('give one ring the vertices asked for', async () => {
    expect(vertexCount(await read(oneRing(5000)))).toBe(5000);
  });

  it('subdivide a map to the vertices asked for, with shared borders still matching exactly', async () => {
    const before = await read(clusters(6, 5));
    const after = await read(subdivide(before, 23_000));
    const { neighbours, coast } = adjacency(after);
    expect(vertexCount(after) / 23_000).toBeCloseTo(1, 2);
    expect(neighbours).toEqual(adjacency(before).neighbours);
    expect(walk(coast)).toHaveLength(coast.size + 1);
    expect(after.map((f) => f.properties)).toEqual(before.map((f) => f.properties));
    expect(after.every(({ geometry }) => isValid(geometry))).toBe(true);
  });
});
