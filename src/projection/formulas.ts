/**
 * The projections, after Snyder's "Map Projections: A Working Manual" and, for Equal Earth, Šavrič,
 * Patterson and Jenny (2018). The equal-area ones project WGS 84's authalic sphere. Each is built from
 * curves of one variable, so that a vertex costs no trigonometry.
 */

import type { Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import { Curve } from '../crs/curve.js';
import { authalicLatitude, authalicRadius, RADIANS, WGS84 } from '../crs/ellipsoid.js';

export type FormulaChoice =
  | { name: 'equal-earth' }
  | { name: 'mercator' }
  | { name: 'cylindrical'; parallel: number }
  | { name: 'azimuthal'; latitude: number }
  | { name: 'albers'; parallels: [number, number] };

/** Between metres and degrees, with longitude counted from the central meridian. */
export interface Formula {
  /** In place, from index `start` up to `end`: at most a batch. */
  project(points: Float64Array, start: number, end: number): void;
  invert(x: number, y: number): Point;
}

const RADIUS = authalicRadius(WGS84);

/** Web Mercator's square ends here. */
const MERCATOR_LIMIT = 85.0511287798066;

export function formulaOf(shape: FormulaChoice): Formula {
  switch (shape.name) {
    case 'equal-earth':
      return equalEarth();
    case 'mercator':
      return mercator();
    case 'cylindrical':
      return cylindrical(shape.parallel);
    case 'azimuthal':
      return azimuthal(shape.latitude);
    case 'albers':
      return albers(...shape.parallels);
  }
}

function sinOf(lat: number): number {
  return Math.sin(authalicLatitude(lat, WGS84));
}

function cosOf(lat: number): number {
  return Math.cos(authalicLatitude(lat, WGS84));
}

/** The true radius of a parallel, in authalic radii. */
function parallelRadius(lat: number): number {
  const phi = lat * RADIANS;
  return ((WGS84.radius / RADIUS) * Math.cos(phi)) / Math.sqrt(1 - WGS84.e2 * Math.sin(phi) ** 2);
}

function overLatitude(f: (lat: number) => number): Curve {
  return new Curve(f, -90, 90);
}

function overLongitude(f: (radians: number) => number): Curve {
  return new Curve((lon) => f(lon * RADIANS), -225, 225, 4096);
}

/** Parallels are straight lines, each evenly divided. `width` is the length of a degree along one. */
function pseudocylindrical(width: Curve, height: Curve): Formula {
  return {
    project(points, start, end): void {
      const widths = width.along(points, start + 1, end);
      const heights = height.along(points, start + 1, end);
      for (let i = start, k = 0; i < end; i += 2, k++) {
        points[i] *= widths[k];
        points[i + 1] = heights[k];
      }
    },
    invert(x, y): Point {
      const lat = height.solve(y);
      return [x / width.at(lat), lat];
    },
  };
}

function equalEarth(): Formula {
  const [a1, a2, a3, a4] = [1.340264, -0.081106, 0.000893, 0.003796];
  const m = Math.sqrt(3) / 2;
  const theta = (lat: number): number => Math.asin(m * sinOf(lat));
  const height = (t: number): number => t * (a1 + a2 * t ** 2 + t ** 6 * (a3 + a4 * t ** 2));
  const width = (t: number): number =>
    Math.cos(t) / m / (a1 + 3 * a2 * t ** 2 + t ** 6 * (7 * a3 + 9 * a4 * t ** 2));
  return pseudocylindrical(
    overLatitude((lat) => RADIUS * RADIANS * width(theta(lat))),
    overLatitude((lat) => RADIUS * height(theta(lat))),
  );
}

function cylindrical(parallel: number): Formula {
  const scale = parallelRadius(parallel);
  return pseudocylindrical(
    new Curve(() => RADIUS * RADIANS * scale, -90, 90, 1),
    overLatitude((lat) => (RADIUS * sinOf(lat)) / scale),
  );
}

/** The poles lie at infinity, so beyond the limit latitude goes on at the equator's scale. */
function mercator(): Formula {
  const degree = WGS84.radius * RADIANS;
  const exact = (lat: number): number => WGS84.radius * Math.asinh(Math.tan(lat * RADIANS));
  const height = new Curve(exact, -MERCATOR_LIMIT, MERCATOR_LIMIT, 8192);
  return {
    project(points, start, end): void {
      for (let i = start; i < end; i += 2) {
        const lon = points[i];
        const lat = points[i + 1];
        points[i] = lon * degree;
        points[i + 1] = height.at(lat) + (lat - clamp(lat, -MERCATOR_LIMIT, MERCATOR_LIMIT)) * degree;
      }
    },
    invert(x, y): Point {
      const lat = height.solve(y);
      return [x / degree, clamp(lat + (y - height.at(lat)) / degree, -90, 90)];
    },
  };
}

function azimuthal(latitude: number): Formula {
  const sin0 = sinOf(latitude);
  const cos0 = cosOf(latitude);
  // The authalic sphere squeezes shapes slightly; this undoes it at the centre.
  const stretch = Math.abs(latitude) > 89 ? 1 : parallelRadius(latitude) / cos0;
  const [sinLat, cosLat] = [overLatitude(sinOf), overLatitude(cosOf)];
  const [sinLon, cosLon] = [overLongitude(Math.sin), overLongitude(Math.cos)];
  const authalic = overLatitude((lat) => authalicLatitude(lat, WGS84));
  const [xScale, yScale] = [RADIUS * stretch, RADIUS / stretch];
  return {
    project(points, start, end): void {
      const ups = sinLat.along(points, start + 1, end);
      const radii = cosLat.along(points, start + 1, end);
      const sines = sinLon.along(points, start, end);
      const cosines = cosLon.along(points, start, end);
      for (let i = start, k = 0; i < end; i += 2, k++) {
        const near = radii[k] * cosines[k];
        const scale = Math.sqrt(2 / Math.max(1 + sin0 * ups[k] + cos0 * near, 1e-15));
        points[i] = xScale * scale * radii[k] * sines[k];
        points[i + 1] = yScale * scale * (cos0 * ups[k] - sin0 * near);
      }
    },
    invert(x, y): Point {
      const squared = Math.min((x / xScale) ** 2 + (y / yScale) ** 2, 4);
      const shrink = Math.sqrt(1 - squared / 4);
      const [east, north, out] = [(x / xScale) * shrink, (y / yScale) * shrink, 1 - squared / 2];
      const near = cos0 * out - sin0 * north;
      const beta = Math.atan2(sin0 * out + cos0 * north, Math.hypot(east, near));
      return [Math.atan2(east, near) / RADIANS, authalic.solve(beta)];
    },
  };
}

function albers(first: number, second: number): Formula {
  const n = (parallelRadius(first) ** 2 - parallelRadius(second) ** 2) / (2 * (sinOf(second) - sinOf(first)));
  const c = parallelRadius(first) ** 2 + 2 * n * sinOf(first);
  const sinLat = overLatitude(sinOf);
  const sinLon = overLongitude((lon) => Math.sin(n * lon));
  const cosLon = overLongitude((lon) => Math.cos(n * lon));
  const scale = RADIUS / n;
  const apex = scale * Math.sqrt(c - 2 * n * sinOf((first + second) / 2));
  return {
    project(points, start, end): void {
      const ups = sinLat.along(points, start + 1, end);
      const sines = sinLon.along(points, start, end);
      const cosines = cosLon.along(points, start, end);
      for (let i = start, k = 0; i < end; i += 2, k++) {
        const rho = scale * Math.sqrt(Math.max(c - 2 * n * ups[k], 0));
        points[i] = rho * sines[k];
        points[i + 1] = apex - rho * cosines[k];
      }
    },
    invert(x, y): Point {
      const [u, v] = [x / scale, (apex - y) / scale];
      return [Math.atan2(u, v) / n / RADIANS, sinLat.solve((c - u * u - v * v) / (2 * n))];
    },
  };
}
