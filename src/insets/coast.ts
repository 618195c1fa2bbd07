/** A map's land masses, and points along their coasts, from which the distances between them are judged. */
import type { Point } from '../base/box.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Converter } from '../crs/converter.js';
import { RADIANS } from '../crs/ellipsoid.js';
import type { MapDraft } from '../dataset/map-data.js';

export type SpacePoint = [x: number, y: number, z: number];

/** A land mass, or several. */
export interface Territory {
  parts: number[];
  /** In km². */
  ground: number;
  /** Longitudes and latitudes in degrees, in turn. */
  coast: number[];
}

const EARTH_KM = 6371;
const MOST_POINTS = 50_000;
/** A longer stretch of coast, in degrees, gets points in between. */
const LONGEST_STEP = 0.25;

/** In km from the Earth's centre. Straight lines between these know nothing of 180° or the poles. */
export function positionOf(lon: number, lat: number): SpacePoint {
  const radius = EARTH_KM * Math.cos(lat * RADIANS);
  return [
    radius * Math.cos(lon * RADIANS),
    radius * Math.sin(lon * RADIANS),
    EARTH_KM * Math.sin(lat * RADIANS),
  ];
}

export function chordLength(one: SpacePoint, other: SpacePoint): number {
  return Math.sqrt((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2 + (one[2] - other[2]) ** 2);
}

export function distanceTo({ coast }: Territory, [lon, lat]: Point): number {
  const position = positionOf(lon, lat);
  let least = Infinity;
  for (let i = 0; i < coast.length; i += 2)
    least = Math.min(least, chordLength(position, positionOf(coast[i], coast[i + 1])));
  return least;
}

/** The diagonal of the box round it in space, in km. */
export function spanOf({ coast }: Territory): number {
  const low: SpacePoint = [Infinity, Infinity, Infinity];
  const high: SpacePoint = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < coast.length; i += 2) {
    for (const [axis, value] of positionOf(coast[i], coast[i + 1]).entries()) {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    }
  }
  return chordLength(low, high);
}

export function united(lands: Territory[]): Territory {
  const all: Territory = { parts: [], ground: 0, coast: [] };
  for (const { parts, ground, coast } of lands) {
    for (const part of parts) all.parts.push(part);
    for (const value of coast) all.coast.push(value);
    all.ground += ground;
  }
  return all;
}

export function landMassesOf(
  { topology, partGround, crs }: MapDraft,
  converter: Converter | null,
): Territory[] {
  const { coords, arcStart, edgePart } = topology;
  const sets = new DisjointSets(partGround.length);
  const coastArcs: number[] = [];
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    if (edgePart[2 * arc + 1] < 0) coastArcs.push(arc);
    else sets.join(edgePart[2 * arc], edgePart[2 * arc + 1]);
  }
  const masses: Territory[] = [];
  for (const [part, ground] of partGround.entries()) {
    const root = sets.rootOf(part);
    masses[root] ??= { parts: [], ground: 0, coast: [] };
    masses[root].parts.push(part);
    masses[root].ground += ground;
  }

  const degrees = crs.kind === 'geographic' ? crs.degreesPerUnit : 1;
  const vertexCount = coastArcs.reduce((sum, arc) => sum + arcStart[arc + 1] - arcStart[arc], 0);
  const stride = Math.ceil(vertexCount / MOST_POINTS);
  for (const arc of coastArcs) {
    const { coast } = masses[sets.rootOf(edgePart[2 * arc])];
    let last: Point | null = null;
    for (let vertex = arcStart[arc]; vertex < arcStart[arc + 1]; vertex += stride) {
      const source: Point = [coords[2 * vertex] * degrees, coords[2 * vertex + 1] * degrees];
      const [lon, lat] = converter?.toLonLat(source) ?? source;
      if (Number.isNaN(lon)) continue;
      const [fromLon, fromLat] = last ?? [lon, lat];
      const length = Math.max(Math.abs(lon - fromLon), Math.abs(lat - fromLat));
      const steps = length > 180 ? 1 : Math.ceil(length / LONGEST_STEP);
      for (let step = 1; step < steps; step++)
        coast.push(fromLon + ((lon - fromLon) * step) / steps, fromLat + ((lat - fromLat) * step) / steps);
      coast.push(lon, lat);
      last = [lon, lat];
    }
  }
  return masses.filter(Boolean);
}

/** Sets of land in which each is within about `reach` km of another. The largest in ground is first. */
export function clustersOf(lands: Territory[], reach: number): Territory[][] {
  const sets = new DisjointSets(lands.length);
  // One point stands for all those in its cell.
  const cells = new Map<string, { position: SpacePoint; land: number }>();
  for (const [land, { coast }] of lands.entries()) {
    for (let i = 0; i < coast.length; i += 2) {
      const position = positionOf(coast[i], coast[i + 1]);
      const key = position.map((value) => Math.floor((16 * value) / reach)).join();
      const first = cells.get(key);
      if (first) sets.join(first.land, land);
      else cells.set(key, { position, land });
    }
  }
  const points = [...cells.values()].sort((a, b) => a.position[0] - b.position[0]);
  for (const [index, { position, land }] of points.entries()) {
    for (let i = index + 1; i < points.length && points[i].position[0] - position[0] < reach; i++)
      if (points[i].land !== land && chordLength(position, points[i].position) < reach)
        sets.join(land, points[i].land);
  }
  const clusters: Territory[][] = [];
  for (const [index, land] of lands.entries()) {
    clusters[sets.rootOf(index)] ??= [];
    clusters[sets.rootOf(index)].push(land);
  }
  return clusters
    .filter(Boolean)
    .map((cluster) => ({ cluster, ground: groundOf(cluster) }))
    .sort((a, b) => b.ground - a.ground)
    .map(({ cluster }) => cluster);
}

export function groundOf(lands: Territory[]): number {
  return lands.reduce((sum, { ground }) => sum + ground, 0);
}
