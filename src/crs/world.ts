/** World projections that proj4 lacks, by PROJ's names. All use a sphere of the ellipsoid's equatorial radius. */

import { type GeoRawProjection, geoNaturalEarth1Raw } from 'd3-geo';
import {
  geoAitoffRaw,
  geoCrasterRaw,
  geoCylindricalStereographicRaw,
  geoEckert1Raw,
  geoEckert2Raw,
  geoEckert3Raw,
  geoEckert4Raw,
  geoEckert5Raw,
  geoHammerRaw,
  geoHomolosineRaw,
  geoLoximuthalRaw,
  geoMtFlatPolarQuarticRaw,
  geoNaturalEarth2Raw,
  geoPattersonRaw,
  geoTimesRaw,
  geoWagner4Raw,
} from 'd3-geo-projection';
import type proj4 from 'proj4';
import type { Point } from '../base/box.js';
import { RADIANS } from './ellipsoid.js';
import { wrapLongitude } from './longitude.js';

const NOWHERE: Point = [Number.NaN, Number.NaN];

/** Each takes the standard parallel, in radians, or 0 where none is given. */
const PROJECTIONS = new Map<string, (parallel: number) => GeoRawProjection>([
  ['aitoff', () => geoAitoffRaw],
  ['crast', () => geoCrasterRaw],
  ['eck1', () => geoEckert1Raw],
  ['eck2', () => geoEckert2Raw],
  ['eck3', () => geoEckert3Raw],
  ['eck4', () => geoEckert4Raw],
  ['eck5', () => geoEckert5Raw],
  ['gall', () => geoCylindricalStereographicRaw(45 * RADIANS)],
  ['hammer', () => geoHammerRaw(2, 2)],
  ['igh', interruptedHomolosine],
  ['loxim', geoLoximuthalRaw],
  ['mbtfpq', flatPolarQuartic],
  ['natearth', () => geoNaturalEarth1Raw],
  ['natearth2', () => geoNaturalEarth2Raw],
  ['patterson', () => geoPattersonRaw],
  ['times', () => geoTimesRaw],
  ['wag4', () => geoWagner4Raw],
  ['wintri', winkelTripel],
]);

/** What proj4 has read from the definition, in radians and metres. */
interface Proj4Settings {
  a: number;
  x0: number;
  y0: number;
  long0: number;
  lat1?: number;
  raw: GeoRawProjection;
}

type Proj4Point = { x: number; y: number };

/** Through proj4's own interface for more projections. An unknown name is left for proj4 to refuse. */
export function addWorldProjection(name: string, { Proj }: typeof proj4): void {
  const create = PROJECTIONS.get(name);
  if (!create) return;
  const projection = {
    names: [name],
    init(this: Proj4Settings): void {
      this.raw = create(this.lat1 ?? 0);
    },
    forward(this: Proj4Settings, { x: lon, y: lat }: Proj4Point): Proj4Point {
      const east = lon - this.long0;
      const [x, y] = this.raw(
        Math.abs(east) <= Math.PI ? east : wrapLongitude(east / RADIANS, -180) * RADIANS,
        lat,
      );
      return { x: x * this.a + this.x0, y: y * this.a + this.y0 };
    },
    inverse(this: Proj4Settings, { x, y }: Proj4Point): Proj4Point | undefined {
      const place = this.raw.invert?.((x - this.x0) / this.a, (y - this.y0) / this.a);
      return place && { x: place[0] + this.long0, y: place[1] };
    },
  };
  Proj.projections.add(projection as never, 0);
}

/** d3's is too narrow to keep areas. */
function flatPolarQuartic(): GeoRawProjection {
  const stretch = Math.sqrt(6 / (2 + Math.SQRT2));
  const forward = (lambda: number, phi: number): Point => geoMtFlatPolarQuarticRaw(lambda * stretch, phi);
  const invert = (x: number, y: number): Point =>
    geoMtFlatPolarQuarticRaw.invert?.(x / stretch, y) ?? NOWHERE;
  return Object.assign(forward, { invert });
}

/** d3's has Winkel's own parallel, 50°28′. Files often give another, such as Bartholomew's 40°. */
function winkelTripel(parallel: number): GeoRawProjection {
  const width = parallel ? Math.cos(parallel) : 2 / Math.PI;
  const forward = (lambda: number, phi: number): Point => {
    const [x, y] = geoAitoffRaw(lambda, phi);
    return [(x + lambda * width) / 2, (y + phi) / 2];
  };
  // Newton's method. The step is wide enough to keep clear of the rounding in Aitoff's arc cosine.
  const invert = (x: number, y: number): Point => {
    const step = 1e-4;
    let [lambda, phi] = [(2 * x) / (1 + width), y];
    for (let round = 0; round < 30; round++) {
      const here = forward(lambda, phi);
      const [ex, ey] = [x - here[0], y - here[1]];
      if (Math.hypot(ex, ey) < 1e-12) break;
      const [a, c] = forward(lambda + step, phi).map((value, axis) => (value - here[axis]) / step);
      const [b, d] = forward(lambda, phi + step).map((value, axis) => (value - here[axis]) / step);
      lambda += (d * ex - b * ey) / (a * d - b * c);
      phi += (a * ey - c * ex) / (a * d - b * c);
    }
    return [lambda, phi];
  };
  return Object.assign(forward, { invert });
}

/** The eastern edge and the central meridian of each of Goode's lobes, in degrees. */
const NORTHERN_LOBES = [
  [-40, -100],
  [Infinity, 30],
];
const SOUTHERN_LOBES = [
  [-100, -160],
  [-20, -60],
  [80, 20],
  [Infinity, 140],
];

/** Lobes meet on the equator, where x is longitude, so either tells the lobe. */
function interruptedHomolosine(): GeoRawProjection {
  const meridianAt = (x: number, y: number): number =>
    ((y < 0 ? SOUTHERN_LOBES : NORTHERN_LOBES).find(([edge]) => x <= edge * RADIANS)?.[1] ?? 0) * RADIANS;
  const forward = (lambda: number, phi: number): Point => {
    const meridian = meridianAt(lambda, phi);
    const [x, y] = geoHomolosineRaw(lambda - meridian, phi);
    return [x + meridian, y];
  };
  const invert = (x: number, y: number): Point => {
    const meridian = meridianAt(x, y);
    const [lambda, phi] = geoHomolosineRaw.invert?.(x - meridian, y) ?? NOWHERE;
    return [lambda + meridian, phi];
  };
  return Object.assign(forward, { invert });
}
