/**
 * Cuts rings into stretches at their junctions, the points where rings meet or part.
 *
 *   A---B---C---D      The rings ABFGE and BCDHGF both pass F between B and G, so F is no junction. B and G
 *   |   F       |      are. Rings that share one segment of a stretch share all of it, so the ends of two
 *   E---G-------H      stretches tell whether they are twins.
 */
import type { Rings } from './rings.js';
import type { PathEnds, Twins } from './twins.js';

export interface Stretches extends PathEnds {
  rings: Rings;
  /** Ring r holds the stretches from `ringStart[r]` up to `ringStart[r + 1]`. */
  ringStart: Uint32Array;
  /** The slot at which each stretch starts. The last of a ring may wrap round the ring's end. */
  slot: Uint32Array;
  segmentCount: Uint32Array;
  part: Uint32Array;
}

export type MatchedStretches = Stretches & Twins;

/** `scratch` has two numbers for each point. */
export function cutStretches(rings: Rings, scratch: Int32Array): Stretches {
  const ringCount = rings.ringStart.length - 1;
  const isJunction = new Uint8Array(rings.coords.length / 2);
  scratch.fill(-1);
  for (let ring = 0; ring < ringCount; ring++) {
    markJunctions(rings.points, rings.ringStart[ring], rings.ringStart[ring + 1], scratch, isJunction);
  }

  const slots = scratch.length < rings.points.length ? new Int32Array(rings.points.length) : scratch;
  const ringStart = new Uint32Array(ringCount + 1);
  for (let ring = 0; ring < ringCount; ring++) {
    ringStart[ring + 1] = listJunctions(rings, ring, isJunction, slots, ringStart[ring]);
  }

  const count = ringStart[ringCount];
  const column = (): Uint32Array => new Uint32Array(count);
  const cut = {
    rings,
    ringStart,
    slot: new Uint32Array(slots.subarray(0, count)),
    segmentCount: column(),
    part: column(),
    first: column(),
    second: column(),
    secondLast: column(),
    last: column(),
  };
  for (let part = 0; part + 1 < rings.partStart.length; part++) {
    for (let ring = rings.partStart[part]; ring < rings.partStart[part + 1]; ring++)
      describe(cut, ring, part);
  }
  return cut;
}

/** `around` holds, for each point, the points before and after its first visit. */
function markJunctions(
  points: Uint32Array,
  start: number,
  end: number,
  around: Int32Array,
  isJunction: Uint8Array,
): void {
  let before = points[end - 1] | 0;
  for (let slot = start; slot < end; slot++) {
    const point = points[slot] | 0;
    const after = points[slot + 1 < end ? slot + 1 : start] | 0;
    const one = around[2 * point];
    if (one < 0) {
      around[2 * point] = before;
      around[2 * point + 1] = after;
    } else {
      const other = around[2 * point + 1];
      if ((one !== after || other !== before) && (one !== before || other !== after)) isJunction[point] = 1;
    }
    if (before === after) isJunction[point] = 1;
    before = point;
  }
}

/** Writes the ring's slots that are junctions from `offset` on, and returns where they end. */
function listJunctions(
  rings: Rings,
  ring: number,
  isJunction: Uint8Array,
  slots: Int32Array,
  offset: number,
): number {
  const { points, ringStart } = rings;
  const start = ringStart[ring];
  const end = ringStart[ring + 1];
  let written = offset;
  for (let slot = start; slot < end; slot++) {
    if (isJunction[points[slot]]) slots[written++] = slot;
  }
  if (written > offset || start === end) return written;
  // An island or an enclave has no junction of its own. Any ring that runs alongside will be cut here too.
  isJunction[points[start]] = 1;
  return listJunctions(rings, ring, isJunction, slots, offset);
}

function describe(cut: Stretches, ring: number, part: number): void {
  const { points, ringStart } = cut.rings;
  const start = ringStart[ring];
  const end = ringStart[ring + 1];
  const firstStretch = cut.ringStart[ring];
  const endStretch = cut.ringStart[ring + 1];
  for (let stretch = firstStretch; stretch < endStretch; stretch++) {
    const from = cut.slot[stretch];
    const to = cut.slot[stretch + 1 < endStretch ? stretch + 1 : firstStretch];
    cut.segmentCount[stretch] = to - from + (to > from ? 0 : end - start);
    cut.part[stretch] = part;
    cut.first[stretch] = points[from];
    cut.second[stretch] = points[from + 1 < end ? from + 1 : start];
    cut.secondLast[stretch] = points[(to > start ? to : end) - 1];
    cut.last[stretch] = points[to];
  }
}
