import { boxOfVertices } from '../base/box.js';

/** An edge that spans more degrees of longitude than this is meant to go the short way, across 180°. */
export const longestStep = 300;
/** The same where longitudes run from 0 to 360. It is stricter, since drawings on a plane often start at 0 too. */
const longestEasternStep = 345;
/** A ring with an edge longer than this, yet too short to jump, was drawn on a plane. */
const planarStep = 90;
/** A ring of four corners this tall is a frame round the world. */
const frameHeight = 100;

/**
 * Files made for spherical tools, world-atlas for one, let rings jump from 179° to -179°. Gives the same ring
 * with longitudes that run on past ±180°, closed along the pole if it circles one; or nothing if it does not jump.
 */
export function unwrapRing(coords: Float64Array, start: number, end: number): Float64Array | undefined {
  const [minX, minY, maxX, maxY] = boxOfVertices(coords, start / 2, end / 2);
  const isEastern = minX > -0.001 && maxX < 360.001;
  if (Math.max(-minY, maxY) > 90.001 || (!isEastern && Math.max(-minX, maxX) > 180.001)) return undefined;
  const longest = isEastern ? longestEasternStep : longestStep;
  if (end - start === 8 && maxY - minY > frameHeight) return undefined;

  const count = (end - start) / 2;
  const laps = new Int32Array(count + 1);
  const xOf = (i: number): number => coords[start + 2 * ((i + count) % count)];
  const stepFrom = (i: number): number => xOf(i + 1) - xOf(i);
  for (let i = 0; i < count; i++) {
    const width = Math.abs(stepFrom(i));
    if (width > planarStep && width <= longest) return undefined;
    // A ring that is already cut runs down one side of the world, straight across, and up the other.
    const isCut = width > 360 - 1e-6 && Math.abs(stepFrom(i - 1)) + Math.abs(stepFrom(i + 1)) < 1e-6;
    const jumps = width > longest && !isCut && Math.abs(coords[start + 2 * i + 1]) < 90;
    laps[i + 1] = laps[i] - (jumps ? Math.sign(stepFrom(i)) : 0);
  }
  if (laps.every((lap) => lap === 0)) return undefined;

  // Most points stay where they are, so that they still meet their neighbours' points.
  const home = laps.slice().sort()[count >> 1];
  const points: number[] = [];
  const circlesPole = laps[count] !== 0;
  // A ring round a pole is opened where it jumps, so that it spans the map once.
  const first = circlesPole ? laps.findIndex((lap) => lap !== 0) : 0;
  for (let k = first; k < first + count + Number(circlesPole); k++) {
    const lap = laps[k % count] + Math.floor(k / count) * laps[count] - (circlesPole ? laps[first] : home);
    points.push(coords[start + 2 * (k % count)] + 360 * lap, coords[start + 2 * (k % count) + 1]);
  }
  if (circlesPole) closeAlongPole(points, minY + maxY > 0 ? 90 : -90);
  return Float64Array.from(points);
}

/** The sides get a point at every degree, since meridians curve in most projections. */
function closeAlongPole(points: number[], pole: number): void {
  const [firstX, y] = points;
  const lastX = points[points.length - 2];
  const steps = Math.ceil(Math.abs(pole - y));
  const latitudes = Array.from({ length: steps }, (_, i) => pole + ((y - pole) * i) / steps);
  for (const latitude of latitudes.toReversed()) points.push(lastX, latitude);
  for (const latitude of latitudes) points.push(firstX, latitude);
}
