/** What the reader of every format takes and gives. */
import type { Column } from '../columns/column.js';
import type { Where } from '../columns/where.js';
import type { Polygons } from '../rings/polygons.js';

export type ProjectionName = 'fitted' | 'mercator' | 'none';

/** The options of `load` that bear on the map's own file, as plain data. */
export interface ReadOptions {
  layer?: string;
  encoding?: string;
  where?: Where;
  snap?: number | boolean;
  /** `'custom'` stands for the user's function. `'none'` also says that coordinates are not degrees. */
  projection?: ProjectionName | 'custom';
}

export interface FeatureSet {
  polygons: Polygons;
  columns: Column[];
  featureCount: number;
  /** The text of the .prj, or the name of the coordinates of GeoJSON or TopoJSON. Null if there is no .prj. */
  crs: string | null;
}
