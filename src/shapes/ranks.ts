/**
 * Ranks each vertex once by Douglas and Peucker's rule, so that any tolerance is later a filter.
 *
 * A rank is a byte on a scale of half octaves. Leaving out every vertex of rank r or less moves an arc by
 * less than `toleranceOfRank(r)`. The ends of an arc have the top rank.
 */
export const TOP_RANK = 255;

/** The rank of a distance as long as the map: the exponent of 1 in a 32-bit float. */
const RANK_OF_EXTENT = 127;
/** Past this depth a span is halved, which keeps spirals and zigzags from taking quadratic time. */
const MAX_FREE_DEPTH = 40;

export function toleranceOfRank(rank: number, extent: number): number {
  return extent * 2 ** ((rank + 1 - RANK_OF_EXTENT) / 2);
}

/** The highest rank that can be left out within a tolerance. */
export function rankWithin(tolerance: number, extent: number): number {
  const rank = Math.floor(2 * Math.log2(tolerance / extent) + 1e-9) + RANK_OF_EXTENT - 1;
  return Math.max(0, Math.min(TOP_RANK - 1, rank));
}

export function rankVertices(coords: Float64Array, arcStart: Uint32Array, extent: number): Uint8Array {
  const ranks = new Uint8Array(coords.length / 2);
  const float = new Float32Array(1);
  const floatBits = new Uint32Array(float.buffer);
  const perSquareExtent = 1 / (extent * extent);
  const spans = new Uint32Array(4 * (MAX_FREE_DEPTH + 40));

  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    let first = arcStart[arc];
    let last = arcStart[arc + 1] - 1;
    ranks[first] = TOP_RANK;
    ranks[last] = TOP_RANK;
    let ceiling = TOP_RANK - 1;
    let depth = 0;
    let waiting = 0;
    for (;;) {
      if (last - first < 2) {
        if (waiting === 0) break;
        depth = spans[--waiting];
        ceiling = spans[--waiting];
        last = spans[--waiting];
        first = spans[--waiting];
        continue;
      }
      const originX = coords[2 * first];
      const originY = coords[2 * first + 1];
      const chordX = coords[2 * last] - originX;
      const chordY = coords[2 * last + 1] - originY;
      const chordSquare = chordX * chordX + chordY * chordY;
      const perChordSquare = chordSquare > 0 ? 1 / chordSquare : 0;
      let farthest = (first + last) >>> 1;
      let farthestSquare = 0;
      for (let vertex = first + 1; vertex < last; vertex++) {
        const x = coords[2 * vertex] - originX;
        const y = coords[2 * vertex + 1] - originY;
        const along = x * chordX + y * chordY;
        let square: number;
        if (along <= 0) square = x * x + y * y;
        else if (along >= chordSquare) square = (x - chordX) * (x - chordX) + (y - chordY) * (y - chordY);
        else {
          const across = x * chordY - y * chordX;
          square = across * across * perChordSquare;
        }
        if (square > farthestSquare) {
          farthestSquare = square;
          farthest = vertex;
        }
      }
      if (++depth > MAX_FREE_DEPTH) farthest = (first + last) >>> 1;
      float[0] = farthestSquare * perSquareExtent;
      ceiling = Math.min(ceiling, floatBits[0] >>> 23);
      ranks[farthest] = ceiling;
      if (last - farthest > 1) {
        spans[waiting++] = farthest;
        spans[waiting++] = last;
        spans[waiting++] = ceiling;
        spans[waiting++] = depth;
      }
      last = farthest;
    }
  }
  return ranks;
}

/** For each vertex, a step that passes over no vertex of a higher rank. A filter need not visit those. */
export function skipsOf(ranks: Uint8Array): Uint8Array {
  const skips = new Uint8Array(ranks.length);
  for (let vertex = ranks.length - 1; vertex >= 0; vertex--) {
    const rank = ranks[vertex];
    let skip = 1;
    while (rank < TOP_RANK && ranks[vertex + skip] <= rank && skip + skips[vertex + skip] <= 255) {
      skip += skips[vertex + skip];
    }
    skips[vertex] = skip;
  }
  return skips;
}
