import type { Topology } from '../topology/topology.js';
import { emptyBoxes, growBox } from './box.js';

/** Sizes and places as drawn, which is after projection. */
export interface Measures {
  arcLength: Float64Array;
  /** Negative where the projection mirrors the map. */
  partArea: Float64Array;
  /** x and y of each part's centre of area. */
  partCenter: Float64Array;
  partBox: Float64Array;
}

export function measureParts(topology: Topology, coords: Float64Array): Measures {
  const { arcStart, edgePart } = topology;
  const partCount = topology.partFeature.length;
  const arcLength = new Float64Array(arcStart.length - 1);
  const partArea = new Float64Array(partCount);
  const partCenter = new Float64Array(2 * partCount);
  const partBox = emptyBoxes(partCount);
  // Sums are taken about a vertex of the part itself, or a small part far from zero would lose its digits.
  const partOrigin = new Int32Array(partCount).fill(-1);
  const arcBox = new Float64Array(4);

  for (let arc = 0; arc < arcLength.length; arc++) {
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
    arcBox[0] = left;
    arcBox[1] = bottom;
    arcBox[2] = right;
    arcBox[3] = top;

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
      growBox(partBox, part, arcBox, 0);
    }
  }

  for (let part = 0; part < partCount; part++) {
    for (let axis = 0; axis < 2; axis++) {
      const low = partBox[4 * part + axis];
      const high = partBox[4 * part + 2 + axis];
      const center = coords[2 * partOrigin[part] + axis] + partCenter[2 * part + axis] / (6 * partArea[part]);
      partCenter[2 * part + axis] = center >= low && center <= high ? center : (low + high) / 2;
    }
  }
  return { arcLength, partArea, partCenter, partBox };
}
