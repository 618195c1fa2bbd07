/** Where coordinates lie, against GDAL's answers. */
import { describe, expect, it } from 'vitest';
import { amalgamate, load, save } from '../../src/core.js';
import { crsOfText } from '../../src/crs/crs.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { createProjector } from '../../src/projection/projection.js';
import fixture from '../fixtures/gdal-places.json' with { type: 'json' };
import { mapOf } from '../support/maps.js';
import { hasShared, sharedJson } from '../support/shared.js';
import { prj } from './ground-support.js';
import { metresBetween, named, opened, squareAt } from './places-support.js';

const system = (code) => fixture.systems.find((one) => one.code === `EPSG:${code}`);
const sizeAt = ([x, y]) => (Math.abs(x) + Math.abs(y) < 400 ? 0.001 : 100);

async function expectPlace(crs, { point, lonLat }, metres = 10, warnings = []) {
  const { place, codes } = await opened(squareAt(point, sizeAt(point)), { crs });
  expect(codes).toEqual(warnings);
  expect(metresBetween(place(point), lonLat)).toBeLessThan(metres);
}

describe.each(['code', 'esri', 'wkt2'])('within 10 m of GDAL, as %s', (form) => {
  it.each(fixture.systems.filter((one) => one[form]))('$code', async (one) => {
    for (const place of one.places) await expectPlace(one[form], place);
  });
});

describe('a code', () => {
  it.each([
    'epsg:27700',
    '27700',
    27700,
    'EPSG 27700',
    'urn:ogc:def:crs:EPSG:6.18:27700',
    'urn:x-ogc:def:crs:EPSG:27700',
    'http://www.opengis.net/gml/srs/epsg.xml#27700',
    '+init=epsg:27700',
    'EPSG:27700+5701',
    'urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701',
    'EPSG:7405',
  ])('may be spelt %s', (crs) => expectPlace(crs, system(27700).places[0]));

  it("is known for every system in Esri's list, which has EPSG's newest", async () => {
    const { default: list } = await import('@esri/proj-codes/pe_list_geogcs.json', {
      with: { type: 'json' },
    });
    const codes = list.GeographicCoordinateSystems.map(({ latestWkid }) => `EPSG:${latestWkid}`);
    const found = await Promise.all(codes.map(crsOfText));
    expect(codes.filter((_, i) => found[i]?.crs.kind !== 'geographic')).toEqual([]);
  });

  it("turns Belgium's older cone as in EPSG's worked example, which GDAL 3.6 does not", async () => {
    const point = [251763.2, 153034.13];
    const onItsDatum = [5 + 48 / 60 + 26.533 / 3600, 50 + 40 / 60 + 46.461 / 3600];
    const degrees = await opened(squareAt(onItsDatum, 0.001), { crs: 'EPSG:4313' });
    await expectPlace('EPSG:31300', { point, lonLat: degrees.place(onItsDatum) }, 0.5, ['crs-disputed']);
    const turned = system(31370).esri.replace('Conformal_Conic', 'Conformal_Conic_2SP_Belgium');
    expect((await opened(squareAt(point, 100), { crs: turned })).codes).toEqual(['crs-disputed']);
  });

  it('whose projection we lack gives a warning, and areas on the map', async () => {
    expect(await opened(named(squareAt([1e6, 1e6], 1e4), 'ESRI:54090'))).toMatchObject({
      codes: ['crs-unsupported'],
      area: 100,
      place: null,
    });
  });
});

describe('a PROJ string', () => {
  const BRITISH = '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=4e+5 +y_0=-100000';

  it.each([
    `${BRITISH} +datum=OSGB36 +units=m +no_defs`,
    `${BRITISH} +ellps=airy +nadgrids=OSTN15_NTv2_OSGBtoETRS.gsb +type=crs`,
    `${BRITISH} +a=6377563.396 +b=6356256.909 +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489`,
  ])('gives its datum: %s', (crs) => expectPlace(crs, system(27700).places[0]));

  it('may name Web Mercator', () =>
    expectPlace('+proj=webmerc +datum=WGS84', { point: [1113194.908, 8399737.89], lonLat: [10, 60] }, 0.1));

  it('may be in kilometres, in a southern zone', () =>
    expectPlace('+proj=utm +zone=56 +south +units=km', { point: [500, 5017.0496], lonLat: [153, -45] }));

  it.each(['+ellps=nonesuch', '+datum=nonesuch', '+units=cubits', '+pm=atlantis', "+lon_0=7d26'"])(
    'with %s is refused, not read as WGS 84 in metres',
    (part) =>
      expect(load(squareAt([5e5, 5e5], 100), { crs: `+proj=tmerc ${part}` })).rejects.toMatchObject({
        code: 'crs-unsupported',
      }),
  );
});

describe('well-known text', () => {
  const { esri, wkt2, places } = system(27700);

  it('gives its own shift, which wins over the table', async () => {
    const shifted = esri
      .replace('D_OSGB_1936', 'D_Amersfoort')
      .replace(/(SPHEROID\[.*?\])/, '$1,TOWGS84[375,-111,431]');
    await expectPlace(shifted, places[0], 20);
  });

  it('gives its own shift around the system, in version 2', async () => {
    const values = [446.448, -125.157, 542.06, -0.15, -0.247, -0.842, 0.999979511];
    const shift = `METHOD["Coordinate Frame rotation"],${values.map((value) => `PARAMETER["p",${value}]`)}`;
    const source = wkt2.replace(/DATUM\[".*?"/, 'DATUM["Unknown"');
    await expectPlace(`BOUNDCRS[SOURCECRS[${source}],ABRIDGEDTRANSFORMATION["t",${shift}]]`, places[0], 1);
  });

  it("turns South Africa's grids by a negative scale, as ArcGIS writes them", () =>
    expectPlace(
      prj('Transverse_Mercator', { Central_Meridian: 29, Scale_Factor: -1 }),
      system(2053).places[0],
    ));

  it('with a parameter that we do not know gets a warning', async () => {
    const crs = prj('Transverse_Mercator', { Zone_Width: 6 });
    expect((await opened(squareAt([5e5, 5e5], 100), { crs })).codes).toEqual(['crs-unsupported']);
  });

  it('on an unknown datum gets a warning where its place matters', async () => {
    const [map, crs] = [squareAt(places[0].point, 100), esri.replace('D_OSGB_1936', 'D_Unheard_Of')];
    expect((await opened(map, { crs })).codes).toEqual([]);
    expect((await opened(map, { crs, projection: 'mercator' })).codes).toEqual(['datum-not-shifted']);
  });
});

describe('Mercator', () => {
  const northing = (lat) => 6378137 * Math.asinh(Math.tan((lat * Math.PI) / 180));

  it.each([27700, 29903, 28992, 31370, 31467, 2056, 27572, 30169, 4301, 2053, 5513])(
    'draws EPSG:%i at its latitude with north up, and so does its saved map',
    async (code) => {
      const { esri, places } = system(code);
      const [{ point, lonLat }] = places;
      const dataset = await load(squareAt(point, 100 * sizeAt(point)), { crs: esri, projection: 'mercator' });
      const fitted = await save(amalgamate(await load(squareAt(point, 100 * sizeAt(point)), { crs: esri })));
      const copies = [
        await load(await save(amalgamate(dataset))),
        await load(fitted, { projection: 'mercator' }),
      ];
      for (const one of [dataset, ...copies]) {
        const { projection, shapes } = internalsOf(one);
        const { forward, inverse } = await createProjector(projection);
        expect(shapes.flipped).toBe(false);
        expect(Math.abs(forward(point)[1] - northing(lonLat[1]))).toBeLessThan(10);
        const back = inverse(forward(point));
        expect(Math.hypot(back[0] - point[0], back[1] - point[1])).toBeLessThan(sizeAt(point) / 1000);
      }
    },
  );
});

describe.skipIf(!hasShared)('the reference systems', () => {
  it.each(['code', 'esri', 'wkt2'])('as %s are right, or else have a warning', async (form) => {
    const wrong = [];
    for (const { code, wkt, ring, groundKm2, firstCornerLonLat } of sharedJson('reference/crs.json')) {
      const crs = form === 'code' ? code : wkt[form];
      if (!crs) continue;
      const { area, place, codes } = await opened(mapOf([[ring]]), { crs });
      const isRight =
        Math.abs(area / groundKm2 - 1) < 0.01 &&
        place &&
        metresBetween(place(ring[0]), firstCornerLonLat) < 1000;
      const disputed = code === 'EPSG:31300' ? ['crs-disputed'] : [];
      expect(codes, code).toEqual(isRight ? disputed : ['crs-unsupported']);
      if (!isRight) wrong.push(code);
    }
    expect(wrong.length).toBeLessThanOrEqual(5);
  });
});
