/**
 * Drawing needs each part on the left of its rings, as drawn. A screen's y, or a grid that counts south and then
 * west, mirrors the ground, so such a map's topology runs the other way in its source coordinates.
 */

import type { Crs } from '../crs/system.js';
import type { Topology } from '../topology/topology.js';
import { createProjector, type Projection } from './projection.js';

/** The vertices as drawn, and the topology wound to suit them. */
export async function projectTopology(
  topology: Topology,
  crs: Crs,
  projection: Projection,
): Promise<{ topology: Topology; projected: Float64Array }> {
  const projected = (await createProjector(projection)).projectArcs(topology);
  if (crs.kind !== 'projected' || areaWithin(topology, projected) >= 0) return { topology, projected };
  const reversed = reverseTopology(topology);
  return {
    topology: reversed,
    projected: projected === topology.coords ? reversed.coords : reverseArcs(projected, topology.arcStart),
  };
}

/** Arcs are turned too, so that every forward edge keeps its part. */
export function reverseTopology(topology: Topology): Topology {
  const { ringStart, edgeJunction, arcStart } = topology;
  const ringEdges = topology.ringEdges.slice();
  for (let ring = 0; ring + 1 < ringStart.length; ring++)
    ringEdges.subarray(ringStart[ring], ringStart[ring + 1]).reverse();
  return {
    ...topology,
    coords: reverseArcs(topology.coords, arcStart),
    ringEdges,
    edgeJunction: edgeJunction.map((_, edge) => edgeJunction[edge ^ 1]),
  };
}

/** Twice the signed area within the arcs that have a part on one side only. */
function areaWithin({ arcStart, edgePart }: Topology, coords: Float64Array): number {
  let area = 0;
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    if (edgePart[2 * arc + 1] >= 0) continue;
    for (let i = 2 * arcStart[arc]; i < 2 * arcStart[arc + 1] - 2; i += 2)
      area += (coords[i] - coords[i + 2]) * (coords[i + 1] - coords[1] + (coords[i + 3] - coords[1]));
  }
  return area;
}

function reverseArcs(coords: Float64Array, arcStart: Uint32Array): Float64Array {
  const out = new Float64Array(coords.length);
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    for (
      let to = 2 * arcStart[arc], from = 2 * arcStart[arc + 1] - 2;
      from >= 2 * arcStart[arc];
      to += 2, from -= 2
    ) {
      out[to] = coords[from];
      out[to + 1] = coords[from + 1];
    }
  }
  return out;
}
