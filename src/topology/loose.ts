/** The segments that have no twin, yet lie close to a segment of another part that has none either. */
import { NearSearch } from './near.js';
import type { Stretches } from './stretches.js';

/** Segments in ring order. */
export interface Segments {
  from: Uint32Array;
  to: Uint32Array;
  ring: Uint32Array;
  part: Uint32Array;
  /** Where each starts: a slot, or past the slots, a point that a repair has inserted. */
  place: Uint32Array;
}

export function allocateSegments(count: number): Segments {
  const column = (): Uint32Array => new Uint32Array(count);
  return { from: column(), to: column(), ring: column(), part: column(), place: column() };
}

export function setSegment(
  segments: Segments,
  index: number,
  from: number,
  to: number,
  ring: number,
  part: number,
  place: number,
): void {
  segments.from[index] = from;
  segments.to[index] = to;
  segments.ring[index] = ring;
  segments.part[index] = part;
  segments.place[index] = place;
}

export function firstSegments({ from, to, ring, part, place }: Segments, count: number): Segments {
  const head = (column: Uint32Array): Uint32Array => column.subarray(0, count);
  return { from: head(from), to: head(to), ring: head(ring), part: head(part), place: head(place) };
}

/** Null if too many segments are within reach of each other. */
export function findLooseSegments(
  stretches: Stretches,
  reach: number,
  keepAlive: () => void,
): Segments | null {
  const { coords, points } = stretches.rings;
  const search = new NearSearch(coords, points, reach);
  const chains = listChains(stretches);
  for (const { start, end, lastPoint, ring, part } of chains)
    search.addChain(start, end, lastPoint, ring, part);

  const isNear = new Uint8Array(points.length);
  let count = 0;
  const finished = search.forEachPair((one, _oneTo, other) => {
    count += 2 - isNear[one] - isNear[other];
    isNear[one] = 1;
    isNear[other] = 1;
  }, keepAlive);
  if (!finished) return null;

  const segments = allocateSegments(count);
  let written = 0;
  for (const { start, end, lastPoint, ring, part } of chains) {
    for (let slot = start; slot < end; slot++) {
      if (!isNear[slot]) continue;
      setSegment(
        segments,
        written++,
        points[slot],
        slot + 1 < end ? points[slot + 1] : lastPoint,
        ring,
        part,
        slot,
      );
    }
  }
  return segments;
}

interface Chain {
  start: number;
  end: number;
  lastPoint: number;
  ring: number;
  part: number;
}

/** The ranges of slots without a twin, in order. Of a stack of duplicates, only the first takes part. */
function listChains({ rings, ringStart, slot, twin, isRepeat, part }: Stretches): Chain[] {
  const chains: Chain[] = [];
  const add = (stretch: number, ring: number, start: number, end: number): void => {
    if (start === end || twin[stretch] >= 0 || isRepeat[stretch]) return;
    const lastPoint = rings.points[end < rings.ringStart[ring + 1] ? end : rings.ringStart[ring]];
    chains.push({ start, end, lastPoint, ring, part: part[stretch] });
  };
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const first = ringStart[ring];
    const last = ringStart[ring + 1] - 1;
    if (last < first) continue;
    add(last, ring, rings.ringStart[ring], slot[first]);
    for (let stretch = first; stretch < last; stretch++) add(stretch, ring, slot[stretch], slot[stretch + 1]);
    add(last, ring, slot[last], rings.ringStart[ring + 1]);
  }
  return chains;
}
