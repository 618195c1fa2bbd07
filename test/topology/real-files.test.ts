import { beforeAll, describe, expect, it } from 'vitest';
import { readLayer } from '../../src/formats/read.js';
import { gatherFiles } from '../../src/io/gather.js';
import { buildTopology } from '../../src/topology/build.js';
import { damages } from '../support/damage.js';
import { mapOf } from '../support/maps.js';
import { hasShared, sharedJson, sharedPath } from '../support/shared.js';
import { areaRatios, build, coastLength, sourceParts, validate } from './support.js';

const task = { warn() {}, report() {} };
const read = async (name) =>
  (await readLayer(await gatherFiles(sharedPath(`data/${name}`), task), {}, task)).polygons;

describe.skipIf(!hasShared)('real files', { timeout: 120_000 }, () => {
  it.each(['wales.zip', 'us-counties.zip', 'world.zip'])(
    'keeps the area of each part of %s',
    async (name) => {
      const built = build(await read(name));
      expect(built.topology.landMassCount).toBe(
        sharedJson('reference/datasets.json')[name].landMassesByExactEdges,
      );
      expect(Math.max(...areaRatios(built).map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(1e-5);
    },
  );

  it.each(['france.zip', 'japan-central-fullres.zip'])('closes no strait of %s', async (name) => {
    const polygons = await read(name);
    const codes = [];
    const topology = buildTopology(
      polygons,
      { geographic: true },
      { ...task, warn: (code) => codes.push(code) },
    );
    validate(topology, polygons);
    expect(topology.landMassCount).toBe(sharedJson('reference/datasets.json')[name].landMassesByExactEdges);
    expect(codes).toEqual([]);
  });

  describe('Wales', () => {
    const wales = {};
    beforeAll(async () => {
      const polygons = await read('wales.zip');
      wales.map = mapOf(sourceParts(polygons).map((rings) => rings.map((points) => [...points, points[0]])));
      wales.clean = buildTopology(polygons, { geographic: true }, task);
    });

    it.each(damages)('is repaired after damage of a metre: $name', ({ name, apply }) => {
      const { map, clean } = wales;
      const { topology } = build(apply(map, 1e-5, 1));
      // Cutting the corners gives a short border to two islands that touched at a point.
      const joined = name === 'borders digitised twice' ? 2 : 0;
      expect(topology.landMassCount).toBe(clean.landMassCount - joined);
      expect(Math.abs(coastLength(topology) / coastLength(clean) - 1)).toBeLessThan(0.002);
    });
  });
});
