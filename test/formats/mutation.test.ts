import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { topology } from 'topojson-server';
import { describe, expect, it } from 'vitest';
import { AmalgamapError, amalgamate, load } from '../../src/core.js';
import { box, writeShapefile, zipFiles } from '../support/shapefile.js';
import { collection, feature, polygon, without } from './support.js';

const settings = {
  seed: Number(process.env.MUTATION_SEED ?? 4),
  numRuns: Number(process.env.MUTATION_RUNS ?? (process.env.SKIP_REAL_FILES ? 80 : 300)),
};

const shapes = [
  [box(0, 0, 3), box(1, 1).reverse()],
  [box(1, 1)],
  [box(3, 0, 1, 2)],
  [box(3, 2), box(6, 6)],
  [box(0, 3, 4, 1)],
];
const fields = {
  NAME: ['Ærø', 'b', 'c', null, 'e'],
  POP: [1, 2.5, null, 4, 5],
  DAY: shapes.map((_, i) => new Date(i * 864e5)),
  OK: [true, false, null, true, true],
};
const utm =
  'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",3.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]';
const loose = writeShapefile(shapes, { fields });
const geojson = collection(
  ...shapes.map((rings, id) =>
    feature(polygon(...rings), { NAME: fields.NAME[id], POP: fields.POP[id] }, { id }),
  ),
);
const topojson = topology({ areas: structuredClone(geojson) }, 8);
const single = (data) => [{ name: 'map', data: Buffer.from(data) }];

const oddNumbers = [0, -1, 1, 2, 0.5, 1 + 1e-12, 180, -90, 1e-300, 1e9, 9e14, 2 ** 31 - 1, 1e308, Number.NaN];
const oddValues = [
  ...oddNumbers,
  null,
  true,
  '',
  'Polygon',
  'Topology',
  '__proto__',
  [],
  [[]],
  [[[1]]],
  {},
  { length: 1e9 },
  { toString: 0, valueOf: 0 },
];
const edits = (kinds) =>
  fc.array(
    fc.record({
      kind: fc.nat(kinds - 1),
      file: fc.nat(99),
      place: fc.noBias(fc.nat()),
      value: fc.noBias(fc.nat()),
    }),
    { minLength: 1, maxLength: 4 },
  );

function mutateBytes(bytes, { kind, place, value }) {
  if (bytes.length < 16) return bytes;
  const copy = Buffer.from(bytes);
  const at = place % (copy.length - 8);
  const number = oddNumbers[value % oddNumbers.length];
  if (kind === 0) return copy.subarray(0, at);
  if (kind === 1)
    return Buffer.concat([copy.subarray(0, at), copy.subarray(Math.max(0, at + (value % 33) - 16))]);
  if (kind === 2) copy[at] ^= 1 << (value % 8);
  else if (kind === 3) copy[at] = value % 2 ? value : 48 + (value % 10);
  else if (kind === 4) copy.writeInt32LE(number | 0, at & ~3);
  else if (kind === 5) copy.writeInt32BE(number | 0, at & ~3);
  else copy.writeDoubleLE(number, at & ~3);
  return copy;
}

function slotsOf(node) {
  return typeof node === 'object' && node
    ? Object.keys(node).flatMap((key) => [[node, key], ...slotsOf(node[key])])
    : [];
}

async function expectMapOrError(source) {
  const dataset = await load(source).catch((error) => {
    if (!(error instanceof AmalgamapError) || error.code === 'internal') throw error.cause ?? error;
  });
  if (!dataset) return 'error';
  for (const { name } of dataset.fields) expect(dataset.column(name)).toHaveLength(dataset.featureCount);
  const hierarchy = amalgamate(dataset);
  expect(hierarchy.cut(0)).toHaveLength(dataset.partCount);
  const areas = hierarchy.cut(0.3);
  expect(new Set(areas.flatMap((area) => area.features)).size).toBe(dataset.featureCount);
  expect(areas.filter((area) => !(area.share >= 0 && area.groundArea >= 0))).toEqual([]);
  return 'map';
}

describe('a mutated file ends in a map or an AmalgamapError', () => {
  it.each([
    ['a shapefile', loose],
    ['a lone .shp', loose.slice(0, 1)],
    [
      'a projected shapefile with no .shx',
      without(writeShapefile(shapes, { fields, prj: utm, type: 15 }), 'shx', 'cpg'),
    ],
    ['a zip', single(zipFiles(loose))],
    ['GeoJSON text', single(JSON.stringify(geojson))],
    ['gzipped TopoJSON', single(gzipSync(JSON.stringify(topojson)))],
  ])('from the bytes of %s', async (_, files) => {
    expect(await expectMapOrError(files)).toBe('map');
    const property = fc.asyncProperty(edits(7), async (list) => {
      const mutated = files.map(({ name, data }, i) => ({
        name,
        data: list.filter(({ file }) => file % files.length === i).reduce(mutateBytes, data),
      }));
      await expectMapOrError(mutated);
    });
    await fc.assert(property, settings);
  });

  it.each([
    ['GeoJSON', geojson],
    ['TopoJSON', topojson],
  ])('from the values of %s', async (_, original) => {
    const outcomes = new Set();
    const property = fc.asyncProperty(edits(3), async (list) => {
      const object = structuredClone(original);
      for (const { kind, place, value } of list) {
        const slots = slotsOf(object);
        if (slots.length === 0) break;
        const [node, key] = slots[place % slots.length];
        const [donor, donorKey] = slots[value % slots.length];
        if (kind === 0) delete node[key];
        else node[key] = structuredClone(kind === 1 ? oddValues[value % oddValues.length] : donor[donorKey]);
      }
      outcomes.add(await expectMapOrError(object));
    });
    await fc.assert(property, settings);
    expect(outcomes).toEqual(new Set(['map', 'error']));
  });
});
