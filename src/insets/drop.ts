import { takeRows } from '../columns/column.js';
import type { MapDraft } from '../dataset/map-data.js';
import { countLandMasses } from '../topology/land-masses.js';

/** The map without some whole land masses. A feature that has no other land goes too. */
export function dropParts(draft: MapDraft, dropped: Set<number>): MapDraft {
  const { coords, arcStart, edgePart, edgeJunction, ringEdges, ringStart, partStart, partFeature } =
    draft.topology;
  const parts = [...partFeature.keys()].filter((part) => !dropped.has(part));
  const arcs = [...arcStart.subarray(1).keys()].filter((arc) => !dropped.has(edgePart[2 * arc]));
  const edges = arcs.flatMap((arc) => [2 * arc, 2 * arc + 1]);
  const rings = parts.flatMap((part) =>
    Array.from({ length: partStart[part + 1] - partStart[part] }, (_, ring) => partStart[part] + ring),
  );
  const features = [...new Set(parts.map((part) => partFeature[part]))];
  const junctions = [...new Set(edges.map((edge) => edgeJunction[edge]))];
  const [newPart, newEdge, newFeature, newJunction] = [parts, edges, features, junctions].map(renumbering);

  const newArcStart = startsOf(arcs, arcStart);
  const newCoords = new Float64Array(2 * newArcStart[arcs.length]);
  for (const [index, arc] of arcs.entries())
    newCoords.set(coords.subarray(2 * arcStart[arc], 2 * arcStart[arc + 1]), 2 * newArcStart[index]);
  const newEdgePart = Int32Array.from(edges, (edge) => newPart(edgePart[edge]));
  return {
    ...draft,
    featureCount: features.length,
    columns: draft.columns.map((column) => takeRows(column, features)),
    partGround: Float64Array.from(parts, (part) => draft.partGround[part]),
    topology: {
      coords: newCoords,
      arcStart: newArcStart,
      edgePart: newEdgePart,
      edgeJunction: Uint32Array.from(edges, (edge) => newJunction(edgeJunction[edge])),
      junctionCount: junctions.length,
      ringEdges: Uint32Array.from(
        rings.flatMap((ring) => [...ringEdges.subarray(ringStart[ring], ringStart[ring + 1])]),
        newEdge,
      ),
      ringStart: startsOf(rings, ringStart),
      partStart: startsOf(parts, partStart),
      partFeature: Uint32Array.from(parts, (part) => newFeature(partFeature[part])),
      landMassCount: countLandMasses(newEdgePart, parts.length),
    },
  };
}

/** From an old number to its place among those that are kept, or -1. */
function renumbering(kept: number[]): (old: number) => number {
  const places = new Map(kept.map((old, place) => [old, place]));
  return (old) => places.get(old) ?? -1;
}

function startsOf(kept: number[], starts: Uint32Array): Uint32Array {
  const out = new Uint32Array(kept.length + 1);
  for (const [index, old] of kept.entries()) out[index + 1] = out[index] + starts[old + 1] - starts[old];
  return out;
}
