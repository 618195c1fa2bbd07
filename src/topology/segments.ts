/** A list of segments in ring order. Its columns may have room for more than `count`. */
export interface Segments {
  count: number;
  from: Uint32Array;
  to: Uint32Array;
  ring: Uint32Array;
  part: Uint32Array;
  /** Where each starts: a slot, or past the slots, a point that a repair has inserted. */
  place: Uint32Array;
}

export function allocateSegments(capacity: number): Segments {
  const column = (): Uint32Array => new Uint32Array(capacity);
  return { count: 0, from: column(), to: column(), ring: column(), part: column(), place: column() };
}

export function addSegment(
  segments: Segments,
  from: number,
  to: number,
  ring: number,
  part: number,
  place: number,
): void {
  const index = segments.count++;
  segments.from[index] = from;
  segments.to[index] = to;
  segments.ring[index] = ring;
  segments.part[index] = part;
  segments.place[index] = place;
}
