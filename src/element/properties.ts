import type { Point } from '../base/box.js';
import type { Aggregate } from '../hierarchy/variable.js';
import type { JoinOptions } from '../join/options.js';
import type { LabelOptions } from '../labels/types.js';
import type { MapClassification } from '../layer/api.js';
import type { MapOptions } from '../map/api.js';

type Shared = Pick<
  MapOptions,
  | 'auto'
  | 'stream'
  | 'value'
  | 'merge'
  | 'within'
  | 'minScreenFraction'
  | 'palette'
  | 'noDataColor'
  | 'background'
  | 'opacity'
  | 'borders'
  | 'regions'
  | 'labels'
  | 'controls'
  | 'minZoom'
  | 'maxZoom'
  | 'padding'
  | 'legend'
  | 'tooltip'
  | 'label'
  | 'locale'
  | 'messages'
  | 'interactive'
  | 'wheel'
  | 'layer'
  | 'encoding'
  | 'where'
  | 'types'
  | 'noData'
  | 'decimal'
  | 'request'
  | 'crs'
  | 'swapAxes'
  | 'yDown'
  | 'projection'
  | 'insets'
  | 'workerUrl'
>;

/** Each but `source` and `options` has an attribute, in which `minScreenFraction` is `min-screen-fraction`. */
export interface MapProperties
  extends Shared,
    Pick<MapClassification, 'method' | 'classes' | 'breaks' | 'scope'> {
  /** The map's address. */
  src?: string;
  /** In place of `src`: anything that `createMap` takes, such as a data set that several maps share. */
  source?: MapOptions['source'];
  per?: string;
  weight?: string;
  aggregate?: Aggregate;
  /** A field to subtract. It is divided and weighted as `value` is, unless `minusPer` or `minusWeight` is given. */
  minus?: string;
  minusPer?: string;
  minusWeight?: string;
  times?: number;
  minCoverage?: number;
  fillWeights?: boolean;
  /** A table's address, the options of a join, or a list of those. */
  join?: string | MapOptions['join'];
  /** The key's name in the map, and in the table too unless `joinTableOn` is given. */
  joinOn?: string;
  joinTableOn?: string;
  joinWhere?: JoinOptions['where'];
  joinPivot?: JoinOptions['pivot'];
  joinAliases?: JoinOptions['aliases'];
  /** Turns the palette round. */
  reverse?: boolean;
  /** In CSS pixels. */
  borderWidth?: number;
  /** The address of GeoJSON points, which are added to `labels`. */
  places?: LabelOptions['places'];
  /** The field that names the regions, or false. */
  regionLabel?: string | boolean;
  legendTitle?: string;
  unit?: string;
  center?: Point;
  zoom?: number;
  /** What the map shows, for those who cannot see it. */
  alt?: string;
  /** Any other options of `createMap`. A property of the element overrides them. */
  options?: Partial<MapOptions>;
}

export type PropertyName = keyof MapProperties;
