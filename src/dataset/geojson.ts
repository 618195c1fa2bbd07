import type { Outlines } from '../hierarchy/outline.js';
import type { Topology } from '../topology/topology.js';
import type { Area } from './hierarchy.js';

type Ring = [x: number, y: number][];

/** An area is connected, so it is a Polygon. Only a source ring that crosses itself can make a MultiPolygon. */
export type AreaGeometry =
  { type: 'Polygon'; coordinates: Ring[] } | { type: 'MultiPolygon'; coordinates: Ring[][] };

/** GeoJSON with the winding of RFC 7946: shells counter-clockwise, and holes clockwise. */
export interface AreaCollection<Properties = Area> {
  type: 'FeatureCollection';
  features: { type: 'Feature'; id: number; properties: Properties; geometry: AreaGeometry }[];
}

export function collectAreas<Properties extends Area>(
  areas: Properties[],
  topology: Topology,
  outlines: Outlines,
): AreaCollection<Properties> {
  return {
    type: 'FeatureCollection',
    features: areas.map((area) => ({
      type: 'Feature',
      id: area.id,
      properties: area,
      geometry: nestRings(outlines.ringsOf(area.id).map((edges) => traceRing(edges, topology))),
    })),
  };
}

function traceRing(edges: number[], { coords, arcStart }: Topology): Ring {
  const ring: Ring = [];
  for (const edge of edges) {
    const ends = [arcStart[edge >> 1], arcStart[(edge >> 1) + 1] - 1];
    const step = edge & 1 ? -1 : 1;
    for (let vertex = ends[edge & 1]; vertex !== ends[1 - (edge & 1)]; vertex += step) {
      ring.push([coords[2 * vertex], coords[2 * vertex + 1]]);
    }
  }
  ring.push([...ring[0]]);
  return ring;
}

export function nestRings(rings: Ring[]): AreaGeometry {
  const sized = rings.map((ring) => ({ ring, area: signedArea(ring) })).filter(({ area }) => area !== 0);
  sized.sort((one, other) => Math.abs(other.area) - Math.abs(one.area));
  const polygons: Ring[][] = [];
  const onlyShell = sized.every(({ area }, i) => area > 0 === (i === 0));
  for (const { ring, area } of sized) {
    const shell = area > 0 ? undefined : polygons.findLast(([outer]) => onlyShell || holds(outer, ring));
    if (shell) shell.push(ring);
    else polygons.push([area > 0 ? ring : ring.reverse()]);
  }
  if (polygons.length > 1) return { type: 'MultiPolygon', coordinates: polygons };
  return { type: 'Polygon', coordinates: polygons[0] ?? rings.slice(0, 1) };
}

export function signedArea(ring: Ring): number {
  const [originX, originY] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum +=
      (ring[i - 1][0] - originX) * (ring[i][1] - originY) -
      (ring[i][0] - originX) * (ring[i - 1][1] - originY);
  }
  return sum / 2;
}

/** Tries the middle of a side, since a corner may touch the shell. */
function holds(shell: Ring, ring: Ring): boolean {
  const x = (ring[0][0] + ring[1][0]) / 2;
  const y = (ring[0][1] + ring[1][1]) / 2;
  let inside = false;
  for (let i = 1; i < shell.length; i++) {
    const [[x0, y0], [x1, y1]] = [shell[i - 1], shell[i]];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
  }
  return inside;
}
