import { AmalgamapError, type Warning } from '../errors.js';
import type { Crs } from '../geometry/crs.js';
import type { Projection, ProjectionFunction } from '../geometry/projection.js';
import type { Tree } from '../hierarchy/tree.js';
import { findColumn } from '../hierarchy/variable.js';
import type { Shapes } from '../shapes/shapes.js';
import { type Cell, type Column, cellsOf, type Field } from '../table/column.js';
import type { JoinReport } from '../table/options.js';
import type { Topology } from '../topology/topology.js';
import type { AmalgamateOptions } from './merging.js';

/** A map that is read and ready to merge. It never changes, so any number of maps can share it. */
export interface Dataset {
  readonly featureCount: number;
  /** The polygons: a feature has one or more. */
  readonly partCount: number;
  /** The sets of parts that are connected by borders. */
  readonly landMassCount: number;
  readonly fields: Field[];
  /** What was assumed, skipped or repaired. */
  readonly warnings: Warning[];
  /** Null if no table was joined. */
  readonly joinReport: JoinReport | null;
  /** The value, weights and `within` that a saved map was built with. Null for any other source. */
  readonly saved: AmalgamateOptions | null;
  /** One value per feature, in file order. Null is no data. */
  column(name: string): Cell[];
}

/** The columns after a join, with what is to be said about it. */
export interface Joined {
  columns: Column[];
  report: JoinReport;
  warnings: Warning[];
}

/** What is known of a source before it is drawn. Plain data, which crosses from the worker. */
export interface Survey {
  featureCount: number;
  topology: Topology;
  crs: Crs;
  /** Null where the user's function projects. */
  projection: Projection | null;
  partGround: Float64Array;
  columns: Column[];
  warnings: Warning[];
  joined: Joined | null;
  /** What a saved map brought. Its tree holds only under its own projection. */
  saved?: { options: AmalgamateOptions; tree?: Tree; rounding: number };
}

/** A source before any join. It has no shapes where the user's function projects. */
export type Prepared = Omit<Survey, 'warnings' | 'joined'> & { shapes?: Shapes };

export interface DatasetData extends Survey {
  shapes: Shapes;
}

export interface DatasetInternals extends DatasetData {
  projectionFunction?: ProjectionFunction;
  /** The latest trees, by `mergeKey`. */
  trees: Map<string, Tree>;
}

const internals = new WeakMap<object, DatasetInternals>();

export function createDataset(data: DatasetData, projectionFunction?: ProjectionFunction): Dataset {
  const columns = columnsOf(data);
  const dataset: Dataset = {
    featureCount: data.featureCount,
    partCount: data.topology.partFeature.length,
    landMassCount: data.topology.landMassCount,
    fields: columns.map(({ name, type }) => ({ name, type })),
    warnings: [...data.warnings, ...(data.joined?.warnings ?? [])],
    joinReport: data.joined?.report ?? null,
    saved: structuredClone(data.saved?.options ?? null),
    column: (name) => cellsOf(findColumn(columns, name)),
  };
  internals.set(dataset, { ...data, projectionFunction, trees: new Map() });
  return dataset;
}

/** The same geometry with another table, or with none. */
export function withTable(dataset: Dataset, joined: Joined | null): Dataset {
  const { projectionFunction, trees: _, ...data } = internalsOf(dataset);
  return createDataset({ ...data, joined }, projectionFunction);
}

export function columnsOf(survey: Survey): Column[] {
  return survey.joined?.columns ?? survey.columns;
}

export function isDataset(value: unknown): value is Dataset {
  return internals.has(value as object);
}

export function internalsOf(dataset: Dataset): DatasetInternals {
  const found = internals.get(dataset);
  if (found) return found;
  throw new AmalgamapError('bad-option', 'This is not a data set. Pass the result of `await load(source)`.');
}
