import type { Box } from '../base/box.js';
import type { Outlines } from '../hierarchy/outline.js';
import type { Tree } from '../hierarchy/tree.js';
import type { Shapes } from '../shapes/shapes.js';
import type { Topology } from '../topology/topology.js';

/** What meshes are made from. */
export interface Geometry {
  topology: Topology;
  shapes: Shapes;
  tree: Tree;
  outlines: Outlines;
}

/**
 * How finely, and where, a set of meshes follows the source. Their coordinates are measured in tolerances
 * from the window's centre, so that 32 bits hold them at any zoom.
 */
export interface Detail {
  tolerance: number;
  /** The finest level whose areas can be meshed. Junctions that it does not need are dropped. */
  level: number;
  /** Outlines are clipped to this. */
  window: Box;
}

export function originOf({ window }: Detail): [x: number, y: number] {
  return [(window[0] + window[2]) / 2, (window[1] + window[3]) / 2];
}

/** Turns x, y, x, y… of the map into a detail's units. */
export function toDetail<Coords extends number[]>(detail: Detail, coords: Coords): Coords {
  const origin = originOf(detail);
  return coords.map((value, i) => (value - origin[i % 2]) / detail.tolerance) as Coords;
}
