export type { Point } from './base/box.js';
export { AmalgamapError } from './base/errors.js';
export type { ColumnValues } from './columns/given.js';
export type {
  Aggregate,
  AmalgamateOptions,
  Area,
  AreaCollection,
  AreaGeometry,
  Cell,
  Dataset,
  Field,
  FieldType,
  Hierarchy,
  Inset,
  InsetOptions,
  JoinOptions,
  JoinReport,
  KeyCandidate,
  KeyPair,
  LoadOptions,
  NamedData,
  NearestKeys,
  PivotedColumn,
  Progress,
  ProjectionFunction,
  ProjectionName,
  RequestOptions,
  Source,
  Stage,
  SuggestedChoice,
  Suggestion,
  SuggestOptions,
  TableDimension,
  TableSource,
  Value,
  ValueOptions,
  Warning,
  Weights,
  Where,
} from './core.js';
export type { LabelOptions, MapLabel } from './labels/types.js';
export type { AreaDescription, MapArea, MapClassification, Sample, Scope } from './layer/api.js';
export type * from './map/api.js';
export { createMap } from './map/create.js';
export type { Legend, LegendOptions, LegendRamp } from './style/legend.js';
export {
  type Palette,
  type PaletteName,
  type PaletteOptions,
  type Palettes,
  palettes,
} from './style/palette.js';
export type { Message, Messages } from './style/words.js';
export { load, type WorkerOptions } from './worker/load.js';
