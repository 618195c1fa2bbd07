/** Polygons as GeoJSON has them. */
import type { Point } from '../base/box.js';
import { nestRings } from './nesting.js';
import { reverseRing, signedArea } from './ring.js';

/** Its last point repeats its first. */
export type Ring = [x: number, y: number][];

/** An area is connected, so it is a Polygon. Only a source that overlaps itself can make a MultiPolygon. */
export type AreaGeometry =
  { type: 'Polygon'; coordinates: Ring[] } | { type: 'MultiPolygon'; coordinates: Ring[][] };

export function polygonsOf(geometry: AreaGeometry): Ring[][] {
  return geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
}

export function geometryOf(polygons: Ring[][]): AreaGeometry {
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

/** x and y of each point but the last, ring after ring. */
export function flatten(rings: Point[][]): Float64Array {
  const coords = new Float64Array(rings.reduce((sum, ring) => sum + 2 * ring.length - 2, 0));
  let at = 0;
  for (const ring of rings) {
    for (let i = 0; i + 1 < ring.length; i++) {
      coords[at++] = ring[i][0];
      coords[at++] = ring[i][1];
    }
  }
  return coords;
}

/**
 * Takes rings that all keep their polygon on the left, or all on the right, as a mirrored map's do. The largest come
 * first, and those without area are dropped.
 */
export function polygonsFromRings(rings: Ring[]): Ring[][] {
  const coords = flatten(rings);
  let end = 0;
  const spans = rings
    .map((points) => {
      const start = end;
      end += 2 * points.length - 2;
      return { points, start, end, area: signedArea(coords, start, end), isLoop: false };
    })
    .filter(({ area }) => area !== 0)
    .sort((one, other) => Math.abs(other.area) - Math.abs(one.area));
  if (spans.length === 0) return [rings.slice(0, 1)];
  if (spans.reduce((sum, { area }) => sum + area, 0) < 0) {
    for (const span of spans) {
      span.points.reverse();
      reverseRing(coords, span.start, span.end);
      span.area *= -1;
    }
  }
  const hasOneShell = spans.every(({ area }, i) => area > 0 === (i === 0));
  return (hasOneShell ? [spans] : nestRings(coords, spans, { trustWinding: true }).parts).map((part) =>
    part.map(({ points, area }, i) => (i === 0 && area < 0 ? points.reverse() : points)),
  );
}
