import type { Outlines } from '../hierarchy/outline.js';
import { type AreaGeometry, geometryOf, polygonsFromRings, type Ring } from '../rings/geometry.js';
import { mend } from '../rings/mend.js';
import type { Topology } from '../topology/topology.js';
import type { Area } from './area.js';

export type { AreaGeometry };

/** GeoJSON with the winding of RFC 7946: shells counter-clockwise, and holes clockwise. */
export interface AreaCollection<Properties = Area> {
  type: 'FeatureCollection';
  features: { type: 'Feature'; id: number; properties: Properties; geometry: AreaGeometry }[];
}

/** Outlines that are not valid are redrawn. One that is beyond repair stays as it is. */
export function collectAreas<Properties extends Area>(
  areas: Properties[],
  topology: Topology,
  outlines: Outlines,
): AreaCollection<Properties> {
  return {
    type: 'FeatureCollection',
    features: areas.map((area) => {
      const outline = traceOutline(area.id, topology, outlines);
      return featureOf(area, mend(outline) ?? outline);
    }),
  };
}

export function featureOf<Properties extends Area>(
  area: Properties,
  geometry: AreaGeometry,
): AreaCollection<Properties>['features'][number] {
  return { type: 'Feature', id: area.id, properties: area, geometry };
}

/** In the source's own points, so it may cross itself where the source's polygons overlap. */
export function traceOutline(node: number, topology: Topology, outlines: Outlines): AreaGeometry {
  return geometryOf(polygonsFromRings(outlines.ringsOf(node).map((edges) => traceRing(edges, topology))));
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
