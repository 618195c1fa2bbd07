/**
 * Draws a projected file, or one on an older datum, in Mercator. proj4 takes about a microsecond a point, so the file's bounds are
 * tiled with bicubic patches through its answers. Neighbouring patches share the points on their border,
 * and so meet. Where a patch would be off, proj4 converts each point itself.
 */

import type { Box, Point } from '../base/box.js';
import { AmalgamapError, type Warn } from '../base/errors.js';
import { withDatumShift } from '../crs/definition.js';
import { supportedConverter, warnOfUnknownDatum } from '../crs/lon-lat.js';
import { wrapLongitude } from '../crs/longitude.js';
import type { GeographicCrs, ProjectedCrs } from '../crs/system.js';
import { formulaOf } from './formulas.js';
import type { Projector } from './projector.js';

/** A file drawn in Mercator. The definition of `crs` is what proj4 is given, so that a saved map never moves. */
export interface Reprojection {
  kind: 'reprojected';
  crs: ProjectedCrs;
  bounds: Box;
}

const PATCHES = 48;
const TOLERANCE_METRES = 0.001;

/** Null for longitude and latitude that are drawn as they are. */
export async function chooseReprojection(
  source: ProjectedCrs | GeographicCrs,
  bounds: Box,
  warn: Warn,
): Promise<Reprojection | null> {
  const { name, ellipsoid } = source;
  const { definition, shift } = await withDatumShift(source.definition ?? '', bounds);
  // proj4 takes no grads, and only the globe's own projection can join the two sides of 180°.
  const isTaken = source.kind === 'projected' || (source.degreesPerUnit === 1 && bounds[2] - bounds[0] < 180);
  if (shift === 'unknown' || (shift === 'known' && !isTaken)) warnOfUnknownDatum(name, warn);
  if (source.kind === 'geographic' && !(shift === 'known' && isTaken)) return null;
  const crs: ProjectedCrs =
    source.kind === 'projected'
      ? { ...source, definition }
      : { kind: 'projected', name, ellipsoid, metresPerUnit: 1, method: 'other', definition };
  await refusePoles(crs, bounds);
  return { kind: 'reprojected', crs, bounds };
}

async function refusePoles(crs: ProjectedCrs, bounds: Box): Promise<void> {
  const { fromLonLat } = await supportedConverter(crs);
  const [west, south, east, north] = bounds;
  for (const pole of [90, -90]) {
    const [x, y] = fromLonLat([0, pole]);
    const [otherX, otherY] = fromLonLat([90, pole]);
    const margin = (north - south) / 100;
    const isPoint = Math.hypot(x - otherX, y - otherY) < margin;
    if (isPoint && x > west && x < east && y > south + margin && y < north - margin) {
      throw new AmalgamapError(
        'projection-failed',
        `This map, in "${crs.name}", surrounds a pole, which Mercator cannot show. Leave out the projection option to draw it as it is.`,
      );
    }
  }
}

export async function reprojector({ crs, bounds }: Reprojection): Promise<Projector> {
  const { toLonLat, fromLonLat } = await supportedConverter(crs);
  const mercator = formulaOf({ name: 'mercator' });
  const [west, south, east, north] = bounds;
  const middle = (west + east) / 2;
  const [centre] = toLonLat([middle, (south + north) / 2]);
  const exact = (x: number, y: number, out: Float64Array, at: number): void => {
    const [lon, lat] = toLonLat([x, y]);
    // The seam leans away from the point, so that a world map's two edges stay apart.
    out[at] = wrapLongitude(lon - centre, x < middle ? -270 : -90);
    out[at + 1] = lat;
    mercator.project(out, at, at + 2);
  };

  const size = Math.max(east - west, north - south) / (PATCHES - 1) || 1;
  const patches: (Float64Array | null | undefined)[] = new Array(PATCHES * PATCHES);
  const fitPatch = (column: number, row: number): Float64Array | null => {
    const nodes = new Float64Array(32);
    for (let k = 0; k < 16; k++) {
      exact(west + (column + (k % 4) / 3) * size, south + (row + (k >> 2) / 3) * size, nodes, 2 * k);
    }
    const trial = new Float64Array(4);
    interpolate(nodes, 0.13, 0.13, trial, 0);
    exact(west + (column + 0.13) * size, south + (row + 0.13) * size, trial, 2);
    return Math.hypot(trial[0] - trial[2], trial[1] - trial[3]) < TOLERANCE_METRES ? nodes : null;
  };

  const project = (coords: Float64Array): Float64Array => {
    const out = new Float64Array(coords.length);
    for (let i = 0; i < coords.length; i += 2) {
      const u = (coords[i] - west) / size;
      const v = (coords[i + 1] - south) / size;
      const index = u >= 0 && v >= 0 && u < PATCHES && v < PATCHES ? (v | 0) * PATCHES + (u | 0) : -1;
      if (index >= 0 && patches[index] === undefined) patches[index] = fitPatch(u | 0, v | 0);
      const nodes = index >= 0 && patches[index];
      if (nodes) interpolate(nodes, u - (u | 0), v - (v | 0), out, i);
      else exact(coords[i], coords[i + 1], out, i);
    }
    return out;
  };
  return {
    meridian: centre,
    forward: (point) => [...project(Float64Array.from(point))] as Point,
    inverse([x, y]): Point {
      const [lon, lat] = mercator.invert(x, y);
      return fromLonLat([lon + centre, lat]);
    },
    projectArcs({ coords }): Float64Array {
      const out = project(coords);
      const bad = out.findIndex(Number.isNaN) & ~1;
      if (bad < 0) return out;
      throw new AmalgamapError(
        'projection-failed',
        `The point ${coords[bad]}, ${coords[bad + 1]} lies outside "${crs.name}", so it has no place in Mercator. Check the .prj file, or leave out the projection option.`,
      );
    },
  };
}

/** Lagrange interpolation of 4 by 4 points, evenly spread over the unit square. */
function interpolate(nodes: Float64Array, u: number, v: number, out: Float64Array, at: number): void {
  for (let axis = 0; axis < 2; axis++) {
    out[at + axis] = cubic(
      cubic(nodes[axis], nodes[axis + 2], nodes[axis + 4], nodes[axis + 6], u),
      cubic(nodes[axis + 8], nodes[axis + 10], nodes[axis + 12], nodes[axis + 14], u),
      cubic(nodes[axis + 16], nodes[axis + 18], nodes[axis + 20], nodes[axis + 22], u),
      cubic(nodes[axis + 24], nodes[axis + 26], nodes[axis + 28], nodes[axis + 30], u),
      v,
    );
  }
}

function cubic(a: number, b: number, c: number, d: number, t: number): number {
  const s = 3 * t;
  return a + s * (b - a + (s - 1) * (0.5 * (c - 2 * b + a) + (s - 2) * (1 / 6) * (d - a + 3 * (b - c))));
}
