/** What the large real files are tested for, on the Census Bureau's counties from the package us-atlas. */
import { readFileSync } from 'node:fs';
import { geoArea } from 'd3-geo';
import { feature, neighbors } from 'topojson-client';
import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { validateCut } from '../support/cuts.js';
import { sumOf } from '../support/planar.js';

const EARTH_RADIUS_KM = 6371.0072;
const atlas = JSON.parse(
  readFileSync(new URL('../../node_modules/us-atlas/counties-10m.json', import.meta.url), 'utf8'),
);
const map = feature(atlas, atlas.objects.counties);
for (const county of map.features)
  county.properties = { CODE: county.id, KM2: geoArea(county) * EARTH_RADIUS_KM ** 2 };
// Rounding has left a few with no area.
map.features = map.features.filter(({ properties }) => properties.KM2 > 1 && properties.KM2 < 1e6);
const total = sumOf(map.features, ({ properties }) => properties.KM2);
const hierarchy = amalgamate(await load(map), { value: { field: 'KM2', aggregate: 'sum' } });

it.each([0.0002, 0.05, 1])('the cut of real counties at %d keeps its promises', (share) => {
  expect(validateCut(hierarchy, share, total).length).toBeLessThan(map.features.length);
});

it('their ground area is that on the sphere, within the flattening', () => {
  const ground = map.features.map(() => 0);
  for (const { features, groundArea } of hierarchy.cut(0)) ground[features[0]] += groundArea;
  const errors = map.features.map(({ properties }, i) => Math.abs(ground[i] / properties.KM2 - 1));
  expect(Math.max(...errors)).toBeLessThan(0.01);
});

it('each is drawn in proportion to its ground, from Guam across 180° to Maine', () => {
  const areas = hierarchy.cut(0);
  const ground = sumOf(areas, ({ groundArea }) => groundArea);
  const errors = areas.map(({ share, groundArea }) => Math.abs((share * ground) / groundArea - 1));
  expect(Math.max(...errors)).toBeLessThan(0.02);
});

it('the mainland holds the counties that the arcs of the TopoJSON connect', () => {
  const { geometries } = atlas.objects.counties;
  const adjacent = neighbors(geometries);
  const reached = new Set([geometries.findIndex(({ id }) => id === '20001')]);
  for (const county of reached) for (const other of adjacent[county]) reached.add(other);
  const codes = new Set([...reached].map((county) => geometries[county].id));
  const mainland = hierarchy.cut(1).find(({ share }) => share > 0.5);
  expect(mainland.features.map((i) => map.features[i].id)).toEqual(
    map.features.map(({ id }) => id).filter((id) => codes.has(id)),
  );
});
