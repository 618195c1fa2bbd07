/**
 * Rings cut at junctions into arcs, each stored once.
 *
 * Arc a can be walked two ways: the edge 2a runs forward and the edge 2a + 1 backward, so `edge ^ 1` is
 * an edge's twin. A ring is a cycle of edges with its part on the left, and no edge is in two rings.
 */
export interface Topology {
  /** x and y of every vertex in source coordinates, arc after arc. An arc includes both its ends. */
  coords: Float64Array;
  /** Arc a holds the vertices from `arcStart[a]` up to `arcStart[a + 1]`. */
  arcStart: Uint32Array;
  /** The part on each edge's left, or -1 for none. Every forward edge has one. */
  edgePart: Int32Array;
  /** The junction at which each edge starts. Ends with equal coordinates are one junction. */
  edgeJunction: Uint32Array;
  junctionCount: number;
  /** The edges of every ring in walking order, ring after ring. */
  ringEdges: Uint32Array;
  /** Ring r holds `ringEdges` from `ringStart[r]` up to `ringStart[r + 1]`. */
  ringStart: Uint32Array;
  /** Part p holds the rings from `partStart[p]` up to `partStart[p + 1]`. The first is its shell. */
  partStart: Uint32Array;
  partFeature: Uint32Array;
  /** The number of sets of parts that are connected by shared arcs. */
  landMassCount: number;
}
