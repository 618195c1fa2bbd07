/** Pairs each segment with the one that another part walks the other way, and finds the junctions. */
import { type Rings, ringParts } from './rings.js';

export interface Matching {
  /** For each slot, the slot whose segment runs the other way between the same points, or -1. */
  twin: Int32Array;
  /** For each point, 1 if rings meet or part there. */
  isJunction: Uint8Array;
}

export function matchSegments(rings: Rings): Matching {
  const { points, ringStart } = rings;
  const pointCount = rings.coords.length / 2;
  const ringPart = ringParts(rings);
  const twin = new Int32Array(points.length).fill(-1);
  const isJunction = new Uint8Array(pointCount);

  // The visits to each point, as a list in ascending order. Slots are stored plus one; 0 ends a list.
  const slotRing = new Uint32Array(points.length);
  const firstVisit = new Uint32Array(pointCount);
  const nextVisit = new Uint32Array(points.length);
  for (let ring = ringPart.length - 1; ring >= 0; ring--) {
    for (let slot = ringStart[ring + 1] - 1; slot >= ringStart[ring]; slot--) {
      slotRing[slot] = ring;
      nextVisit[slot] = firstVisit[points[slot]];
      firstVisit[points[slot]] = slot + 1;
    }
  }

  const after = (slot: number): number =>
    slot + 1 === ringStart[slotRing[slot] + 1] ? ringStart[slotRing[slot]] : slot + 1;
  const before = (slot: number): number =>
    slot === ringStart[slotRing[slot]] ? ringStart[slotRing[slot] + 1] - 1 : slot - 1;
  const pair = (one: number, other: number): boolean => {
    if (ringPart[slotRing[one]] === ringPart[slotRing[other]]) return false;
    twin[one] = other;
    twin[other] = one;
    return true;
  };

  // Segments that leave the point in hand, listed by the point that they lead to. This keeps the work
  // linear where thousands of rings meet, and pairs duplicates in the order of their parts.
  const leadingTo = new Uint32Array(pointCount);
  const visits: number[] = [];
  const nextLeading: number[] = [];
  const matchAround = (point: number): void => {
    let count = 0;
    for (let visit = firstVisit[point]; visit > 0; visit = nextVisit[visit - 1]) {
      visits[count] = visit - 1;
      nextLeading[count++] = 0;
    }
    const firstFrom = points[before(visits[0])];
    const firstTo = points[after(visits[0])];
    for (let i = count - 1; i >= 0; i--) {
      const from = points[before(visits[i])];
      const to = points[after(visits[i])];
      const alongside = (from === firstFrom && to === firstTo) || (from === firstTo && to === firstFrom);
      if (!alongside) isJunction[point] = 1;
      nextLeading[i] = leadingTo[to];
      leadingTo[to] = i + 1;
    }
    for (let i = 0; i < count; i++) {
      const arriving = before(visits[i]);
      const from = points[arriving];
      const leaving = leadingTo[from] - 1;
      if (from > point && leaving >= 0 && pair(arriving, visits[leaving])) {
        leadingTo[from] = nextLeading[leaving];
      }
    }
    for (let i = 0; i < count; i++) leadingTo[points[after(visits[i])]] = 0;
  };

  for (let point = 0; point < pointCount; point++) {
    const one = firstVisit[point] - 1;
    if (one < 0 || nextVisit[one] === 0) continue;
    const other = nextVisit[one] - 1;
    if (nextVisit[other] === 0) {
      // Most points lie along a border between two parts.
      const beforeOne = before(one);
      const beforeOther = before(other);
      const to = points[after(one)];
      const from = points[beforeOne];
      if (to === points[beforeOther] && from === points[after(other)]) {
        if (to > point) pair(one, beforeOther);
        if (from > point) pair(other, beforeOne);
        continue;
      }
    }
    matchAround(point);
  }

  // Where duplicates overlie a border, a ring can change partner although all run alongside.
  for (let ring = 0; ring < ringPart.length; ring++) {
    let lastTwin = twin[ringStart[ring + 1] - 1];
    for (let slot = ringStart[ring]; slot < ringStart[ring + 1]; slot++) {
      if (lastTwin !== (twin[slot] < 0 ? -1 : after(twin[slot]))) isJunction[points[slot]] = 1;
      lastTwin = twin[slot];
    }
  }
  return { twin, isJunction };
}
