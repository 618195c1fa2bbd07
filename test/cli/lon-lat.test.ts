import proj4 from 'proj4';
import { describe, expect, it } from 'vitest';
import { lonLatConverter } from '../../src/cli/lon-lat.js';
import { amalgamate, load } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { inCrs, mapPoints } from '../formats/amap/move.js';
import { faultsOf } from '../rings/validity.js';
import { box, jitteredGrid, mapOf } from '../support/maps.js';
import { wgs84, writeShapefile } from '../support/shapefile.js';

describe('in longitude and latitude', () => {
  /** The ground under the result is measured anew, so a piece that is lost, doubled or misplaced shows. */
  async function converted(source, digits = 2) {
    const dataset = await load(source);
    const hierarchy = amalgamate(dataset);
    const convert = await lonLatConverter(internalsOf(dataset).crs);
    const groundOf = (one) => one.cut(1).reduce((sum, { groundArea }) => sum + groundArea, 0);
    const results = [];
    for (const share of [0, 0.1, 1]) {
      const features = hierarchy
        .toGeoJSON(share)
        .features.map((one) => ({ ...one, properties: {}, geometry: convert(one.geometry) }));
      const collection = { type: 'FeatureCollection', features };
      expect(faultsOf(collection)).toEqual([]);
      const numbers = features.flatMap(({ geometry }) => geometry.coordinates.flat(3));
      expect(numbers.filter((number, at) => !(Math.abs(number) <= (at % 2 ? 90 : 180)))).toEqual([]);
      expect(groundOf(amalgamate(await load(collection))) / groundOf(hierarchy)).toBeCloseTo(1, digits);
      results.push(features.map(({ geometry }) => geometry));
    }
    return results;
  }

  const polar = (shapes, latitude) =>
    writeShapefile(shapes, {
      prj: `PROJCS["Polar",${wgs84},PROJECTION["Lambert_Azimuthal_Equal_Area"],PARAMETER["False_Easting",0],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",20],PARAMETER["Latitude_Of_Origin",${latitude}],UNIT["Meter",1]]`,
    });
  const arc = (radius, from, to) =>
    Array.from({ length: (to - from) / 3 + 1 }, (_, i) => {
      const angle = (((from + 3 * i) % 360) * Math.PI) / 180;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
  const across = jitteredGrid({ columns: 5, cellSize: 0.5, origin: [178.9, -18] });

  it('an area across 180° is cut in two, with its holes', async () => {
    const lake = { ...across, features: across.features.filter((_, i) => i !== 12 && i !== 11) };
    const [, , [whole]] = await converted(
      mapPoints(lake, ([x, y]) => [x > 180 ? x - 360 : x, y]),
      6,
    );
    expect(whole.coordinates.map(([shell]) => Math.sign(shell[0][0])).sort()).toEqual([-1, 1]);
  });

  it('so is one from a projected map', async () => {
    const [, , [whole]] = await converted(
      inCrs(mapPoints(across, proj4('+proj=utm +zone=60 +south').forward), 'EPSG:32760'),
    );
    expect(whole.coordinates).toHaveLength(2);
  });

  it('longitudes from 0 to 360 are renamed', async () => {
    const [[geometry]] = await converted(mapOf([[box(200, 0, 210, 5)]]), 9);
    expect(new Set(geometry.coordinates[0].map(([lon]) => lon))).toEqual(new Set([-160, -150]));
  });

  it('an edge along the whole world stays as long', async () => {
    const edge = Math.PI * 6378137;
    const [[geometry]] = await converted(inCrs(mapOf([[box(-edge, 0, edge, 1e6)]]), 'EPSG:3857'), 6);
    expect(geometry.coordinates[0]).toHaveLength(5);
  });

  it.each([90, -90])('a cap, a band and sectors round the pole at %i° are closed', async (latitude) => {
    const [[cap]] = await converted(
      polar([[arc(5e5, 0, 360)], [arc(9e5, 0, 360), arc(5e5, 0, 360).reverse()]], latitude),
    );
    expect(cap.coordinates[0].some(([, lat]) => lat === latitude)).toBe(true);
    await converted(
      polar(
        [
          [0, 90],
          [90, 360],
        ].map(([from, to]) => [[[0, 0], ...arc(9e5, from, to), [0, 0]]]),
        latitude,
      ),
    );
  });
});
