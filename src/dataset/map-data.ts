import type { Warning } from '../base/errors.js';
import type { Column } from '../columns/column.js';
import type { Crs } from '../crs/crs.js';
import type { Tree } from '../hierarchy/tree.js';
import type { JoinReport } from '../join/options.js';
import type { Projection, ProjectionFunction } from '../projection/projection.js';
import type { Shapes } from '../shapes/shapes.js';
import type { Topology } from '../topology/topology.js';
import type { AmalgamateOptions } from './options.js';

/** All that a data set holds. It is plain data, which crosses from the worker. */
export interface MapData {
  featureCount: number;
  topology: Topology;
  crs: Crs;
  /** Null where the user's function projects. */
  projection: Projection | null;
  /** The user's function, which only the caller's thread has. */
  projectionFunction?: ProjectionFunction;
  shapes: Shapes;
  partGround: Float64Array;
  columns: Column[];
  warnings: Warning[];
  joined: Joined | null;
  /** What a saved map brought. Its tree holds only under its own projection. */
  saved?: { options: AmalgamateOptions; tree?: Tree; rounding: number };
}

/** A map as the worker returns it. It has no shapes yet where the user's function projects. */
export type MapDraft = Omit<MapData, 'shapes'> & { shapes?: Shapes };

/** The columns after a join, with what is to be said about it. */
export interface Joined {
  columns: Column[];
  report: JoinReport;
  warnings: Warning[];
}

export function columnsOf(data: MapData): Column[] {
  return data.joined?.columns ?? data.columns;
}
