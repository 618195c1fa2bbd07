/** What the reader of every format takes and gives. */
import type { Column } from '../columns/column.js';
import type { Where } from '../columns/where.js';
import type { CoordinateOptions, Coordinates } from '../crs/interpret.js';
import type { InsetOptions } from '../projection/inset.js';

export type ProjectionName = 'fitted' | 'mercator' | 'none';

/** The options of `load` that bear on the map's own file, as plain data. */
export interface ReadOptions extends CoordinateOptions {
  layer?: string;
  encoding?: string;
  where?: Where;
  snap?: number | boolean;
  /** `'custom'` stands for the user's function. `'none'` also says that coordinates are not degrees. */
  projection?: ProjectionName | 'custom';
  insets?: boolean | InsetOptions[];
}

export interface FeatureSet extends Coordinates {
  columns: Column[];
  featureCount: number;
}
