/**
 * Chooses the bands. There could be one for each small step in the scale, but a band that is nearly as large as the
 * next finer one would save a reader little, and is left out. So the file is a few times the size of its finest band.
 */
import { levelFor } from '../hierarchy/cut.js';
import type { Geometry } from '../mesh/detail.js';
import { rankWithin, TOP_RANK } from '../shapes/ranks.js';
import { PAGE_TOLERANCE } from '../stream/atlas.js';
import type { Band } from '../stream/head.js';

export interface BandPlan extends Pick<Band, 'minArea' | 'tolerance' | 'step' | 'fine'> {
  level: number;
  /** Vertices of this rank or less would hardly be missed. -1 keeps every one. */
  rank: number;
  /** About how many bytes a vertex takes, and the whole band. */
  vertexBytes: number;
  bytes: number;
}

/** Level and tolerance suit each other when areas of this many square pixels are drawn: 0.0002 of 1280 × 720. */
const MIN_PIXELS = 184;
/** How many pixels the map spans at the greatest scale of the coarsest band. */
const COARSEST_SPAN = 256;
/** The finest band has every vertex. So many steps make its mean segment, and so many of its layer `'fine'` the map. */
const [SEGMENT_STEPS, FINEST_STEPS] = [128, 2 ** 30];
/** As a share of the tolerance. Rounding to the grid moves a vertex by up to 0.71 steps. */
const STEP_SHARE = 0.3;
/** About how many bytes an area takes apart from its vertices, with one value. */
export const AREA_BYTES = 60;
/** A band is kept if it is at most this share of the next. Small ones, which first views fetch, can be closer. */
const [SHARE_IF_SMALL, SHARE_IF_LARGE] = [0.8, 0.5];
/** A band is small if it is under this share of the finest, within these bounds in bytes. */
const [SMALL_SHARE, ALWAYS_SMALL, NEVER_SMALL] = [0.05, 140_000, 1e6];

export function planBands(geometry: Geometry): BandPlan[] {
  const { tree, shapes } = geometry;
  const { extent } = shapes;
  const finest = planFinest(geometry);
  const candidates: BandPlan[] = [];
  for (let span = COARSEST_SPAN; span * finest.tolerance < PAGE_TOLERANCE * extent; span *= 2 ** 0.25) {
    const tolerance = (PAGE_TOLERANCE * extent) / span;
    const minArea = MIN_PIXELS * (extent / span) ** 2;
    const level = levelFor(tree, minArea);
    const [step, rank] = [STEP_SHARE * tolerance, rankWithin(tolerance, extent)];
    const least = level === tree.partCount ? 0 : minArea;
    candidates.push({ minArea: least, tolerance, step, level, rank, vertexBytes: 0, bytes: 0 });
  }
  candidates.push(finest);
  estimateSizes(candidates, geometry);

  const small = Math.min(NEVER_SMALL, Math.max(ALWAYS_SMALL, SMALL_SHARE * finest.bytes));
  const kept = candidates.splice(-1);
  for (const band of candidates.reverse()) {
    const share = band.bytes < small ? SHARE_IF_SMALL : SHARE_IF_LARGE;
    if (band.bytes <= share * kept[0].bytes) kept.unshift(band);
  }
  return kept;
}

function planFinest({ shapes: { extent, arcLength, ranks }, tree }: Geometry): BandPlan {
  const segment = arcLength.reduce((sum, length) => sum + length, 0) / (ranks.length - arcLength.length);
  const least = extent / FINEST_STEPS;
  const fine = 2 ** Math.max(2, Math.floor(Math.log2(segment / SEGMENT_STEPS / least || 1)));
  const step = fine * least;
  return {
    minArea: 0,
    tolerance: Math.SQRT1_2 * step,
    step,
    fine,
    level: tree.partCount,
    rank: -1,
    vertexBytes: 0,
    bytes: 0,
  };
}

/** One pass finds the first band that has each arc, and each vertex. */
function estimateSizes(bands: BandPlan[], { topology: { arcStart }, shapes, tree }: Geometry): void {
  const firstWithRank = Int32Array.from({ length: TOP_RANK + 1 }, (_, rank) =>
    bands.findIndex((band) => band.rank < rank),
  );
  const [newVertices, newLength] = [0, 1].map(() => new Float64Array(bands.length));
  for (let arc = 0; arc < tree.arcEnd.length; arc++) {
    let first = 0;
    while (bands[first].level > tree.arcEnd[arc]) first++;
    newLength[first] += shapes.arcLength[arc];
    for (let vertex = arcStart[arc] + 1; vertex < arcStart[arc + 1]; vertex++)
      newVertices[Math.max(first, firstWithRank[shapes.ranks[vertex]])]++;
  }
  let [vertices, length] = [0, 0];
  for (const [at, band] of bands.entries()) {
    vertices += newVertices[at];
    length += newLength[at];
    band.vertexBytes = (Math.log2(1 + length / (vertices || 1) / band.step) + 2) / 4;
    band.bytes = AREA_BYTES * (2 * tree.partCount - band.level) + band.vertexBytes * vertices;
  }
}
