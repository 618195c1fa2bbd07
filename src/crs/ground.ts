/**
 * The ground area of each part, by Green's theorem: every arc is walked once, and what it sweeps is
 * added to the part on its left and taken from the part on its right.
 */
import { onDemand } from '../base/on-demand.js';
import type { ArcLines } from '../topology/part-boxes.js';
import { Curve } from './curve.js';
import { authalicLatitude, authalicRadius, type Ellipsoid, RADIANS } from './ellipsoid.js';
import type { Crs } from './system.js';

const KM2_PER_M2 = 1e-6;

/** In km², or in squared source units if the coordinate system is unknown. */
export async function groundAreas(arcs: ArcLines, partCount: number, crs: Crs): Promise<Float64Array> {
  if (crs.kind === 'unknown') return scaled(planarAreas(arcs, partCount), 1);
  if (crs.kind === 'geographic') {
    const degrees = crs.degreesPerUnit;
    return cylindricalAreas(arcs, partCount, crs.ellipsoid, degrees * RADIANS, Math.PI / 2, (y) => y);
  }
  if (crs.method === 'web-mercator') {
    const radians = crs.metresPerUnit / crs.ellipsoid.radius;
    return cylindricalAreas(arcs, partCount, crs.ellipsoid, radians, 8, (y) => Math.atan(Math.sinh(y)));
  }
  const areas = planarAreas(arcs, partCount);
  if (crs.method !== 'other') return scaled(areas, crs.metresPerUnit ** 2 * KM2_PER_M2);
  const { correctForScale } = await onDemand(import('./ground-scale.js'), 'measures projected areas');
  await correctForScale(areas, arcs, crs);
  return scaled(areas, KM2_PER_M2);
}

function scaled(areas: Float64Array, factor: number): Float64Array {
  for (let part = 0; part < areas.length; part++) areas[part] = Math.abs(areas[part]) * factor;
  return areas;
}

/** Heights count from a vertex of the part itself, so that a tiny part far from the origin stays precise. */
function planarAreas({ coords, arcStart, edgePart }: ArcLines, partCount: number): Float64Array {
  const areas = new Float64Array(partCount);
  const baseOf = new Float64Array(partCount).fill(Number.NaN);
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    const first = 2 * arcStart[arc];
    const last = 2 * arcStart[arc + 1] - 2;
    const base = coords[first + 1];
    let swept = 0;
    for (let i = first; i < last; i += 2) {
      swept += (coords[i] - coords[i + 2]) * (coords[i + 1] - base + (coords[i + 3] - base));
    }
    for (let side = 0; side < 2; side++) {
      const part = edgePart[2 * arc + side];
      if (part < 0) continue;
      if (Number.isNaN(baseOf[part])) baseOf[part] = base;
      areas[part] += (side ? -1 : 1) * (swept / 2 + (coords[first] - coords[last]) * (base - baseOf[part]));
    }
  }
  return areas;
}

/**
 * For systems in which x is longitude and y depends on latitude alone. The ground between the equator
 * and a latitude grows with the sine of its authalic latitude, so that is the height to integrate.
 * `radians` is the size of a source unit, and `latitudeOf` takes a y in radians, up to `limit`.
 */
function cylindricalAreas(
  { coords, arcStart, edgePart }: ArcLines,
  partCount: number,
  ellipsoid: Ellipsoid,
  radians: number,
  limit: number,
  latitudeOf: (y: number) => number,
): Float64Array {
  const height = new Curve(
    (y) => Math.sin(authalicLatitude(latitudeOf(y * radians) / RADIANS, ellipsoid)),
    -limit / radians,
    limit / radians,
  );
  const areas = new Float64Array(partCount);
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    const swept = sweep(coords, arcStart[arc], arcStart[arc + 1], height, radians);
    if (edgePart[2 * arc] >= 0) areas[edgePart[2 * arc]] += swept;
    if (edgePart[2 * arc + 1] >= 0) areas[edgePart[2 * arc + 1]] -= swept;
  }
  return scaled(areas, radians * authalicRadius(ellipsoid) ** 2 * KM2_PER_M2);
}

/** Two-point Gauss quadrature is exact for cubics, so even a thin sliver with long sides comes out right. */
const GAUSS_OFFSET = 0.5 / Math.sqrt(3);
const STEPS_PER_RADIAN = 50;

/** In radians, about 300 m: the height at the middle of a shorter edge is as good as its mean. */
const SHORT_SPAN = 5e-5;

function sweep(coords: Float64Array, start: number, end: number, height: Curve, radians: number): number {
  let swept = 0;
  for (let i = 2 * start; i < 2 * end - 2; i += 2) {
    const rise = coords[i + 3] - coords[i + 1];
    const span = Math.abs(rise) * radians;
    let mean = 0;
    if (span < SHORT_SPAN) {
      mean = height.at(coords[i + 1] + rise / 2);
    } else {
      const steps = Math.min(Math.ceil(span * STEPS_PER_RADIAN), 400);
      const step = rise / steps;
      for (let k = 0.5; k < steps; k++) {
        const y = coords[i + 1] + k * step;
        mean += height.at(y - GAUSS_OFFSET * step) + height.at(y + GAUSS_OFFSET * step);
      }
      mean /= 2 * steps;
    }
    swept += (coords[i] - coords[i + 2]) * mean;
  }
  return swept;
}
