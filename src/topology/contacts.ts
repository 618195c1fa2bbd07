/**
 * Finds where two borders run together: opposite ways, side by side, and within reach all along.
 *
 *   A------------------>B      AB runs with CD and with DE. B and C are partners, and so are A and E. D has
 *    E<-------D<--------C      no partner, and its host is AB.
 *
 * Shores that only approach at a point, or that open like a wedge, are not in contact.
 */
import type { Segments } from './loose.js';
import { NearSearch } from './near.js';
import { distance } from './rings.js';

/** For each point, the nearest of the candidates offered to it. */
class Nearest {
  /** Stored plus one, so that the pages of points that are never in contact stay untouched. */
  private readonly choices: Uint32Array;
  private readonly gaps: Float32Array;
  /** The points that have had an offer. */
  readonly points: number[] = [];

  constructor(pointCount: number) {
    this.choices = new Uint32Array(pointCount);
    this.gaps = new Float32Array(pointCount);
  }

  offer(point: number, candidate: number, gap: number): void {
    if (this.choices[point] === 0) this.points.push(point);
    else if (Math.fround(gap) >= this.gaps[point]) return;
    this.choices[point] = candidate + 1;
    this.gaps[point] = gap;
  }

  /** -1 if there is none. */
  of(point: number): number {
    return this.choices[point] - 1;
  }

  clear(): void {
    for (const point of this.points) this.choices[point] = 0;
    this.points.length = 0;
  }
}

/** How far the borders of fragile parts may move. Those that are not listed may move by the whole reach. */
export interface Leeway {
  ofPoint: Map<number, number>;
  ofRing: Map<number, number>;
}

export class Contacts {
  /** The point of another part that each point could become one with. */
  readonly partners: Nearest;
  /** The segment of another part that could be led through each point. */
  readonly hosts: Nearest;

  constructor(
    private readonly coords: Float64Array,
    private readonly reach: number,
    private readonly leeway: Leeway,
  ) {
    this.partners = new Nearest(coords.length / 2);
    this.hosts = new Nearest(coords.length / 2);
  }

  /** Returns 1 for each segment that is still near another, or null if too many are. */
  find(segments: Segments, keepAlive: () => void): Uint8Array | null {
    const { from, to, ring, part } = segments;
    this.partners.clear();
    this.hosts.clear();
    const search = new NearSearch(this.coords, from, this.reach);
    for (let start = 0, end = 1; end <= from.length; end++) {
      if (end < from.length && from[end] === to[end - 1] && ring[end] === ring[start]) continue;
      search.addChain(start, end, to[end - 1], ring[start], part[start]);
      start = end;
    }
    const isNear = new Uint8Array(from.length);
    const finished = search.forEachPair((one, _oneTo, other) => {
      isNear[one] = 1;
      isNear[other] = 1;
      // The shorter is measured against the longer, whose direction noise has changed less.
      if (distance(this.coords, from[one], to[one]) >= distance(this.coords, from[other], to[other])) {
        this.compare(segments, one, other);
      } else {
        this.compare(segments, other, one);
      }
    }, keepAlive);
    return finished ? isNear : null;
  }

  /** Whether the first of two partners is the one to move. */
  yieldsTo(point: number, partner: number): boolean {
    const own = this.leewayOf(point);
    const other = this.leewayOf(partner);
    return own === other ? point > partner : own > other;
  }

  private leewayOf(point: number): number {
    return this.leeway.ofPoint.get(point) ?? this.reach;
  }

  private compare(segments: Segments, long: number, short: number): void {
    const { coords, reach } = this;
    const a = segments.from[long];
    const b = segments.to[long];
    const c = segments.from[short];
    const d = segments.to[short];
    const length = distance(coords, a, b);
    const unitX = (coords[2 * b] - coords[2 * a]) / length;
    const unitY = (coords[2 * b + 1] - coords[2 * a + 1]) / length;
    const cx = coords[2 * c] - coords[2 * a];
    const cy = coords[2 * c + 1] - coords[2 * a + 1];
    const dx = coords[2 * d] - coords[2 * a];
    const dy = coords[2 * d + 1] - coords[2 * a + 1];
    const alongC = cx * unitX + cy * unitY;
    const alongD = dx * unitX + dy * unitY;
    const start = Math.max(0, alongD);
    const end = Math.min(length, alongC);
    if (!(end > start) || end - start < Math.min(reach, distance(coords, c, d) / 4)) return;

    const asideC = cy * unitX - cx * unitY;
    const asideD = dy * unitX - dx * unitY;
    const slope = (asideC - asideD) / (alongC - alongD);
    const startGap = Math.abs(asideD + slope * (start - alongD));
    const endGap = Math.abs(asideD + slope * (end - alongD));
    if (startGap > reach || endGap > reach) return;

    this.offerPartners(a, d);
    this.offerPartners(b, c);
    if (alongD > 0) this.offerHost(segments, d, long, startGap);
    else if (alongD < 0) this.offerHost(segments, a, short, startGap);
    if (alongC < length) this.offerHost(segments, c, long, endGap);
    else if (alongC > length) this.offerHost(segments, b, short, endGap);
  }

  private offerPartners(one: number, other: number): void {
    const gap = distance(this.coords, one, other);
    if (one === other || gap > this.reach || gap > Math.max(this.leewayOf(one), this.leewayOf(other))) return;
    this.partners.offer(one, other, gap);
    this.partners.offer(other, one, gap);
  }

  private offerHost({ from, to, ring }: Segments, point: number, host: number, gap: number): void {
    if (point === from[host] || point === to[host]) return;
    if (gap <= (this.leeway.ofRing.get(ring[host]) ?? this.reach)) this.hosts.offer(point, host, gap);
  }
}
