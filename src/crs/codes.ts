/** The coordinate systems that a GeoJSON `crs` member most often names. It holds only a code. */

import { WGS84 } from './ellipsoid.js';
import { type Crs, LON_LAT } from './system.js';

const US_FOOT = 1200 / 3937;
const LATER_DEGREES = [4937, 4979, 6318, 6668, 7844];
const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];

/** The first code, the last code, the first zone, and whether the zones are southern. */
const UTM_RANGES = [
  [32601, 32660, 1, 0],
  [32701, 32760, 1, 1],
  [25828, 25838, 28, 0],
  [26901, 26923, 1, 0],
  [28348, 28358, 48, 1],
  [7846, 7859, 46, 1],
  [31977, 31985, 17, 1],
  [3006, 3006, 33, 0],
  [3067, 3067, 35, 0],
];

const SWISS =
  'somerc lat_0=46.9524055555556 lon_0=7.43958333333333 ellps=bessel towgs84=674.374,15.056,405.346';

/** PROJ parameters, on GRS 80 and in metres unless they say otherwise. */
const GRIDS: Record<number, string> = {
  2056: `${SWISS} x_0=2600000 y_0=1200000`,
  2154: 'lcc lat_0=46.5 lon_0=3 lat_1=49 lat_2=44 x_0=700000 y_0=6600000',
  2157: 'tmerc lat_0=53.5 lon_0=-8 k=0.99982 x_0=600000 y_0=750000',
  2180: 'tmerc lon_0=19 k=0.9993 x_0=500000 y_0=-5300000',
  2193: 'tmerc lon_0=173 k=0.9996 x_0=1600000 y_0=10000000',
  2263: 'lcc lat_0=40.1666666666667 lon_0=-74 lat_1=41.0333333333333 lat_2=40.6666666666667 x_0=300000 units=us-ft',
  3035: 'laea lat_0=52 lon_0=10 x_0=4321000 y_0=3210000',
  3310: 'aea lat_0=0 lon_0=-120 lat_1=34 lat_2=40.5 y_0=-4000000',
  3347: 'lcc lat_0=63.390675 lon_0=-91.8666666666667 lat_1=49 lat_2=77 x_0=6200000 y_0=3000000',
  3395: 'merc',
  3577: 'aea lat_0=0 lon_0=132 lat_1=-18 lat_2=-36',
  4647: 'tmerc lon_0=9 k=0.9996 x_0=32500000',
  5070: 'aea lat_0=23 lon_0=-96 lat_1=29.5 lat_2=45.5',
  21781: `${SWISS} x_0=600000 y_0=200000`,
  27700: 'tmerc lat_0=49 lon_0=-2 k=0.9996012717 x_0=400000 y_0=-100000 ellps=airy datum=OSGB36',
  28992:
    'sterea lat_0=52.1561605555556 lon_0=5.38763888888889 k=0.9999079 x_0=155000 y_0=463000 ellps=bessel towgs84=593,26,478',
};

/** Takes `EPSG:27700`, and its URN and URL spellings. Null for any other name. */
export function crsOfName(text: string): Crs | null {
  const code = Number(/(?:^|(?:EPSG|ESRI)\b.*[:/#])(\d+)$/i.exec(text)?.[1]);
  const name = `EPSG:${code}`;
  const projected = { kind: 'projected', name, ellipsoid: WGS84, metresPerUnit: 1 } as const;
  if (WEB_MERCATOR.includes(code)) return { ...projected, method: 'web-mercator', definition: 'EPSG:3857' };
  const utm = UTM_RANGES.find(([first, last]) => code >= first && code <= last);
  const grid = utm ? `utm zone=${code - utm[0] + utm[2]}${utm[3] ? ' south' : ''}` : GRIDS[code];
  // Most codes of the 4000s are degrees, on datums too alike to change an area. The numbers are checked later.
  // From 4800 come other prime meridians, and grads.
  if (!grid)
    return (code > 4000 && code < 4800) || LATER_DEGREES.includes(code) ? { ...LON_LAT, name } : null;
  return {
    ...projected,
    metresPerUnit: grid.includes('us-ft') ? US_FOOT : 1,
    method: /^l?aea/.test(grid) ? 'equal-area' : 'other',
    definition: `+proj=${grid}${grid.includes('ellps') ? '' : ' ellps=GRS80'}`.replaceAll(' ', ' +'),
  };
}
