/**
 * Cuts rings into stretches at their junctions. Rings that share one segment of a stretch share all of it, so
 * the ends of two stretches tell whether they are twins.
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

/** Adds a junction to each ring that has none. */
export function cutStretches(rings: Rings, isJunction: Uint8Array, scratch: Int32Array): Stretches {
  const slots = scratch.length < rings.points.length ? new Int32Array(rings.points.length) : scratch;
  const ringStart = listAllJunctions(rings, isJunction, slots);
  const count = ringStart[ringStart.length - 1];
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

/** Fills `slots`, and returns where each ring's share of them starts. */
function listAllJunctions(rings: Rings, isJunction: Uint8Array, slots: Int32Array): Uint32Array {
  const ringStart = new Uint32Array(rings.ringStart.length);
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    ringStart[ring + 1] = listJunctions(rings, ring, isJunction, slots, ringStart[ring]);
  }
  return ringStart;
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
