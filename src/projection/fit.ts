/**
 * Picks an equal-area projection as an atlas would: Equal Earth for the world, a polar azimuthal round
 * a pole, a cone or a cylinder for a wide region, and an oblique azimuthal for any other. It is centred
 * on the bulk of the land, so that remote islands neither tilt nor stretch the mainland.
 */

import { boxOfVertices } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import { RADIANS } from '../crs/ellipsoid.js';
import { wrapLongitude } from '../crs/longitude.js';
import type { FormulaChoice } from './formulas.js';

export interface Meridians {
  /** Longitudes are renamed to lie east of this meridian, which no part touches. Null leaves them be. */
  seam: number | null;
  centre: number;
}

/** A map with no empty span of longitude this wide goes round the world. */
const WORLD_GAP = 90;

/** `boxes` holds each part's west, south, east and north in degrees. */
export function meridiansOf(boxes: Float64Array): Meridians {
  const [west, , east] = boxOfVertices(boxes);
  if (east - west < 180) return { seam: (west + east) / 2 - 180, centre: (west + east) / 2 };
  const gap = widestGap(boxes);
  if (gap.width < WORLD_GAP) return { seam: null, centre: 180 * Math.round((west + east) / 360) };
  const centre = wrapLongitude(gap.middle + 180, -180);
  return { seam: centre - 180, centre };
}

/** The widest run of whole degrees of longitude that no box reaches. */
function widestGap(boxes: Float64Array): { middle: number; width: number } {
  const isUsed = new Uint8Array(360);
  for (let i = 0; i < boxes.length; i += 4) {
    const last = Math.min(boxes[i + 2], boxes[i] + 360);
    for (let lon = Math.floor(boxes[i]); lon <= last; lon++) isUsed[wrapLongitude(lon, 0)] = 1;
  }
  let widest = { middle: 180, width: 0 };
  for (let lon = 0, width = 0; lon < 720; lon++) {
    width = isUsed[lon % 360] ? 0 : width + 1;
    if (width > widest.width) widest = { middle: lon + 1 - width / 2, width };
  }
  return widest;
}

export function fitProjection(boxes: Float64Array): Meridians & { shape: FormulaChoice } {
  const frame = meridiansOf(boxes);
  const [, south, , north] = boxOfVertices(boxes);
  const { lonAt, latAt } = landQuantiles(boxes, frame.seam);
  const [low, high] = [latAt(0.01), latAt(0.99)];
  const lonSpan = lonAt(0.99) - lonAt(0.01);
  const pole = low + high > 0 ? 90 : -90;
  if (lonSpan > 200 && (pole > 0 ? low > 35 && south > 0 : high < -35 && north < 0)) {
    return { ...frame, shape: { name: 'azimuthal', latitude: pole } };
  }
  if (frame.seam === null || lonSpan > 200) return { ...frame, shape: { name: 'equal-earth' } };

  const centre = middleOfBulk(lonAt);
  const latitude = (low + high) / 2;
  const isWide = lonSpan > 10 && lonSpan * Math.cos(latitude * RADIANS) > 1.2 * (high - low);
  // An azimuthal projection tears at its antipode, and mangles shapes long before.
  const reachesFarSide = Math.abs(centre - frame.centre) + (lonAt(1) - lonAt(0)) / 2 > 120;
  if (Math.abs(latitude) > 75 || !(isWide || reachesFarSide)) {
    return { ...frame, centre, shape: { name: 'azimuthal', latitude } };
  }
  if (Math.abs(latitude) < 15) {
    return { ...frame, shape: { name: 'cylindrical', parallel: Math.max(-low, high) / Math.SQRT2 } };
  }
  // The standard parallels lie a sixth of the way in from either edge.
  const reach = Math.max((high - low) / 3, 0.5);
  return {
    ...frame,
    centre: clamp(centre, frame.centre - 80, frame.centre + 80),
    shape: { name: 'albers', parallels: [latitude - reach, latitude + reach] },
  };
}

/** The middle of the narrowest span that holds two thirds of the land. Evenly spread land keeps its median. */
function middleOfBulk(lonAt: Quantile): number {
  let best = { middle: 0, cost: Infinity };
  for (let step = 1; step < 12; step++) {
    const [west, east] = [lonAt(step / 36), lonAt(step / 36 + 2 / 3)];
    const cost = (east - west) * (1 + Math.abs(step - 6) / 25);
    if (cost < best.cost) best = { middle: (west + east) / 2, cost };
  }
  return best.middle;
}

const BINS = 1024;
type Quantile = (share: number) => number;

/** The longitude and latitude that have a given share of the land before them, judged by the boxes. */
function landQuantiles(boxes: Float64Array, seam: number | null): { lonAt: Quantile; latAt: Quantile } {
  const placed = boxes.slice();
  const weights = new Float64Array(boxes.length / 4);
  for (let i = 0; i < boxes.length; i += 4) {
    const width = boxes[i + 2] - boxes[i];
    if (seam !== null) placed[i] = wrapLongitude(boxes[i], seam);
    placed[i + 2] = placed[i] + width;
    const cosine = Math.cos(((boxes[i + 1] + boxes[i + 3]) / 2) * RADIANS);
    weights[i / 4] = Math.abs(width * (boxes[i + 3] - boxes[i + 1]) * cosine) + 1e-30;
  }
  return { lonAt: quantileAlong(placed, weights, 0), latAt: quantileAlong(placed, weights, 1) };
}

function quantileAlong(boxes: Float64Array, weights: Float64Array, axis: number): Quantile {
  const bounds = boxOfVertices(boxes);
  const start = bounds[axis];
  const binSize = (bounds[axis + 2] - start) / BINS || 1e-12;
  const steps = new Float64Array(BINS + 1);
  let total = 0;
  for (let part = 0; part < weights.length; part++) {
    const first = Math.min(Math.floor((boxes[4 * part + axis] - start) / binSize), BINS - 1);
    const end = clamp(Math.ceil((boxes[4 * part + axis + 2] - start) / binSize), first + 1, BINS);
    steps[first] += weights[part] / (end - first);
    steps[end] -= weights[part] / (end - first);
    total += weights[part];
  }
  return (share) => {
    if (share === 1) return bounds[axis + 2];
    let bin = 0;
    for (let density = 0, sum = 0; bin < BINS && sum < share * total * (1 - 1e-9); bin++) {
      density += steps[bin];
      sum += density;
    }
    return start + bin * binSize;
  };
}
