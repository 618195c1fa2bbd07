import { geoAlbersUsa, geoEqualEarth, geoMercator } from 'd3-geo';
import fc from 'fast-check';
import proj4 from 'proj4';
import { describe, expect, it } from 'vitest';
import { IMPLIED_CRS, resolveCrs } from '../../src/crs/crs.js';
import { amalgamate } from '../../src/prepare/amalgamate.js';
import { load } from '../../src/prepare/load.js';
import { customProjector } from '../../src/projection/custom.js';
import { chooseProjection, createProjector } from '../../src/projection/projection.js';
import {
  arcsOf,
  box,
  boxKm2,
  inSystem,
  prj,
  recordingTask,
  UTM_17,
  WEB_MERCATOR,
} from '../crs/ground-support.js';
import { hasShared, sharedPath } from '../support/shared.js';

async function projectorFor(arcs, option = 'fitted', declared = IMPLIED_CRS) {
  const crs = await resolveCrs(declared, arcs.coords, option, recordingTask());
  const projection = JSON.parse(JSON.stringify(await chooseProjection(arcs, crs, option)));
  return { projection, ...(await createProjector(projection)) };
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function signedKm2(ring) {
  const [x, y] = ring[0];
  const cross = (a, b) => (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
  return ring.reduce((sum, point, i) => sum + cross(point, ring[(i + 1) % ring.length]), 0) / 2e6;
}

const REGIONS = [
  ['a town', 'azimuthal', [[-3.2, 51.4, -3.1, 51.5]]],
  ['a tall country', 'azimuthal', [[-75, -55, -67, -18]]],
  ['a wide country', 'albers', [[-125, 25, -67, 49]]],
  ['a wide southern country', 'albers', [[113, -39, 154, -11]]],
  ['islands along the equator', 'cylindrical', [[95, -10, 141, 6]]],
  [
    'islands on both sides of 180°',
    'azimuthal',
    [
      [177, -19, 180, -16],
      [-180, -19, -178, -16],
    ],
  ],
  [
    'a country that ends beyond 180°',
    'albers',
    [
      [30, 45, 180, 77],
      [-180, 64, -170, 69],
    ],
  ],
  [
    'a region from 0 to 360 across Greenwich',
    'azimuthal',
    [
      [355, 40, 360, 50],
      [0, 40, 5, 50],
    ],
  ],
  [
    'the Arctic',
    'azimuthal',
    [
      [-180, 60, 0, 85],
      [0, 60, 180, 85],
    ],
  ],
  ['Antarctica', 'azimuthal', [[-180, -89, 180, -65]]],
  [
    'the world',
    'equal-earth',
    [
      [-180, -85, 0, 85],
      [0, -85, 180, 85],
    ],
  ],
  [
    'the world from 0 to 360',
    'equal-earth',
    [
      [0, -60, 180, 80],
      [180, -60, 360, 80],
    ],
  ],
];

describe.each(REGIONS)('the fitted projection of %s', (_, name, boxes) => {
  const arcs = arcsOf(...boxes.map((bounds) => box(...bounds, 1000)));

  it(`is ${name}, and keeps areas and their sign`, async () => {
    const { projection, forward } = await projectorFor(arcs);
    expect(projection.shape.name).toBe(name);
    for (const bounds of boxes) {
      expect(signedKm2(box(...bounds, 1000).map(forward)) / boxKm2(...bounds)).toBeCloseTo(1, 4);
    }
  });

  it.each(['fitted', 'mercator'])(
    'under %s has no streak, agrees with forward and inverts',
    async (option) => {
      const { forward, inverse, projectArcs } = await projectorFor(arcs, option);
      const drawn = projectArcs(arcs);
      for (let i = 0; i < drawn.length; i += 194) {
        expect(forward([arcs.coords[i], arcs.coords[i + 1]])).toEqual([drawn[i], drawn[i + 1]]);
      }
      for (const [west, south, east, north] of boxes) {
        const ring = box(west, south, east, north, 1000).map(forward);
        expect(Math.max(...ring.slice(1).map((point, i) => distance(point, ring[i])))).toBeLessThan(250_000);
        const inside = fc.double({ min: 0.001, max: 0.999, noNaN: true });
        const roundTrips = fc.property(inside, inside, (u, v) => {
          const point = [west + u * (east - west), south + v * (north - south)];
          return distance(inverse(forward(point)), point) < 1e-8;
        });
        fc.assert(roundTrips, { seed: 1, numRuns: 50 });
      }
    },
  );
});

describe('the fitted projection', () => {
  it('keeps north up and shapes true in the middle of a region', async () => {
    const { forward } = await projectorFor(arcsOf(box(0, 44, 4, 48)));
    const truth = proj4('+proj=tmerc +lon_0=2 +lat_0=46 +ellps=WGS84').forward;
    const origin = forward([2, 46]);
    for (const point of [
      [2, 46.01],
      [2.01, 46],
    ]) {
      const offset = forward(point).map((value, axis) => value - origin[axis]);
      expect(distance(offset, truth(point))).toBeLessThan(0.2);
    }
  });

  it('is centred on the mainland, not between it and its remote islands', async () => {
    const { projection } = await projectorFor(
      arcsOf(box(-4, 43, 8, 51), box(55, -21.4, 55.8, -21), box(-150, -18, -149, -17.5)),
    );
    expect(Math.abs(projection.centre - 2)).toBeLessThan(1);
  });

  it('closes a cut at 180°', async () => {
    const { forward } = await projectorFor(arcsOf(box(177, -19, 180, -16), box(-180, -19, -178, -16)));
    expect(forward([180, -17])).toEqual(forward([-180, -17]));
  });

  it('agrees with an independent Albers to a millimetre', async () => {
    const { projection, forward } = await projectorFor(arcsOf(box(-125, 25, -67, 49)));
    const [a, b] = projection.shape.parallels;
    const truth = proj4(
      `+proj=aea +lat_1=${a} +lat_2=${b} +lat_0=${(a + b) / 2} +lon_0=${projection.centre} +ellps=WGS84`,
    );
    for (const point of box(-125, 25, -67, 49, 7))
      expect(distance(forward(point), truth.forward(point))).toBeLessThan(0.001);
  });

  it("has the shape of d3's Equal Earth", async () => {
    const { forward } = await projectorFor(arcsOf(box(-180, -80, 180, 80)));
    const truth = geoEqualEarth().scale(6371007).translate([0, 0]).reflectY(true);
    // d3 works on a sphere, whose latitudes differ by up to 0.13°.
    for (const point of box(-179, -80, 179, 80, 9))
      expect(distance(forward(point), truth(point))).toBeLessThan(30_000);
  });

  it.each([
    ['fitted', UTM_17],
    ['none', UTM_17],
    ['mercator', WEB_MERCATOR],
    ['fitted', null],
  ])('leaves projected coordinates as they are (%s)', async (option, declared) => {
    const arcs = arcsOf(box(500000, 4000000, 510000, 4010000));
    expect((await projectorFor(arcs, option, declared)).projectArcs(arcs)).toBe(arcs.coords);
  });

  it('finds the neighbours of a ring that jumps across 180°', async () => {
    const rings = [box(160, 0, 170, 5), box(170, 0, -170.1, 5), box(-170.1, 0, -160, 5)];
    const features = rings.map((ring) => ({
      type: 'Feature',
      properties: {},
      geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
    }));
    const dataset = await load({ type: 'FeatureCollection', features });
    expect(dataset.landMassCount).toBe(1);
    const middle = amalgamate(dataset)
      .cut(0)
      .find((area) => area.features[0] === 1);
    expect(middle.groundArea / boxKm2(170, 0, 189.9, 5)).toBeCloseTo(1, 6);
    expect(middle.share).toBeCloseTo(19.9 / 40, 2);
  });
});

describe('Mercator', () => {
  const webMercator = proj4('EPSG:3857').forward;

  it('is Web Mercator, and gives the poles a finite place', async () => {
    const { forward, inverse } = await projectorFor(arcsOf(box(-180, -90, 180, 90)), 'mercator');
    for (const point of box(-170, -85, 170, 85, 13))
      expect(distance(forward(point), webMercator(point))).toBeLessThan(0.001);
    expect(forward([0, -90])[1]).toBeGreaterThan(-2.1e7);
    expect(inverse(forward([0, -88]))[1]).toBeCloseTo(-88, 9);
  });

  it.each([
    ['UTM', UTM_17, [-84, 36, -76, 40]],
    ['a grid that crosses 180°', 'EPSG:2193', [166, -47, 184, -34]],
    [
      'a world map',
      prj('Equidistant_Cylindrical_Ellipsoidal', { Standard_Parallel_1: 0 }),
      [-180, -60, 180, 80],
    ],
  ])('is reached from %s', async (_, declared, bounds) => {
    const { definition } = await resolveCrs(declared, Float64Array.of(1e6, 5e6), 'fitted', recordingTask());
    const places = box(...bounds, 25);
    const ring = inSystem(definition, places);
    const { forward, inverse } = await projectorFor(arcsOf(ring), 'mercator', declared);
    const [x0] = forward(ring[0]);
    for (const [i, [lon, lat]] of places.entries()) {
      const expected = [x0 + ((lon - bounds[0]) * Math.PI * 6378137) / 180, webMercator([0, lat])[1]];
      expect(distance(forward(ring[i]), expected)).toBeLessThan(0.005);
      expect(distance(inverse(forward(ring[i])), ring[i])).toBeLessThan(0.005);
    }
  });

  it('is refused for a projected map round a pole', async () => {
    const polar = prj('Stereographic_South_Pole', { Standard_Parallel_1: -71 });
    await expect(projectorFor(arcsOf(box(-2e6, -2e6, 2e6, 2e6)), 'mercator', polar)).rejects.toMatchObject({
      code: 'projection-failed',
    });
  });
});

describe('a projection function', () => {
  const arcs = arcsOf(box(-100, 30, -90, 45, 5));

  it('is applied to each vertex, and its own inverse is used', () => {
    const d3 = geoMercator();
    const { projectArcs, inverse } = customProjector(d3, arcs.coords);
    expect([...projectArcs(arcs).subarray(0, 2)]).toEqual(d3([-100, 30]));
    expect(inverse([200, 100])).toEqual(d3.invert([200, 100]));
  });

  it('is inverted numerically if it has no inverse', () => {
    const d3 = geoAlbersUsa();
    const { forward, inverse } = customProjector((point) => d3(point), arcs.coords);
    for (const point of [
      [-95, 37],
      [-100, 30],
      [-80, 41],
    ])
      expect(distance(inverse(forward(point)), point)).toBeLessThan(1e-8);
  });

  it.each([
    ['null', geoAlbersUsa(), /returned null for the point \[-66, 18\]/],
    ['infinity', ([x, y]) => [x, 1 / (y - 18)], /Infinity.*\[-66, 18\]/],
    ['nothing but an exception', () => JSON.parse('{'), /threw/],
  ])('that gives %s is an error that names the point', (_, project, message) => {
    const island = arcsOf(box(-66, 18, -65, 19));
    const run = () => customProjector(project, island.coords).projectArcs(island);
    expect(run).toThrow(message);
    expect(run).toThrow(expect.objectContaining({ code: 'projection-failed' }));
  });
});

describe.skipIf(!hasShared)('real files', () => {
  it.each(['us-counties.zip', 'world.zip'])(
    'draw each part of %s in proportion to its ground',
    async (name) => {
      const areas = amalgamate(await load(sharedPath(`data/${name}`))).cut(0);
      const total = areas.reduce((sum, area) => sum + area.groundArea, 0);
      const errors = areas.map((area) => Math.abs((area.share * total) / area.groundArea - 1));
      expect(Math.max(...errors)).toBeLessThan(0.02);
    },
    30_000,
  );
});
