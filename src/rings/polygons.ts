/**
 * Polygons in source coordinates. A part is one shell with its holes; a feature has one or more parts.
 *
 * Rings are open (the first point is not repeated), have no point twice in a row, and keep their part
 * on the left: shells run counter-clockwise with y up, and holes clockwise.
 */
export interface Polygons {
  /** x and y of every vertex, ring after ring. */
  coords: Float64Array;
  /** Ring r holds the vertices from `ringStart[r]` up to `ringStart[r + 1]`. */
  ringStart: Uint32Array;
  /** Part p holds the rings from `partStart[p]` up to `partStart[p + 1]`. The first is its shell. */
  partStart: Uint32Array;
  /** The feature of each part. Ascending, and every feature has a part. */
  partFeature: Uint32Array;
}
