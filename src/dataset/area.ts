import type { Value } from '../hierarchy/variable.js';

/** One part of a feature, or several parts merged. */
export interface Area {
  /** The same for the same area in every cut of one hierarchy. */
  id: number;
  /** Ascending indexes into the data set's columns. */
  features: number[];
  /** Its fraction of the whole map's drawn area. */
  share: number;
  /** In km², or in squared source units where the coordinate system is unknown. */
  groundArea: number;
  value: Value;
  /** The range of its features' own values. Null for text. */
  min: number | null;
  max: number | null;
  /** The share of its weight that has data, from 0 to 1. */
  coverage: number;
}
