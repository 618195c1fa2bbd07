import type { Point } from '../base/box.js';
import type { AmalgamapError } from '../base/errors.js';
import type { ColumnValues } from '../columns/given.js';
import type { Dataset } from '../dataset/dataset.js';
import type { AreaCollection } from '../dataset/geojson.js';
import type { Area, Hierarchy } from '../dataset/hierarchy.js';
import type { MapLabel } from '../labels/types.js';
import type { AreaDescription, FrameStats, MapArea, Sample } from '../layer/api.js';
import type { Legend } from '../style/legend.js';
import type { Suggestion } from '../suggest/types.js';

/** A pointer over the map. `x` and `y` are CSS pixels from the canvas's corner. */
export interface AreaEvent {
  area: MapArea | null;
  x: number;
  y: number;
}

export interface ChoroplethEvents {
  /** The pointer entered another area, or left the last one. */
  hover: AreaEvent;
  click: AreaEvent;
  legend: Legend;
  frame: FrameStats;
  error: AmalgamapError;
}

/** What a map and a layer on a base map have in common. */
export interface Choropleth<Options, Events = ChoroplethEvents> {
  /** Give it as another map's `source` to share it. */
  readonly dataset: Dataset;
  readonly hierarchy: Hierarchy;
  readonly legend: Legend;
  /** What `auto` chose, and why. Null without `auto`. */
  readonly suggestion: Suggestion | null;
  /**
   * Changes any options, and resolves once the change shows. Each option given replaces the old one whole,
   * and `undefined` restores its default. If it rejects, the map stays as it was. Of rapid changes the last wins.
   */
  set(options: Partial<Options>): Promise<void>;
  /**
   * Adds or replaces a field, with one value for each feature, and resolves once that shows. The areas stay as they are.
   * `dataset` is then a new data set: the old one, which other maps may share, is not changed.
   */
  setColumn(name: string, values: ColumnValues): Promise<void>;
  /** Merges anew by the present value. A change of `value` alone keeps the areas as they are. */
  rebuild(): Promise<void>;
  /** Resolves once nothing is moving, fading or refining. */
  idle(): Promise<void>;
  areas(): MapArea[];
  pick(x: number, y: number): MapArea | null;
  /** An area's rings as drawn, in CSS pixels. Fill them by the even-odd rule. */
  outline(area: Pick<Area, 'id'>): Point[][];
  /** The same as `area.features`, but also on a streamed map, which has to fetch them. */
  featuresOf(area: Pick<Area, 'id'>): Promise<number[]>;
  /** A feature's name, from the `label` field. */
  labelOf(feature: number): string;
  /** The names that are written on the map now. */
  labels(): MapLabel[];
  /** What the tooltip says of an area. */
  describe(area: Pick<Area, 'id'>): AreaDescription;
  sample(): Sample;
  /** Returns a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  /** The areas on screen, unsimplified, with their class and colour. */
  toGeoJSON(): AreaCollection<MapArea>;
  /** The prepared map with its present value and areas, as the bytes of an `.amap` file. */
  save(): Promise<Uint8Array<ArrayBuffer>>;
  /** Frees the worker, the GPU's memory and the data. Afterwards the map has no areas, and moves do nothing. */
  destroy(): void;
}
