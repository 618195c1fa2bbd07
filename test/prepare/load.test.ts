import clipping from 'polygon-clipping';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { validateCut } from '../support/cuts.js';
import { jitteredGrid } from '../support/maps.js';
import { polygonArea, sumOf } from '../support/planar.js';
import { hasShared, sharedJson, sharedPath } from '../support/shared.js';

describe('load', () => {
  const map = jitteredGrid({ columns: 6 });

  it('gives the fields and their columns in file order', async () => {
    const dataset = await load(map);
    expect(dataset).toMatchObject({
      featureCount: 36,
      partCount: 36,
      landMassCount: 1,
      warnings: [],
      joinReport: null,
    });
    expect(dataset.fields.map(({ name, type }) => `${name} ${type}`)).toEqual([
      'NAME string',
      'POP number',
      'REGION string',
    ]);
    expect(dataset.column('POP')).toEqual(map.features.map(({ properties }) => properties.POP));
  });

  it('reports progress that only rises, up to 1', async () => {
    const fractions = [];
    await load(map, {
      join: { source: [{ NAME: 'Area 1', X: 1 }], on: 'NAME' },
      onProgress: (p) => fractions.push(p.fraction),
    });
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });

  it.each(['download', 'topology', 'project'])('stops when it is cancelled during %s', async (during) => {
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === during && controller.abort();
    await expect(load(map, { signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: 'aborted',
    });
  });

  it('measures shares under a projection function, whichever way its y runs', async () => {
    const shares = async (projection) =>
      amalgamate(await load(map, { projection }))
        .cut(0.1)
        .map(({ share }) => share.toFixed(9));
    expect(await shares(([x, y]) => [2 * x, -2 * y])).toEqual(await shares('none'));
    expect(await shares(([x, y]) => [Math.exp(50 * (x - 10)), y])).not.toEqual(await shares('none'));
  });

  it('names the projections when it gets another', async () => {
    await expect(load(map, { projection: 'albers' })).rejects.toThrow(/"albers".*'mercator'/);
  });
});

describe.skipIf(!hasShared)('the real files', () => {
  const references = hasShared ? Object.entries(sharedJson('reference/datasets.json')) : [];

  it.each(references)('%s agrees with GDAL, and every cut keeps its promises', async (name, reference) => {
    const dataset = await load(sharedPath(`data/${name}`));
    expect([dataset.featureCount, dataset.partCount]).toEqual([reference.features, reference.parts]);
    expect(dataset.landMassCount).toBeLessThanOrEqual(reference.landMassesByExactEdges);
    expect(sumOf(dataset.column('POP'))).toBe(reference.population);

    const hierarchy = amalgamate(dataset, { value: { field: 'POP', aggregate: 'sum' } });
    for (const share of [0, 0.0002, 0.05]) validateCut(hierarchy, share, reference.population);
    const masses = validateCut(hierarchy, 1, reference.population);
    expect(masses.length).toBe(dataset.landMassCount);
    expect(Math.abs(sumOf(masses, ({ groundArea }) => groundArea) / reference.groundKm2 - 1)).toBeLessThan(
      0.005,
    );
  });

  it('merges Wales into outlines that equal the union of their parts', async () => {
    const hierarchy = amalgamate(await load(sharedPath('data/wales.zip')), { value: 'POP' });
    const parts = hierarchy.toGeoJSON(0).features;
    const partsOfFeature = new Map();
    for (const { properties, geometry } of parts) {
      partsOfFeature.set(properties.features[0], [
        ...(partsOfFeature.get(properties.features[0]) ?? []),
        geometry.coordinates,
      ]);
    }
    const isPlain = ({ properties }) =>
      properties.features.every((feature) => partsOfFeature.get(feature).length === 1);
    const areas = hierarchy
      .toGeoJSON(0.001)
      .features.filter((area) => area.properties.features.length > 5 && isPlain(area));
    expect(areas.length).toBeGreaterThan(100);
    for (const { geometry, properties } of areas.slice(0, 60)) {
      const union = clipping.union(...properties.features.map((feature) => partsOfFeature.get(feature)[0]));
      expect(union.length).toBe(1);
      expect(sumOf(clipping.xor(union, geometry.coordinates), polygonArea)).toBeLessThan(1e-14);
    }
  });
});
