import { describe, expect, it } from 'vitest';
import { amalgamate } from '../../src/prepare/amalgamate.js';
import { load } from '../../src/prepare/load.js';
import { hasShared, sharedJson, sharedPath } from '../support/shared.js';
import {
  arcsOf,
  areasOf,
  box,
  boxKm2,
  CONIC_IN_FEET,
  GEOGCS,
  inSystem,
  prj,
  UTM_17,
  WEB_MERCATOR,
} from './ground-support.js';

const error = (actual, expected) => Math.abs(actual / expected - 1);

describe('ground area in longitude and latitude', () => {
  it('of the whole globe is the area of WGS 84', async () => {
    const [area] = await areasOf(arcsOf(box(-180, -90, 180, 90)));
    expect(area).toBeCloseTo(510065621.72, 1);
  });

  it.each([
    ['a degree on the equator', [0, 0, 1, 1]],
    ['a polar cap', [-180, 80, 180, 90]],
    ['a box beyond 180°', [170, -20, 195, -10]],
    ['a square metre far north', [151.2, 70, 151.20002, 70.00001]],
    ['ten centimetres square', [-120, -45, -119.999999, -44.999999]],
  ])('is right for %s', async (_, bounds) => {
    const [area] = await areasOf(arcsOf(box(...bounds)));
    expect(error(area, boxKm2(...bounds))).toBeLessThan(1e-6);
  });

  it('does not depend on how finely a slanted edge is divided', async () => {
    const slope = Array.from({ length: 5000 }, (_, i) => [40 - i * 0.008, 20 + i * 0.01]);
    const [coarse, fine] = await areasOf(
      arcsOf(
        [
          [0, 20],
          [40, 20],
          [0, 70],
        ],
        [[0, 20], ...slope, [0, 70]],
      ),
    );
    expect(error(coarse, fine)).toBeLessThan(1e-9);
  });

  it('reads grads', async () => {
    const [area] = await areasOf(
      arcsOf(box(0, 50, 10, 100)),
      GEOGCS.replace(/"Degree",[\d.]+/, '"Grad",0.01570796326794897'),
    );
    expect(error(area, boxKm2(0, 45, 9, 90))).toBeLessThan(1e-8);
  });
});

describe('ground area in a projection', () => {
  const albers = {
    Central_Meridian: -96,
    Standard_Parallel_1: 29.5,
    Standard_Parallel_2: 45.5,
    Latitude_Of_Origin: 23,
  };
  const systems = [
    ['Web Mercator', WEB_MERCATOR, 'EPSG:3857'],
    ['ellipsoidal Mercator', prj('Mercator', { Standard_Parallel_1: 0 }), '+proj=merc +ellps=WGS84'],
    ['UTM', UTM_17, '+proj=utm +zone=17 +ellps=WGS84'],
    [
      'a conic in feet',
      CONIC_IN_FEET,
      '+proj=lcc +lat_0=40 +lon_0=-74 +lat_1=33 +lat_2=45 +x_0=300000 +units=us-ft +ellps=WGS84',
    ],
    [
      'Albers in feet',
      prj('Albers', albers, '"Foot",0.3048'),
      '+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +units=ft +ellps=WGS84',
    ],
    ['Mollweide', prj('Mollweide'), '+proj=moll +ellps=WGS84'],
    [
      'plate carrée',
      prj('Equidistant_Cylindrical_Ellipsoidal', { Standard_Parallel_1: 0 }),
      '+proj=eqc +ellps=WGS84',
    ],
  ];
  it.each(systems)('is right in %s, for parts of every size', async (_, text, definition) => {
    const boxes = [1e-5, 0.01, 0.1, 0.5, 12].map((size) => [-85, 48, -85 + size, 48 + size]);
    const rings = boxes.map((bounds) => inSystem(definition, box(...bounds, 300)));
    const areas = await areasOf(arcsOf(...rings), text);
    for (const [i, bounds] of boxes.entries()) expect(error(areas[i], boxKm2(...bounds))).toBeLessThan(2e-5);
  });

  it('is right for a part that holds the pole', async () => {
    const definition = '+proj=stere +lat_0=-90 +lat_ts=-71 +ellps=WGS84';
    const ring = inSystem(
      definition,
      Array.from({ length: 3600 }, (_, i) => [180 - i / 10, -70]),
    );
    const [area] = await areasOf(arcsOf(ring), prj('Stereographic_South_Pole', { Standard_Parallel_1: -71 }));
    expect(error(area, boxKm2(-180, -90, 180, -70))).toBeLessThan(1e-5);
  });

  it.each([
    ['degrees', GEOGCS, 1],
    ['UTM', UTM_17, 100_000],
    ['unknown units', null, 1000],
  ])('takes a hole from its shell, in %s', async (_, text, unit) => {
    const arcs = arcsOf(box(unit, unit, 5 * unit, 5 * unit), box(2 * unit, 2 * unit, 3 * unit, 3 * unit));
    const [whole, inner] = await areasOf(arcs, text);
    arcs.edgePart[3] = 0;
    const [outer, enclave] = await areasOf(arcs, text);
    expect(enclave).toBe(inner);
    expect(error(outer, whole - inner)).toBeLessThan(1e-6);
  });

  it('is in squared source units where the system is unknown, even far from the origin', async () => {
    expect([...(await areasOf(arcsOf(box(1e9, 1e9, 1e9 + 0.5, 1e9 + 0.25)), null))]).toEqual([0.125]);
  });
});

describe.skipIf(!hasShared)('ground area of real files', () => {
  it.each(['us-counties.zip', 'world.zip'])(
    'agrees with GDAL on %s',
    async (name) => {
      const areas = amalgamate(await load(sharedPath(`data/${name}`))).cut(0);
      const total = areas.reduce((sum, area) => sum + area.groundArea, 0);
      expect(error(total, sharedJson('reference/datasets.json')[name].groundKm2)).toBeLessThan(1e-5);
    },
    30_000,
  );
});
