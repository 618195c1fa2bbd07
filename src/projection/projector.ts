import type { Point } from '../base/box.js';
import type { ArcLines } from '../topology/part-boxes.js';

export interface Projector {
  forward(point: Point): Point;
  inverse(point: Point): Point;
  /** Vertex for vertex; returns the same array when there is nothing to do. */
  projectArcs(arcs: ArcLines): Float64Array;
  /** For a file that is reprojected to Mercator: the longitude at which x is 0. */
  meridian?: number;
}
