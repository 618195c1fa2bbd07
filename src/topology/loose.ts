/** Finds the segments that need repair. On a clean file there are none, and repairs end here. */
import { Alongside } from './alongside.js';
import { NearSearch } from './near.js';
import { addSegment, allocateSegments, type Segments } from './segments.js';
import type { MatchedStretches } from './stretches.js';

/** The parts of one feature are drawn apart on purpose, so only this share of the reach counts between them. */
const WITHIN_FEATURE = 0.01;

type VisitChain = (start: number, end: number, lastPoint: number, ring: number, part: number) => void;

/**
 * In each part that somewhere runs together with another without matching it, the unmatched segments that are
 * near another part's. Null if too many segments are within reach of each other.
 */
export function findLooseSegments(
  stretches: MatchedStretches,
  partFeature: Uint32Array,
  reach: number,
  keepAlive: () => void,
): Segments | null {
  const { coords, points } = stretches.rings;
  const search = new NearSearch(coords, points, reach);
  forEachChain(stretches, search.addChain.bind(search));

  const alongside = new Alongside(coords, reach);
  const needsRepair = new Uint8Array(partFeature.length);
  const isNear = new Uint8Array(points.length);
  let nearCount = 0;
  const finished = search.forEachPair((one, oneTo, onePart, other, otherTo, otherPart) => {
    nearCount += 2 - isNear[one] - isNear[other];
    isNear[one] = 1;
    isNear[other] = 1;
    if (needsRepair[onePart] && needsRepair[otherPart]) return;
    const limit = partFeature[onePart] === partFeature[otherPart] ? WITHIN_FEATURE * reach : reach;
    if (alongside.measure(points[one], oneTo, points[other], otherTo) > limit) return;
    needsRepair[onePart] = 1;
    needsRepair[otherPart] = 1;
  }, keepAlive);
  if (!finished) return null;
  if (!needsRepair.includes(1)) return allocateSegments(0);

  const segments = allocateSegments(nearCount);
  forEachChain(stretches, (start, end, lastPoint, ring, part) => {
    if (!needsRepair[part]) return;
    for (let slot = start; slot < end; slot++) {
      const to = slot + 1 < end ? points[slot + 1] : lastPoint;
      if (isNear[slot]) addSegment(segments, points[slot], to, ring, part, slot);
    }
  });
  return segments;
}

/** Visits the ranges of slots without a twin, in order. Of a stack of duplicates, only the first takes part. */
function forEachChain(
  { rings, ringStart, slot, twin, isRepeat, part }: MatchedStretches,
  visit: VisitChain,
): void {
  const offer = (stretch: number, ring: number, start: number, end: number): void => {
    if (start === end || isRepeat[stretch]) return;
    const lastPoint = rings.points[end < rings.ringStart[ring + 1] ? end : rings.ringStart[ring]];
    visit(start, end, lastPoint, ring, part[stretch]);
  };
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const first = ringStart[ring];
    const last = ringStart[ring + 1] - 1;
    if (last < first) continue;
    if (twin[last] < 0) offer(last, ring, rings.ringStart[ring], slot[first]);
    for (let stretch = first; stretch < last; stretch++) {
      if (twin[stretch] < 0) offer(stretch, ring, slot[stretch], slot[stretch + 1]);
    }
    if (twin[last] < 0) offer(last, ring, slot[last], rings.ringStart[ring + 1]);
  }
}
