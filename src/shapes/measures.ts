import { emptyBoxes } from '../base/box.js';
import type { Topology } from '../topology/topology.js';

/** Sizes and places as drawn, which is after projection. */
export interface Measures {
  arcLength: Float64Array;
  /** Negative where the projection mirrors the map. */
  partArea: Float64Array;
  /** x and y of each part's centre of area. */
  partCenter: Float64Array;
  partBox: Float64Array;
}

/** Until the end, `partCenter` holds moments about `partOrigin`. */
interface Sums extends Measures {
  /** A vertex of each part. About zero, a small part far away would lose its digits. */
  partOrigin: Int32Array;
}

/** A function that is called often is compiled sooner than one long loop. */
const ARCS_AT_ONCE = 64;

export function measureParts(topology: Topology, coords: Float64Array): Measures {
  const partCount = topology.partFeature.length;
  const arcCount = topology.arcStart.length - 1;
  const measures = {
    arcLength: new Float64Array(arcCount),
    partArea: new Float64Array(partCount),
    partCenter: new Float64Array(2 * partCount),
    partBox: emptyBoxes(partCount),
  };
  const sums = { ...measures, partOrigin: new Int32Array(partCount).fill(-1) };
  for (let arc = 0; arc < arcCount; arc += ARCS_AT_ONCE) {
    addArcs(topology, coords, arc, Math.min(arcCount, arc + ARCS_AT_ONCE), sums);
  }
  findCenters(coords, sums);
  return measures;
}

function addArcs(
  { arcStart, edgePart }: Topology,
  coords: Float64Array,
  firstArc: number,
  endArc: number,
  sums: Sums,
): void {
  const { arcLength, partArea, partCenter, partBox, partOrigin } = sums;
  for (let arc = firstArc; arc < endArc; arc++) {
    const first = arcStart[arc];
    const startX = coords[2 * first];
    const startY = coords[2 * first + 1];
    let left = startX;
    let right = startX;
    let bottom = startY;
    let top = startY;
    let x = 0;
    let y = 0;
    let length = 0;
    let bulge = 0;
    let momentX = 0;
    let momentY = 0;
    for (let at = 2 * first + 2, end = 2 * arcStart[arc + 1]; at < end; at += 2) {
      const wholeX = coords[at];
      const wholeY = coords[at + 1];
      if (wholeX < left) left = wholeX;
      if (wholeX > right) right = wholeX;
      if (wholeY < bottom) bottom = wholeY;
      if (wholeY > top) top = wholeY;
      const nextX = wholeX - startX;
      const nextY = wholeY - startY;
      const cross = x * nextY - nextX * y;
      bulge += cross;
      momentX += cross * (x + nextX);
      momentY += cross * (y + nextY);
      length += Math.sqrt((nextX - x) * (nextX - x) + (nextY - y) * (nextY - y));
      x = nextX;
      y = nextY;
    }
    arcLength[arc] = length;

    for (let side = 0; side < 2; side++) {
      const part = edgePart[2 * arc + side];
      if (part < 0) continue;
      if (partOrigin[part] < 0) partOrigin[part] = first;
      const fromX = startX - coords[2 * partOrigin[part]];
      const fromY = startY - coords[2 * partOrigin[part] + 1];
      const wedge = fromX * y - x * fromY;
      const sign = 1 - 2 * side;
      partArea[part] += (sign * (bulge + wedge)) / 2;
      partCenter[2 * part] += sign * (momentX + 3 * bulge * fromX + wedge * (2 * fromX + x));
      partCenter[2 * part + 1] += sign * (momentY + 3 * bulge * fromY + wedge * (2 * fromY + y));
      if (left < partBox[4 * part]) partBox[4 * part] = left;
      if (bottom < partBox[4 * part + 1]) partBox[4 * part + 1] = bottom;
      if (right > partBox[4 * part + 2]) partBox[4 * part + 2] = right;
      if (top > partBox[4 * part + 3]) partBox[4 * part + 3] = top;
    }
  }
}

function findCenters(coords: Float64Array, { partArea, partCenter, partBox, partOrigin }: Sums): void {
  for (let part = 0; part < partArea.length; part++) {
    for (let axis = 0; axis < 2; axis++) {
      const low = partBox[4 * part + axis];
      const high = partBox[4 * part + 2 + axis];
      const center = coords[2 * partOrigin[part] + axis] + partCenter[2 * part + axis] / (6 * partArea[part]);
      partCenter[2 * part + axis] = center >= low && center <= high ? center : (low + high) / 2;
    }
  }
}
