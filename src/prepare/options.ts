import { AmalgamapError } from '../base/errors.js';
import { badOption } from '../base/options.js';
import type { RequestScope, TaskOptions } from '../base/progress.js';
import { type FieldOptions, fieldOptionsOf } from '../columns/field-options.js';
import type { Where } from '../columns/where.js';
import type { CoordinateOptions } from '../crs/interpret.js';
import type { ProjectionName, ReadOptions } from '../formats/reader.js';
import { type RequestOptions, requestScope } from '../io/request-options.js';
import type { Source } from '../io/source.js';
import type { Joins } from '../join/options.js';
import type { InsetOptions } from '../projection/inset.js';
import type { ProjectionFunction } from '../projection/projection.js';

export interface LoadOptions extends TaskOptions, FieldOptions, CoordinateOptions {
  /** Which map of a zip, table of a GeoPackage, folder of KML or object of TopoJSON, where there are several. */
  layer?: string;
  /** The text encoding of a shapefile's table. Default: what the file says, or a guess. */
  encoding?: string;
  /** Keeps the features that have these values: one, or a list, for each field. */
  where?: Where | null;
  /** Default `'fitted'`: a projected file as it is, and longitude and latitude in an equal-area projection. */
  projection?: ProjectionName | ProjectionFunction;
  /** Moves far-off land into frames beside the mainland. A list also places, names or drops some. Default: false. */
  insets?: boolean | InsetOptions[] | null;
  /** How far apart two borders may be and still count as one, in source units. Default: automatic. */
  snap?: number | boolean;
  /** Headers and credentials. They go only to the origin of the map's own address, for its table too. */
  request?: RequestOptions | null;
  /** A table whose columns become fields, or a list of tables. */
  join?: Joins | null;
}

/** The options of `load` as plain data, which can go to a worker. */
export interface SourceOptions extends ReadOptions, FieldOptions {
  request?: RequestScope;
  join?: Joins | null;
}

export function readOptionsOf(source: Source, given: LoadOptions): SourceOptions {
  const { layer, encoding, snap, join, projection } = given;
  const options = {
    layer: layer ?? undefined,
    encoding: encoding ?? undefined,
    snap: snap ?? undefined,
    ...coordinateOptionsOf(given),
    insets: given.insets ?? undefined,
    where: given.where ?? undefined,
    ...fieldOptionsOf(given),
    join,
    request: requestScope(source, given.request),
  };
  if (typeof projection === 'function') return { ...options, projection: 'custom' };
  if (projection === undefined || projection === null) return options;
  if (['fitted', 'mercator', 'none'].includes(projection)) return { ...options, projection };
  throw new AmalgamapError(
    'bad-option',
    `There is no projection "${String(projection)}". Choose 'fitted', 'mercator' or 'none', or pass a function.`,
  );
}

function coordinateOptionsOf({ crs, swapAxes, yDown }: CoordinateOptions): CoordinateOptions {
  const text = typeof crs === 'number' ? `${crs}` : (crs ?? '');
  if (typeof text !== 'string')
    throw badOption('crs', "a code such as 'EPSG:3116', WKT or a PROJ string", crs);
  for (const [name, given] of Object.entries({ swapAxes, yDown }))
    if (typeof (given ?? false) !== 'boolean') throw badOption(name, 'true or false', given);
  if (text && yDown) throw badOption('crs', 'left out with yDown, since a screen has no place on Earth', crs);
  return { crs: text.trim() || undefined, swapAxes: swapAxes || undefined, yDown: yDown || undefined };
}
