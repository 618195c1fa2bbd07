import type { Warning } from '../base/errors.js';
import type { Column } from '../columns/column.js';
import type { Crs } from '../crs/crs.js';
import type { Tree } from '../hierarchy/tree.js';
import type { Projection, ProjectionFunction } from '../projection/projection.js';
import type { Shapes } from '../shapes/shapes.js';
import type { Topology } from '../topology/topology.js';
import type { JoinReport } from './join-report.js';
import type { AmalgamateOptions } from './options.js';

/** A map's own geometry and fields. It is plain data, which crosses from the worker. */
export interface MapDraft {
  featureCount: number;
  topology: Topology;
  crs: Crs;
  partGround: Float64Array;
  columns: Column[];
  /** Null until the map is projected, and for good where the user's function does that. */
  projection: Projection | null;
  /** Absent until the map is projected. */
  shapes?: Shapes;
  /** What a saved map brought. Its tree holds only under its own projection. */
  saved?: { options: AmalgamateOptions; tree?: Tree; rounding: number };
}

/** All that a data set holds. */
export interface MapData extends MapDraft {
  shapes: Shapes;
  /** The user's function, which only the caller's thread has. */
  projectionFunction?: ProjectionFunction;
  warnings: Warning[];
  joined: Joined | null;
}

/** The columns after the joins, with what is to be said about them. */
export interface Joined {
  columns: Column[];
  reports: JoinReport[];
  warnings: Warning[];
}

export function columnsOf(data: MapData): Column[] {
  return data.joined?.columns ?? data.columns;
}
