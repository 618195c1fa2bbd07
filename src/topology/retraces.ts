/**
 * Cancels the stretches that one part walks both ways: the spike B-C-B, the slit that leads to a hole,
 * and the side that a hole has in common with the shell or with another hole.
 *
 *   A---B---C        A---B
 *   |   |       to   |   |
 *   E---D            E---D
 */
import { type PartRings, type Rings, replaceParts, ringArea, ringsOfPart } from './rings.js';
import type { Stretches } from './stretches.js';

/** Returns the same rings if there is nothing to cancel. `scratch` has a number for each point. */
export function cancelRetraces({ rings, first, part }: Stretches, scratch: Int32Array): Rings {
  // A retrace begins at a junction that its part visits twice.
  const suspects = new Set<number>();
  for (let stretch = 0; stretch < first.length; stretch++) scratch[first[stretch]] = -1;
  for (let stretch = 0; stretch < first.length; stretch++) {
    if (scratch[first[stretch]] === part[stretch]) suspects.add(part[stretch]);
    scratch[first[stretch]] = part[stretch];
  }

  const replacements = new Map<number, PartRings>();
  for (const suspect of suspects) {
    const source = ringsOfPart(rings, suspect);
    const cleaned = cleanPart(rings.coords, source, repeatedPoints(source, scratch));
    if (cleaned) replacements.set(suspect, cleaned);
  }
  return replaceParts(rings, replacements);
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

  const shells: PartRings = [];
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
  return shells.length === 1 ? shells.concat(holes) : null;
}
