import { AmalgamapError, type Warning } from '../base/errors.js';
import { type Cell, cellsOf, type Field, fieldOf, findColumn } from '../columns/column.js';
import type { Inset } from '../projection/inset.js';
import { insetsOf } from '../projection/projection.js';
import type { JoinReport } from './join-report.js';
import { columnsOf, type Joined, type MapData } from './map-data.js';
import type { AmalgamateOptions } from './options.js';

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
  /** Null if no table was joined. For a list of joins, the first one's. */
  readonly joinReport: JoinReport | null;
  /** One for each table, in order. */
  readonly joinReports: JoinReport[];
  /** The options of merging that a saved map was built with. Null for any other source. */
  readonly saved: AmalgamateOptions | null;
  /** The far-off land that the option `insets` found, the largest first. */
  readonly insets: Inset[];
  /** One value per feature, in file order. Null is no data. */
  column(name: string): Cell[];
}

const internals = new WeakMap<object, MapData>();

export function createDataset(data: MapData): Dataset {
  const columns = columnsOf(data);
  const dataset: Dataset = {
    featureCount: data.featureCount,
    partCount: data.topology.partFeature.length,
    landMassCount: data.topology.landMassCount,
    fields: columns.map(fieldOf),
    warnings: [...data.warnings, ...(data.joined?.warnings ?? [])],
    joinReport: data.joined?.reports[0] ?? null,
    joinReports: data.joined?.reports ?? [],
    saved: structuredClone(data.saved?.options ?? null),
    insets: insetsOf(data.projection),
    column: (name) => cellsOf(findColumn(columns, name)),
  };
  internals.set(dataset, data);
  return dataset;
}

/** The same geometry with another table, or with none. */
export function withTable(dataset: Dataset, joined: Joined | null): Dataset {
  return createDataset({ ...internalsOf(dataset), joined });
}

export function isDataset(value: unknown): value is Dataset {
  return internals.has(value as object);
}

export function internalsOf(dataset: Dataset): MapData {
  const found = internals.get(dataset);
  if (found) return found;
  throw new AmalgamapError('bad-option', 'This is not a data set. Pass the result of `await load(source)`.');
}
