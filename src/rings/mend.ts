/** An outline crosses itself where the source's polygons overlap. A GIS would refuse it, so it is redrawn. */
import clipping from 'polygon-clipping';
import type { Point } from '../base/box.js';
import { type AreaGeometry, geometryOf, polygonsFromRings, polygonsOf } from './geometry.js';
import { pointKey, RingIndex, withoutRepeats } from './touches.js';
import { isValid } from './validity.js';

type Edge = [from: Point, to: Point];

/** The same object if it is valid already, and null if it cannot be made so. */
export function mend(geometry: AreaGeometry): AreaGeometry | null {
  let polygons = polygonsOf(geometry);
  if (isValid(polygons)) return geometry;
  // Crossings are rounded, which can make new ones for a second pass to remove.
  for (let pass = 0; pass < 2; pass++) {
    try {
      polygons = clipping.union(polygons);
    } catch {
      // The library throws on what is too degenerate for it.
      return null;
    }
    if (polygons.length === 0) return null;
    const found = new RingIndex(polygons.flat().map(withoutRepeats)).findTouches();
    if (found && found.touches.size > 0) polygons = polygonsFromRings(partAtTouches(found.rings));
    if (isValid(polygons)) return geometryOf(polygons);
  }
  return null;
}

/** A union leaves as one polygon what only points hold together. This walks round each piece on its own. */
function partAtTouches(rings: Point[][]): Point[][] {
  const edges = rings.flatMap((ring) => ring.slice(1).map((to, i): Edge => [ring[i], to]));
  const exits = new Map<string, Edge[]>();
  for (const edge of edges)
    if (!exits.get(pointKey(edge[0]))?.push(edge)) exits.set(pointKey(edge[0]), [edge]);
  const sharpestLeft = (edge: Edge): Edge =>
    (exits.get(pointKey(edge[1])) as Edge[]).reduce((best, exit) =>
      turn(edge, exit) > turn(edge, best) ? exit : best,
    );

  const loops: Point[][] = [];
  const unwalked = new Set(edges);
  for (const first of unwalked) {
    const path: Point[] = [];
    const placeOf = new Map<string, number>();
    for (let edge = first; unwalked.delete(edge); edge = sharpestLeft(edge)) {
      placeOf.set(pointKey(edge[0]), path.push(edge[0]) - 1);
      const start = placeOf.get(pointKey(edge[1]));
      if (start === undefined) continue;
      const loop = path.splice(start);
      for (const point of loop) placeOf.delete(pointKey(point));
      loops.push([...loop, edge[1]]);
    }
  }
  return loops;
}

/** In radians, to the left. */
function turn([[x0, y0], [x1, y1]]: Edge, [, [x2, y2]]: Edge): number {
  return Math.atan2(
    (x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1),
    (x1 - x0) * (x2 - x1) + (y1 - y0) * (y2 - y1),
  );
}
