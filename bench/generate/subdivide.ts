import type { Feature, Position } from 'geojson';
import { polygonsOf } from '../core/features.js';
import { noise } from './noise.js';
import type { SyntheticArea } from './shapefile.js';

/** As a share of the distance to the edge's nearer end. Points on a straight line would be too easy to drop. */
const ROUGHNESS = 0.04;

/** The same map with about `vertices` vertices. An edge gets the same points in both areas that share it. */
export function* subdivide(features: Feature[], vertices: number, seed = 1): Generator<SyntheticArea> {
  const ringsOf = (feature: Feature): Position[][] => polygonsOf(feature.geometry).flat();
  const rings = features.flatMap(ringsOf);
  const edges = rings.reduce((count, ring) => count + ring.length - 1, 0);
  const meanPieces = (vertices - rings.length) / edges;

  function pointsBetween(from: Position, to: Position): Position[] {
    const forward = from[0] < to[0] || (from[0] === to[0] && from[1] < to[1]);
    const [[x, y], end] = forward ? [from, to] : [to, from];
    const [dx, dy] = [end[0] - x, end[1] - y];
    const id = Math.round(1e7 * (x + 3 * y + 5 * dx)) | 0;
    const pieces = Math.floor(meanPieces + noise(seed, id));
    const points = Array.from({ length: pieces - 1 }, (_, index) => {
      const t = (index + 1) / pieces;
      const offset = ROUGHNESS * Math.min(t, 1 - t) * (noise(seed, id, index + 1) - 0.5);
      return [x + t * dx - offset * dy, y + t * dy + offset * dx];
    });
    return forward ? points : points.reverse();
  }

  const subdivided = (ring: Position[]): number[] =>
    ring.flatMap((point, i) => (i ? [...pointsBetween(ring[i - 1], point), point].flat() : point));
  for (const feature of features) {
    yield { rings: ringsOf(feature).map(subdivided), population: feature.properties?.POP ?? null };
  }
}
