/**
 * Cancels the stretches that one part walks both ways: the spike B-C-B, the slit that leads to a hole,
 * and the side that a hole has in common with the shell or with another hole.
 *
 *   A---B---C        A---B
 *   |   |       to   |   |
 *   E---D            E---D
 */
import { type PartRings, type Rings, replaceParts, ringArea, ringsOfPart } from './rings.js';

/**
 * Returns the same rings if there is nothing to cancel. Rings change course only at junctions, so those stay
 * valid. `scratch` has a number for each point.
 */
export function cancelRetraces(rings: Rings, isJunction: Uint8Array, scratch: Int32Array): Rings {
  const replacements = new Map<number, PartRings>();
  for (let part = 0; part + 1 < rings.partStart.length; part++) {
    if (!revisitsJunction(rings, part, isJunction, scratch)) continue;
    const source = ringsOfPart(rings, part);
    const cleaned = cleanPart(rings.coords, source, repeatedPoints(source, scratch));
    if (cleaned) replacements.set(part, cleaned);
  }
  return replaceParts(rings, replacements);
}

/** Every retrace begins at such a junction. `lastVisit` may hold anything, since each entry is checked. */
function revisitsJunction(
  { points, ringStart, partStart }: Rings,
  part: number,
  isJunction: Uint8Array,
  lastVisit: Int32Array,
): boolean {
  const start = ringStart[partStart[part]];
  const end = ringStart[partStart[part + 1]];
  for (let slot = start; slot < end; slot++) {
    const point = points[slot];
    if (!isJunction[point]) continue;
    const visit = lastVisit[point];
    if (visit >= start && visit < slot && points[visit] === point) return true;
    lastVisit[point] = slot;
  }
  return false;
}

function repeatedPoints(rings: Uint32Array[], visits: Int32Array): Set<number> {
  const repeated = new Set<number>();
  for (const ring of rings) for (let i = 0; i < ring.length; i++) visits[ring[i]] = 0;
  for (const ring of rings)
    for (let i = 0; i < ring.length; i++) if (visits[ring[i]]++) repeated.add(ring[i]);
  return repeated;
}

/** The part without its retraces, or null to leave it as it is. */
function cleanPart(coords: Float64Array, source: Uint32Array[], repeated: Set<number>): PartRings | null {
  const trimmed = source.map(withoutSpikes);
  if (trimmed[0].length < 3) return null;
  const rings = trimmed.filter((ring) => ring.length >= 3);
  const opened = withoutSlits(coords, rings, repeated);
  if (opened) return opened;
  return trimmed.some((ring, i) => ring.length !== source[i].length) ? rings : null;
}

/** Drops repeats in a row and dead ends. It returns fewer than three points if nothing else is left. */
export function withoutSpikes(ring: ArrayLike<number>): Uint32Array {
  const kept = new Uint32Array(ring.length);
  let end = 0;
  for (let i = 0; i < ring.length; i++) {
    if (end > 0 && kept[end - 1] === ring[i]) continue;
    if (end > 1 && kept[end - 2] === ring[i]) end--;
    else kept[end++] = ring[i];
  }
  let start = 0;
  while (end - start > 2) {
    if (kept[start] === kept[end - 1] || kept[start] === kept[end - 2]) end--;
    else if (kept[start + 1] === kept[end - 1]) start++;
    else break;
  }
  return kept.subarray(start, end);
}

/**
 * Null if there is no slit, or if the part would fall in two without it. A corridor of no width is what
 * keeps such a part one shell, so it stays.
 */
function withoutSlits(coords: Float64Array, rings: Uint32Array[], repeated: Set<number>): PartRings | null {
  const count = rings.reduce((sum, ring) => sum + ring.length, 0);
  const points = new Uint32Array(count);
  const next = new Uint32Array(count);
  let offset = 0;
  for (const ring of rings) {
    points.set(ring, offset);
    for (let i = 0; i < ring.length; i++) next[offset + i] = offset + ((i + 1) % ring.length);
    offset += ring.length;
  }

  const opposite = new Int32Array(count).fill(-1);
  const waiting = new Map<number, number[]>();
  const pointCount = coords.length / 2;
  let found = false;
  for (let slot = 0; slot < count; slot++) {
    const from = points[slot];
    const to = points[next[slot]];
    if (!repeated.has(from) || !repeated.has(to)) continue;
    const other = waiting.get(to * pointCount + from)?.pop();
    if (other === undefined) {
      const key = from * pointCount + to;
      if (!waiting.get(key)?.push(slot)) waiting.set(key, [slot]);
    } else {
      opposite[slot] = other;
      opposite[other] = slot;
      found = true;
    }
  }
  if (!found) return null;

  const shells: number[][] = [];
  const holes: PartRings = [];
  const walked = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    if (walked[first] || opposite[first] >= 0) continue;
    const ring: number[] = [];
    for (let slot = first; !walked[slot]; ) {
      walked[slot] = 1;
      ring.push(points[slot]);
      slot = next[slot];
      while (opposite[slot] >= 0) slot = next[opposite[slot]];
    }
    const area = ringArea(coords, ring);
    if (area > 0) shells.push(ring);
    else if (area < 0) holes.push(ring);
  }
  const shell = joinAtCommonPoints(shells);
  return shell && [shell, ...holes];
}

/** One ring that walks them all, or null unless each touches the longest. */
function joinAtCommonPoints(loops: number[][]): number[] | null {
  const [longest, ...others] = loops.sort((one, other) => other.length - one.length);
  if (others.length === 0) return longest ?? null;
  const detours = new Map<number, number[]>(longest.map((point) => [point, []]));
  for (const loop of others) {
    const start = loop.findIndex((point) => detours.has(point));
    if (start < 0) return null;
    const detour = detours.get(loop[start]) as number[];
    for (let i = 1; i <= loop.length; i++) detour.push(loop[(start + i) % loop.length]);
  }
  return longest.flatMap((point) => [point, ...(detours.get(point) as number[]).splice(0)]);
}
