export { AmalgamapError, type Warning } from './base/errors.js';
export type { Progress, Stage } from './base/progress.js';
export type { Cell, Field, FieldType } from './columns/column.js';
export type { Where } from './columns/where.js';
export type { Dataset } from './dataset/dataset.js';
export type { AreaCollection, AreaGeometry } from './dataset/geojson.js';
export type { Area, Hierarchy } from './dataset/hierarchy.js';
export type {
  JoinReport,
  KeyCandidate,
  KeyPair,
  NearestKeys,
  PivotedColumn,
  TableDimension,
} from './dataset/join-report.js';
export { locate, lonLatBounds } from './dataset/locate.js';
export type { AmalgamateOptions } from './dataset/options.js';
export { save } from './formats/amap/write.js';
export type { ProjectionName } from './formats/reader.js';
export type { Weights } from './hierarchy/rule.js';
export type { Aggregate, Value, ValueOptions } from './hierarchy/variable.js';
export type { RequestOptions } from './io/request-options.js';
export type { NamedData, Source } from './io/source.js';
export type { JoinOptions, TableSource } from './join/options.js';
export { amalgamate } from './prepare/amalgamate.js';
export { load } from './prepare/load.js';
export type { LoadOptions } from './prepare/options.js';
export type { Inset, InsetOptions } from './projection/inset.js';
export type { ProjectionFunction } from './projection/projection.js';
export { suggest } from './suggest/suggest.js';
export type { SuggestedChoice, Suggestion, SuggestOptions } from './suggest/types.js';
