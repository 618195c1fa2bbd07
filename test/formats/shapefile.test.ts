import fc from 'fast-check';
import * as shapefile from 'shapefile';
import { describe, expect, it } from 'vitest';
import { readLayer } from '../../src/formats/read.js';
import { gatherFiles } from '../../src/io/gather.js';
import { box, wgs84, writeDbf, writeShapefile, zipFiles } from '../support/shapefile.js';
import { edited, expectFailure, read, recordingTask, without } from './support.js';

const shapes = [[box(0, 0, 1)], [box(1, 0, 2)], [box(3, 0, 3)]];
const fields = { NAME: ['one', 'four', 'nine'] };
const write = (options = {}) => writeShapefile(shapes, { fields, ...options });
const recordSize = 136;

async function expectClean(source, codes = []) {
  expect(await read(source)).toMatchObject({ areas: [1, 4, 9], table: fields, featureCount: 3, codes });
}

/** Rings long enough for records to span the inflater's pieces. */
function circles(sizes) {
  const ring = (size, centre) =>
    Array.from({ length: size + 1 }, (_, i) => [
      centre + Math.cos((-2 * Math.PI * (i % size)) / size),
      5 + Math.sin((-2 * Math.PI * (i % size)) / size),
    ]);
  return sizes.map((size, i) => [ring(size, 3 * i)]);
}

describe('a shapefile', () => {
  it('gives open, counter-clockwise rings with their rows and its .prj', async () => {
    const layer = await read(write());
    expect([...layer.polygons.coords.subarray(0, 8)]).toEqual([0, 0, 1, 0, 1, 1, 0, 1]);
    expect([...layer.polygons.ringStart]).toEqual([0, 4, 8, 12]);
    expect(layer).toMatchObject({ crs: wgs84, table: fields, codes: [] });
  });

  it('gives the points that the shapefile package gives, however its records fall across pieces', async () => {
    const sizes = fc.array(
      fc.oneof(fc.integer({ min: 3, max: 50 }), fc.integer({ min: 5000, max: 40_000 })),
      { minLength: 1, maxLength: 5 },
    );
    const property = fc.asyncProperty(sizes, fc.constantFrom(0, 6), async (lengths, padding) => {
      const [shp] = writeShapefile(circles(lengths));
      const { features } = await shapefile.read(shp.data);
      const expected = Float64Array.from(
        features.flatMap(({ geometry }) => geometry.coordinates[0].slice(1).reverse().flat()),
      );
      const { polygons } = await read(zipFiles(writeShapefile(circles(lengths), { padding }), 1));
      expect(Buffer.from(polygons.coords.slice().buffer).equals(Buffer.from(expected.buffer))).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it.each([15, 25])('of type %i loses only its Z and M', (type) => expectClean(write({ type })));
  it('needs no .shx', () => expectClean(without(write(), 'shx')));
  it('has no coordinate system without a .prj', async () =>
    expect((await read(write({ prj: null }))).crs).toBeNull());

  it('may have a .prj in UTF-16', async () => {
    const files = edited(write(), 'prj', () => new Uint8Array(Buffer.from(`\ufeff${wgs84}\r\n`, 'utf16le')));
    expect((await read(files)).crs).toBe(wgs84);
  });

  it('has long edges go the short way round the world only if it may be in degrees', async () => {
    const wide = [[box(-170, 0, 340, 1)]];
    expect((await read(writeShapefile(wide))).areas).toEqual([20]);
    expect((await read(writeShapefile(wide), { projection: 'none' })).areas).toEqual([340]);
    expect((await read(writeShapefile(wide, { prj: `PROJCS["Site grid",${wgs84}]` }))).areas).toEqual([340]);
  });

  it('warns of a missing .dbf by name', async () => {
    const { areas, warnings } = await read(without(write(), 'dbf'));
    expect(areas).toEqual([1, 4, 9]);
    expect(warnings).toEqual([{ code: 'missing-dbf', message: expect.stringContaining('map.dbf') }]);
  });

  it('is refused without its .shp', () =>
    expectFailure(zipFiles(without(write(), 'shp')), 'missing-shp', /\.shp.*map\.dbf/));

  it('skips null and empty shapes with their rows', async () => {
    const files = writeShapefile([null, shapes[0], [[]], shapes[1], shapes[2]], {
      fields: { NAME: ['null', 'one', 'empty', 'four', 'nine'] },
    });
    await expectClean(files, ['features-skipped']);
    await expectClean(without(files, 'shx'), ['features-skipped']);
  });

  it('leaves out deleted rows with their shapes', async () => {
    expect(await read(write({ deleted: [0, 2] }))).toMatchObject({
      areas: [4],
      table: { NAME: ['four'] },
      codes: [],
    });
  });

  it.each([
    [1, /points/],
    [21, /points/],
    [8, /multipoints/],
    [3, /lines/],
    [13, /lines/],
    [31, /multipatch/],
    [77, /unknown type 77/],
  ])('of type %i is refused, naming what it holds', async (type, found) => {
    const error = await expectFailure(write({ type }), 'not-polygons', found);
    expect(error.message).toMatch(/polygons are needed/);
  });

  it('is refused when it has no polygons', async () => {
    await expectFailure(writeShapefile([]), 'no-polygons', /no polygons/);
    await expectFailure(writeShapefile([null, null]), 'no-polygons');
    await expectFailure(write({ deleted: [0, 1, 2] }), 'no-polygons');
  });

  it('reports progress while it inflates, and stops when the report throws', async () => {
    const task = recordingTask();
    const input = await gatherFiles(zipFiles(writeShapefile(circles([40_000, 40_000])), 1), task);
    await readLayer(input, {}, task);
    expect(task.reports.filter(([, fraction]) => fraction > 0 && fraction < 1).length).toBeGreaterThan(1);
    const cancel = (_, fraction) => {
      if (fraction > 0 && fraction < 1) throw new Error('cancelled');
    };
    await expect(readLayer(input, {}, { ...task, report: cancel })).rejects.toThrow(/^cancelled$/);
  });
});

describe('records', () => {
  it('follow the .shx when they are out of sequence', () =>
    expectClean(zipFiles(write({ order: [2, 0, 1] }))));
  it('follow their numbers when they are out of sequence with no .shx', () =>
    expectClean(without(write({ order: [2, 0, 1] }), 'shx'), ['records-reordered']));

  it.each([
    ['from 0', (row) => row],
    ['all alike', () => 1],
    ['in tens', (row) => 10 * row + 10],
  ])('may be numbered %s', async (_, numberOf) => {
    await expectClean(write({ numberOf }));
    await expectClean(without(write({ numberOf }), 'shx'));
  });

  it('that an editor has replaced are ignored', async () => {
    const files = writeShapefile([shapes[0], [box(0, 0, 7)], shapes[2], shapes[1]], {
      fields,
      numberOf: (row) => (row === 3 ? 2 : row + 1),
    });
    await expectClean(without(files, 'shx'), ['records-reordered']);
    await expectClean(edited(files, 'shx', (bytes) => bytes.copyWithin(108, 124, 132).subarray(0, 124)));
  });

  it.each([2, 4, 200])('may have %i bytes of padding between them', async (padding) => {
    await expectClean(write({ padding }));
    await expectClean(without(write({ padding }), 'shx'));
  });

  it('may be followed by padding', async () => {
    await expectClean(
      edited(without(write(), 'shx'), 'shp', (bytes) =>
        Uint8Array.of(...bytes, ...new Uint8Array(40).fill(0x1a)),
      ),
    );
  });

  it('may state a wrong length where the .shx is right', () =>
    expectClean(edited(write(), 'shp', (_, view) => view.setInt32(104, 2))));
  it("are found without a .shx that is another file's", () =>
    expectClean([...without(write(), 'shx'), write({ padding: 4 })[1]], ['index-ignored']));
  it('are all found when the .shx is cut short', () =>
    expectClean(
      edited(write(), 'shx', (bytes) => bytes.subarray(0, 108)),
      ['index-ignored'],
    ));

  it('beyond the last row have no data', async () => {
    expect(await read(write({ fields: { N: [5, 6] } }))).toMatchObject({
      table: { N: [5, 6, null] },
      codes: ['row-count-mismatch'],
    });
  });

  it('fewer than the rows leave the last rows out', () =>
    expectClean(
      edited(write(), 'dbf', () => writeDbf({ NAME: [...fields.NAME, 'extra'] })),
      ['row-count-mismatch'],
    ));

  it('cut off at any byte are refused as truncated', async () => {
    for (let length = 4; length < 100 + 3 * recordSize; length += 4) {
      const files = edited(write(), 'shp', (bytes) => bytes.subarray(0, length));
      const code = 'truncated-file';
      await expectFailure(files, code, /map\.shp is truncated/);
      await expectFailure(without(files, 'shx', 'dbf'), code);
    }
  });

  it.each([
    ['rings', 44],
    ['points', 48],
  ])('that claim two billion %s are refused by number', (_, offset) =>
    expectFailure(
      edited(write(), 'shp', (_, view) => view.setInt32(100 + recordSize + offset, 2e9, true)),
      'damaged-file',
      /record 2/,
    ),
  );
});
