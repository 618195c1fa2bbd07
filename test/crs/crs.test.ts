import { describe, expect, it, vi } from 'vitest';
import { IMPLIED_CRS, resolveCrs } from '../../src/crs/crs.js';
import * as loader from '../../src/crs/load-proj4.js';
import { toLonLat } from '../../src/crs/lon-lat.js';
import {
  arcsOf,
  areasOf,
  box,
  CONIC_IN_FEET,
  GEOGCS,
  prj,
  recordingTask,
  UTM_17,
  WEB_MERCATOR,
} from './ground-support.js';

const DEGREES = [-81, 38, -80, 39];
const METRES = [500000, 4000000, 510000, 4010000];

async function resolve(text, bounds, projection = 'fitted') {
  const task = recordingTask();
  const crs = await resolveCrs(text, Float64Array.from(bounds), projection, task);
  return { crs, codes: task.warnings.map(({ code }) => code), message: task.warnings[0]?.message };
}

async function expectPlace(text, point, [lon, lat], digits = 6) {
  const { crs, codes } = await resolve(text, [...point, ...point]);
  expect(codes).toEqual([]);
  const place = (await toLonLat(crs))(point);
  expect(place[0]).toBeCloseTo(lon, digits);
  expect(place[1]).toBeCloseTo(lat, digits);
}

const VERTCS = 'VERTCS["NAVD_1988",VDATUM["NAVD"],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]';
const DEGREE = 'ANGLEUNIT["degree",0.0174532925199433]';
const DATUM = `DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563,LENGTHUNIT["metre",1]]],PRIMEM["Greenwich",0,${DEGREE}]`;
const UTM_17_WKT2 = `PROJCRS["WGS 84 / UTM zone 17N",BASEGEOGCRS["WGS 84",${DATUM}],
  CONVERSION["UTM zone 17N",METHOD["Transverse Mercator",ID["EPSG",9807]],
    PARAMETER["Latitude of natural origin",0,${DEGREE}],PARAMETER["Longitude of natural origin",-81,${DEGREE}],
    PARAMETER["Scale factor at natural origin",0.9996,SCALEUNIT["unity",1]],
    PARAMETER["False easting",500000,LENGTHUNIT["metre",1]],PARAMETER["False northing",0,LENGTHUNIT["metre",1]]],
  CS[Cartesian,2],AXIS["(E)",east,ORDER[1],LENGTHUNIT["metre",1]],AXIS["(N)",north,ORDER[2],LENGTHUNIT["metre",1]]]`;

describe('a .prj file', () => {
  it.each([
    ['as ESRI writes it', UTM_17],
    ['with a vertical system after it', `${UTM_17},${VERTCS}`],
    ['inside a compound system', `COMPD_CS["Both",${UTM_17},${VERTCS}]`],
    ['with a byte-order mark, line breaks and padding', `\ufeff${UTM_17.replaceAll('],', '],\r\n  ')}\r\n\0`],
    ['in version 2', UTM_17_WKT2],
  ])('is read %s', (_, text) => expectPlace(text, [500000, 4982950.4], [-81, 45]));

  it('gives its false easting in feet', () => expectPlace(CONIC_IN_FEET, [984250, 0], [-74, 40]));

  it('may be geographic in version 2', async () => {
    const text = `GEOGCRS["WGS 84",${DATUM},CS[ellipsoidal,2],AXIS["lat",north,${DEGREE}],AXIS["lon",east,${DEGREE}]]`;
    expect(await resolve(text, DEGREES)).toMatchObject({
      crs: { kind: 'geographic', degreesPerUnit: 1 },
      codes: [],
    });
  });

  it('may count grads from Paris', () => {
    const text = GEOGCS.replace('"Greenwich",0.0', '"Paris",2.33722917').replace(
      /"Degree",[\d.]+/,
      '"Grad",0.01570796326794897',
    );
    return expectPlace(text, [1, 50], [3.23722917, 45]);
  });

  it('may be on a datum that needs a grid which we lack', () => {
    const nad27 = UTM_17.replace('D_WGS_1984', 'D_North_American_1927').replace(
      /SPHEROID\[.*?\]/,
      'SPHEROID["Clarke_1866",6378206.4,294.9786982]',
    );
    return expectPlace(nad27, [500000, 4982733], [-81, 45], 2);
  });

  it('names Web Mercator in the way of ESRI or of GDAL', async () => {
    const gdal = prj('Mercator_1SP', { scale_factor: 1 }).replace('Test', 'WGS 84 / Pseudo-Mercator');
    for (const text of [WEB_MERCATOR, gdal]) await expectPlace(text, [1113194.908, 8399737.89], [10, 60]);
  });

  it('needs no proj4 for degrees, Web Mercator or an equal-area projection', async () => {
    const loadProj4 = vi.spyOn(loader, 'loadProj4');
    await areasOf(arcsOf(box(...DEGREES)), GEOGCS);
    for (const text of [WEB_MERCATOR, 'EPSG:3857', prj('Albers')])
      await areasOf(arcsOf(box(...METRES)), text);
    expect(loadProj4).not.toHaveBeenCalled();
    await areasOf(arcsOf(box(...METRES)), UTM_17);
    expect(loadProj4).toHaveBeenCalled();
  });

  it('with an unsupported projection gives map areas in km², and a warning', async () => {
    const { crs, codes } = await resolve(prj('Fuller'), METRES);
    expect(codes).toEqual(['crs-unsupported']);
    expect(await toLonLat(crs)).toBeNull();
    expect([...(await areasOf(arcsOf(box(...METRES)), prj('Fuller')))]).toEqual([100]);
  });

  it.each([
    ['cut short', UTM_17.slice(0, -40)],
    ['not well-known text', 'Projection UTM\nZone 17'],
    ['nested without end', 'A['.repeat(100_000)],
  ])('that is %s gives a warning', async (_, text) => {
    expect(await resolve(text, METRES)).toMatchObject({
      crs: { kind: 'unknown' },
      codes: ['crs-unsupported'],
    });
  });

  it('that the coordinates contradict gives a warning', async () => {
    expect(await resolve(GEOGCS, METRES)).toMatchObject({
      crs: { kind: 'unknown' },
      codes: ['crs-mismatch'],
    });
    expect(await resolve(UTM_17, DEGREES)).toMatchObject({
      crs: { kind: 'projected' },
      codes: ['crs-mismatch'],
    });
  });

  it("is still believed under projection: 'none'", async () => {
    expect((await resolve(GEOGCS, DEGREES, 'none')).crs.kind).toBe('geographic');
  });
});

describe('with no .prj file', () => {
  it('numbers that could be degrees are taken as such, with a warning that names the way out', async () => {
    const { crs, codes, message } = await resolve(null, [5.8, 10.7, 11.3, 14.7]);
    expect([crs.kind, codes]).toEqual(['geographic', ['crs-assumed']]);
    expect(message).toContain("projection: 'none'");
  });

  it('larger numbers are planar, with a warning', async () => {
    expect(await resolve(null, METRES)).toMatchObject({ crs: { kind: 'unknown' }, codes: ['crs-assumed'] });
  });

  it.each([null, IMPLIED_CRS])("projection: 'none' overrides the assumption (%s)", async (text) => {
    expect(await resolve(text, DEGREES, 'none')).toMatchObject({ crs: { kind: 'unknown' }, codes: [] });
  });

  it('Mercator is refused with a warning', async () => {
    expect((await resolve(null, METRES, 'mercator')).codes).toContain('projection-ignored');
  });
});

describe('GeoJSON', () => {
  it.each([
    IMPLIED_CRS,
    'urn:ogc:def:crs:OGC:1.3:CRS84',
    'EPSG:4326',
    'urn:ogc:def:crs:EPSG::4269',
    'EPSG:4618',
  ])('in %s is in degrees, with no warning', async (name) =>
    expect(await resolve(name, DEGREES)).toMatchObject({ crs: { kind: 'geographic' }, codes: [] }),
  );

  it('may run from 0 to 360', () => expectPlace(IMPLIED_CRS, [350, 10], [-10, 10]));

  it('with projected coordinates and no name is planar, with a warning', async () => {
    expect(await resolve(IMPLIED_CRS, METRES)).toMatchObject({
      crs: { kind: 'unknown' },
      codes: ['crs-mismatch'],
    });
  });

  it('with latitude first is told to swap', async () => {
    expect((await resolve(IMPLIED_CRS, [35, 135, 36, 140])).message).toContain('swap');
  });

  it.each([
    ['urn:ogc:def:crs:EPSG::27700', [530034, 180381], [-0.1276, 51.5074]],
    ['http://www.opengis.net/def/crs/EPSG/0/2154', [652469, 6862035], [2.3522, 48.8566]],
    ['EPSG:28992', [155000, 463000], [5.3872, 52.1552]],
    ['EPSG:2056', [2600000, 1200000], [7.4386, 46.9511]],
    ['EPSG:3035', [4321000, 3210000], [10, 52]],
    ['EPSG:2263', [984250, 0], [-74, 40.1667]],
    ['EPSG:25832', [500000, 4982950], [9, 45]],
    ['EPSG:32756', [500000, 10000000 - 4982950], [153, -45]],
  ])('may name %s', (name, point, place) => expectPlace(name, point, place, 2));

  it('that names an unknown code gets a warning', async () => {
    expect(await resolve('EPSG:29998', METRES)).toMatchObject({
      crs: { kind: 'unknown' },
      codes: ['crs-unsupported'],
    });
  });
});
